/** Fills in what a row leaves out, from its other cells or with a typical value, and spells names as the factory does. */
import { rounded } from '../design/units.ts';
import type { Value, Values } from '../factory/changes.ts';
import { columnsOf } from './columns.ts';
import type { Factory, TableName } from '../factory/schema.ts';
import { diameterIn, flutesIn, gradeIn, kindIn, knownThread, threadIn, typicalOf } from './tool-names.ts';

type Draft = Record<string, Value>;

/** Told how an empty cell was filled, where that is a guess. */
export type OnGuess = (field: string, how: string) => void;

const textOf = (value: Value): string => String(value ?? '');
const size = (value: Value): number => rounded(Number(value), 3);

const ownKinds = new WeakMap<Factory['tools'], Set<string>>();

function completeTool(row: Draft, factory: Factory, onGuess: OnGuess): void {
  function fill(field: string, value: Value | undefined, how: string): void {
    if (row[field] !== null || value === undefined || value === null) return;
    row[field] = value;
    onGuess(field, how);
  }
  const known = ownKinds.get(factory.tools) ?? new Set(factory.tools.map(({ kind }) => kind));
  ownKinds.set(factory.tools, known);
  const [name, given] = [textOf(row.name), textOf(row.kind)];
  if (given && !known.has(given)) row.kind = kindIn(given) ?? given.toLowerCase();
  if (!given) fill('kind', kindIn(name), 'read from the name');
  if (row.kind === 'tap') {
    fill('thread', threadIn(name), 'read from the name');
    const majorMm = knownThread(textOf(row.thread))?.majorMm;
    fill('diameterMm', majorMm && size(majorMm), 'taken from the thread');
  }
  if (row.diameterMm === null) fill('diameterMm', diameterIn(name), 'read from the name');
  const typical = typicalOf(textOf(row.kind));
  if (row.flutes === null) fill('flutes', flutesIn(name), 'read from the name');
  fill('flutes', typical.flutes, 'assumed from the kind');
  if (row.grade === null) fill('grade', gradeIn(name), 'read from the name');
  fill('grade', 'hss', 'assumed to be hss');
  if (row.diameterMm === null) return;
  if (row.kind !== null) row.name ??= `Ø${size(row.diameterMm)} mm ${row.kind}`;
  fill('reachMm', row.fluteLengthMm, 'taken as the flute length');
  fill(
    'reachMm',
    size(typical.reach * Math.abs(Number(row.diameterMm))) || 1,
    'assumed from the kind and diameter',
  );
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

/** Every column gets a value, which is null where nothing can be said. */
export function completed(factory: Factory, table: TableName, values: Values, onGuess: OnGuess): Values {
  const row: Draft = {};
  for (const { field, type, optional, schema } of columnsOf(table))
    row[field] = values[field] ?? (type === 'text' && !optional && schema.safeParse('').success ? '' : null);
  if (row.status === null) row.status = 'up';
  if (table === 'tools') completeTool(row, factory, onGuess);
  else if (table === 'stock') completeStock(row, factory);
  else if (table === 'fasteners') completeFastener(row);
  else if (table === 'limits') {
    row.material ??= 'any';
    spellMaterial(row, factory);
  }
  return row;
}
