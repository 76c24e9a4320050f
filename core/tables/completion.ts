/** Fills in what a row leaves out, from its other cells or with a typical value, and spells names as the factory does. */
import { rounded } from '../design/units.ts';
import type { Value, Values } from '../factory/changes.ts';
import { columnsOf, type Column } from './columns.ts';
import type { Factory, TableName } from '../factory/schema.ts';
import { ANY_MACHINE, typicalMachine } from './machine-kinds.ts';
import { spellProcesses } from './machine-processes.ts';
import { diameterIn, flutesIn, gradeIn, kindIn, knownThread, threadIn, typicalOf } from './tool-names.ts';

type Draft = Record<string, Value>;

/** Told how a cell was filled, where the row does not say so outright. */
export type OnGuess = (field: string, how: string) => void;

/** Gives a field a value, unless it has one. */
type Fill = (field: string, value: Value | undefined, how: string) => void;

export const AS_SET = 'the value that was set';

const textOf = (value: Value): string => String(value ?? '');
const size = (value: Value): number => rounded(Number(value), 3);

const ownKinds = new WeakMap<object, Set<string>>();

function hasKind(rows: readonly { kind: string }[], kind: string): boolean {
  const known = ownKinds.get(rows) ?? new Set(rows.map((row) => row.kind));
  ownKinds.set(rows, known);
  return known.has(kind);
}

function readTool(row: Draft, factory: Factory, fill: Fill): void {
  const [name, given] = [textOf(row.name), textOf(row.kind)];
  if (given && !hasKind(factory.tools, given)) row.kind = kindIn(given) ?? given.toLowerCase();
  if (!given) fill('kind', kindIn(name), 'read from the name');
  if (row.kind === 'tap') {
    fill('thread', threadIn(name), 'read from the name');
    const majorMm = knownThread(textOf(row.thread))?.majorMm;
    fill('diameterMm', majorMm && size(majorMm), 'taken from the thread');
  }
  if (row.diameterMm === null) fill('diameterMm', diameterIn(name, textOf(row.kind)), 'read from the name');
  if (row.flutes === null) fill('flutes', flutesIn(name), 'read from the name');
  if (row.grade === null) fill('grade', gradeIn(name), 'read from the name');
  fill('reachMm', row.fluteLengthMm, 'taken as the flute length');
}

function assumeTool(row: Draft, fill: Fill): void {
  const typical = typicalOf(textOf(row.kind));
  fill('flutes', typical.flutes, 'assumed from the kind');
  fill('grade', 'hss', 'assumed to be hss');
  if (row.diameterMm === null) return;
  if (row.kind !== null) row.name ??= `Ø${size(row.diameterMm)} mm ${row.kind}`;
  fill(
    'reachMm',
    size(typical.reach * Math.abs(Number(row.diameterMm))) || 1,
    'assumed from the kind and diameter',
  );
}

function assumeMachine(row: Draft, factory: Factory, fill: Fill, onGuess: OnGuess): void {
  const given = textOf(row.kind);
  const usual = typicalMachine(given, textOf(row.name));
  if (given && !hasKind(factory.machines, given)) row.kind = usual?.kind ?? given.toLowerCase();
  const { processes, figures } = usual ?? ANY_MACHINE;
  const how = usual ? 'assumed from the kind' : 'assumed, as the kind is not a usual one';
  if (row.processes !== null) {
    const written = textOf(row.processes);
    row.processes = spellProcesses(factory, written, processes);
    if (row.processes !== written) onGuess('processes', "put into the planner's words");
  }
  if (usual) fill('processes', processes.join(' '), how);
  // Work that turns is as wide as it is high.
  if (row.kind === 'lathe' && row.travelXMm !== null && row.travelZMm !== null)
    fill(
      'travelYMm',
      Math.min(Number(row.travelXMm), Number(row.travelZMm)),
      'taken as the lesser of X and Z',
    );
  for (const [field, value] of figures) fill(field, value, how);
}

function spellMaterial(row: Draft, { materials }: Factory): void {
  const lower = textOf(row.material).toLowerCase();
  row.material = materials.find(({ name }) => name.toLowerCase() === lower)?.name ?? row.material;
}

function completeStock(row: Draft, factory: Factory): void {
  spellMaterial(row, factory);
  if (row.shape === 'round') row.widthMm = row.thicknessMm;
  if (row.shape === null || row.thicknessMm === null || row.widthMm === null) return;
  const thickness = size(row.thicknessMm);
  row.name ??=
    row.shape === 'round'
      ? `round bar Ø${thickness} mm`
      : `${row.shape === 'flat' ? 'flat bar' : 'plate'} ${thickness} × ${size(row.widthMm)} mm`;
}

function completeFastener(row: Draft): void {
  const majorMm = knownThread(textOf(row.thread))?.majorMm;
  row.diameterMm ??= majorMm ? size(majorMm) : null;
  if (row.type === null || row.diameterMm === null) return;
  row.type = textOf(row.type).toLowerCase();
  const length = row.lengthMm === null ? '' : ` × ${size(row.lengthMm)}`;
  row.name ??= `${row.thread ?? `Ø${size(row.diameterMm)}`}${length} ${row.type}`;
}

/** Whatever the row's own cells imply. It may be run again once the row has more. */
function readRow(table: TableName, row: Draft, factory: Factory, fill: Fill): void {
  if (table === 'tools') readTool(row, factory, fill);
  else if (table === 'stock') completeStock(row, factory);
  else if (table === 'fasteners') completeFastener(row);
  else if (table === 'limits') spellMaterial(row, factory);
  else if (table === 'machines' && row.kind === null)
    fill('kind', typicalMachine(textOf(row.name))?.kind, 'read from the name');
}

/** What an empty cell holds. */
export const blankOf = ({ type, optional, schema }: Column): Value =>
  type === 'text' && !optional && schema.safeParse('').success ? '' : null;

/**
 * Every column gets a value: its own, else one that the rest of the row gives, else the one that is `set` for rows
 * without, else a typical one. It is blank where nothing can be said.
 */
export function completed(
  factory: Factory,
  table: TableName,
  values: Values,
  onGuess: OnGuess,
  set: Values = {},
): Values {
  const row: Draft = {};
  for (const { field } of columnsOf(table)) row[field] = values[field] ?? null;
  const fill: Fill = (field, value, how) => {
    if (row[field] !== null || value === undefined || value === null) return;
    row[field] = value;
    onGuess(field, how);
  };
  readRow(table, row, factory, fill);
  for (const [field, value] of Object.entries(set)) {
    if (row[field] !== null) continue;
    fill(field, value, AS_SET);
    readRow(table, row, factory, fill);
  }
  if (row.status === null) row.status = 'up';
  if (table === 'tools') assumeTool(row, fill);
  else if (table === 'machines') assumeMachine(row, factory, fill, onGuess);
  else if (table === 'limits') row.material ??= 'any';
  for (const column of columnsOf(table)) row[column.field] ??= blankOf(column);
  return row;
}
