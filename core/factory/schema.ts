/** The factory snapshot: every table of the database as plain rows. Units are in the names. */
import { z } from 'zod';

const name = z.string().min(1);
const positive = z.number().positive();
const amount = z.number().nonnegative();
const count = z.number().int().nonnegative();
const status = z.enum(['up', 'down']);

export const TABLES = {
  machines: z.object({
    name,
    kind: name,
    /** The processes that it can run, separated by spaces. */
    processes: z.string(),
    axes: count,
    travelXMm: positive,
    travelYMm: positive,
    travelZMm: positive,
    maxRpm: amount,
    powerKw: amount,
    /** The ± to which it positions a tool. */
    accuracyMm: amount,
    /** Moving a tool to the next cut and back: seconds under numerical control, much longer by hand. */
    positionSeconds: amount,
    ratePerHour: amount,
    setupMinutes: amount,
    loadMinutes: amount,
    toolSetupMinutes: amount,
    toolChangeMinutes: amount,
    fixture: z.string(),
    status,
  }),
  tools: z.object({
    name,
    kind: name,
    /** For a boring tool, the smallest bore that it enters; `maxDiameterMm` is the largest. */
    diameterMm: positive,
    maxDiameterMm: positive.nullable(),
    reachMm: positive,
    flutes: z.number().int().positive(),
    grade: z.enum(['hss', 'carbide', 'abrasive']),
    thread: z.string().nullable(),
    holder: z.string().nullable(),
    holderDiameterMm: positive.nullable(),
    fluteLengthMm: positive.nullable(),
    cornerRadiusMm: amount.nullable(),
  }),
  materials: z.object({
    name,
    family: name,
    densityGPerCm3: positive,
    pricePerKg: amount,
    hssSpeedMPerMin: positive,
    carbideSpeedMPerMin: positive,
    /** Multiplies the feeds of the process table, which are for mild steel. */
    feedFactor: positive,
    unitPowerKwPerCm3PerMin: positive,
    sawRateCm2PerMin: positive,
  }),
  stock: z.object({
    material: name,
    name,
    shape: z.enum(['flat', 'round', 'plate']),
    /** The diameter of round bar. */
    thicknessMm: positive,
    widthMm: positive,
    lengthMm: positive,
  }),
  fasteners: z.object({
    name,
    type: name,
    /** A pin or a rivet has none. */
    thread: z.string().nullable(),
    diameterMm: positive,
    /** A nut or a washer has none. */
    lengthMm: positive.nullable(),
    price: amount,
  }),
  fixtures: z.object({
    name,
    kind: z.enum(['vise', 'chuck', 'collet', 'clamps', 'magnet', 'vacuum']),
    minOpeningMm: amount,
    maxOpeningMm: positive,
    /** The least height or length of work that it needs to grip. */
    minGripMm: amount,
    jawWidthMm: positive,
  }),
  /** Assembly cells. */
  cells: z.object({
    name,
    kind: z.enum(['manual', 'robot']),
    minPartMm: amount,
    maxPartMm: positive,
    maxPartKg: positive,
    /** How many different fasteners it can feed. */
    magazines: count,
    armSpeedMPerS: positive,
    fetchDistanceMm: amount,
    handleSeconds: amount,
    toolChangeSeconds: amount,
    reclampSeconds: amount,
    fastenSeconds: amount,
    ratePerHour: amount,
    status,
  }),
  processes: z.object({
    name,
    /** The finest ISO 286 grade and the finest finish that the process holds in this shop. */
    bestGrade: z.number().int().positive(),
    bestRaUm: positive,
    speedFactor: positive,
    /** Feed for each cutting edge and turn, as a share of the tool's diameter, up to `maxFeedMm`. */
    feedPerDiameter: positive,
    maxFeedMm: positive,
  }),
  limits: z.object({
    rule: name,
    /** A material's name, a family, or "any". The most specific row applies. */
    material: name,
    warning: z.number(),
    error: z.number(),
    unit: z.string(),
  }),
  settings: z.object({ name, value: z.number(), meaning: z.string() }),
};

export type TableName = keyof typeof TABLES;
export type Row<T extends TableName> = z.infer<(typeof TABLES)[T]>;
export type Factory = { [T in TableName]: Row<T>[] };

export type Machine = Row<'machines'>;
export type Tool = Row<'tools'>;
export type Material = Row<'materials'>;
export type Stock = Row<'stock'>;
export type Fixture = Row<'fixtures'>;
export type Cell = Row<'cells'>;
export type Limit = Row<'limits'>;

export const factorySchema = z.object({
  machines: z.array(TABLES.machines),
  tools: z.array(TABLES.tools),
  materials: z.array(TABLES.materials),
  stock: z.array(TABLES.stock),
  fasteners: z.array(TABLES.fasteners),
  fixtures: z.array(TABLES.fixtures),
  cells: z.array(TABLES.cells),
  processes: z.array(TABLES.processes),
  limits: z.array(TABLES.limits),
  settings: z.array(TABLES.settings),
}) satisfies z.ZodType<Factory>;

export const TABLE_NAMES: TableName[] = factorySchema.keyof().options;
