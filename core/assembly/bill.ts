/** The bill of materials: what one product takes. */
import { piecesOf } from '../design/pieces.ts';
import type { Design } from '../design/schema.ts';
import type { Factory, Row } from '../factory/schema.ts';
import { parseThread } from '../factory/threads.ts';
import { groupBy } from '../maths/collections.ts';
import type { Fastener } from './fasteners.ts';
import type { Placement } from './placement.ts';

export interface BillLine {
  item: number;
  name: string;
  quantity: number;
  /** "made" here, "stocked", or "not stocked". */
  source: string;
  /** A made part's id and material; a stocked fastener's price for one. */
  part?: string;
  material?: string;
  price?: number;
}

const near = (a: number | null | undefined, b: number | undefined): boolean =>
  Math.abs((a ?? 0) - (b ?? 0)) < 0.01;

/** Of the same type and size, in any length. */
function stockRowsLike(factory: Factory, { type, thread, diameterMm }: Fastener): Row<'fasteners'>[] {
  return factory.fasteners.filter(
    (row) =>
      row.type === type &&
      near(row.diameterMm, diameterMm) &&
      (!row.thread || parseThread(row.thread).name === thread),
  );
}

export const stockRowOf = (factory: Factory, fastener: Fastener): Row<'fasteners'> | undefined =>
  stockRowsLike(factory, fastener).find((row) => near(row.lengthMm, fastener.lengthMm));

export const stockedLengths = (factory: Factory, fastener: Fastener): number[] =>
  stockRowsLike(factory, fastener)
    .flatMap(({ lengthMm }) => lengthMm ?? [])
    .sort((a, b) => a - b);

/** Made parts come first. One that the assembly does not place counts once, as it does for the planner. */
export function billOf(design: Design, placements: Placement[], factory: Factory): BillLine[] {
  const uses = groupBy(placements, ({ part }) => part);
  const pieces = piecesOf(design);
  const made = design.parts
    .filter(({ fastener }) => !fastener)
    .map(({ id, name, material }) => ({
      name: name ?? id,
      quantity: pieces.get(id) ?? 1,
      source: 'made',
      part: id,
      material: material === undefined ? undefined : String(material),
    }));
  const bought = [...uses.values()].flatMap(([{ fastener }, ...more]) => {
    const row = fastener && stockRowOf(factory, fastener);
    return fastener
      ? {
          name: row?.name ?? fastener.name,
          quantity: more.length + 1,
          source: row ? 'stocked' : 'not stocked',
          price: row?.price,
        }
      : [];
  });
  return [...made, ...bought].map((line, i) => ({ item: i + 1, ...line }));
}

export function billRows(bill: BillLine[]): (string | number)[][] {
  const rows = bill.map(({ item, name, quantity, source, part = '', material = '', price }) => [
    item,
    name,
    quantity,
    source,
    part,
    material,
    price ?? '',
  ]);
  return [['item', 'name', 'quantity', 'source', 'part', 'material', 'price'], ...rows];
}
