/** The tools by kind and size, so that a question costs about the same of 50,000 tools as of 300. */
import { groupBy } from '../maths/collections.ts';
import type { Tool } from './schema.ts';

export interface Size {
  diameterMm: number;
  /** The shortest first; equals in the order of the table. */
  tools: Tool[];
  /** The longest reach of this size and all smaller ones; and of it and all larger ones. */
  reachUpTo: number;
  reachFrom: number;
}

export interface Rack {
  /** In the order of the table. */
  tools: Tool[];
  /** The smallest first. */
  sizes: Size[];
  /** Those that make a range of sizes, the shortest first. */
  adjustable: Tool[];
}

interface ToolIndex {
  kinds: Map<string, Tool[]>;
  racks: Map<string, Rack>;
}

/** A snapshot's tables never change, so an index lasts as long as its table. Each part is built when first asked for. */
const indexes = new WeakMap<Tool[], ToolIndex>();

function indexOf(tools: Tool[]): ToolIndex {
  const index = indexes.get(tools) ?? { kinds: groupBy(tools, ({ kind }) => kind), racks: new Map() };
  indexes.set(tools, index);
  return index;
}

function buildRack(tools: Tool[]): Rack {
  const sizes = [...groupBy(tools, ({ diameterMm }) => diameterMm)]
    .sort(([a], [b]) => a - b)
    .map(([diameterMm, same]): Size => {
      const reach = same.sort((a, b) => a.reachMm - b.reachMm)[same.length - 1].reachMm;
      return { diameterMm, tools: same, reachUpTo: reach, reachFrom: reach };
    });
  for (let up = 1, down = sizes.length - 2; up < sizes.length; up++, down--) {
    sizes[up].reachUpTo = Math.max(sizes[up].reachUpTo, sizes[up - 1].reachUpTo);
    sizes[down].reachFrom = Math.max(sizes[down].reachFrom, sizes[down + 1].reachFrom);
  }
  const adjustable = tools.filter(({ maxDiameterMm }) => maxDiameterMm !== null);
  return { tools, sizes, adjustable: adjustable.sort((a, b) => a.reachMm - b.reachMm) };
}

export function rackOf(tools: Tool[], kind: string): Rack {
  const { kinds, racks } = indexOf(tools);
  const rack = racks.get(kind) ?? buildRack(kinds.get(kind) ?? []);
  racks.set(kind, rack);
  return rack;
}

/** The place of the first size of at least a diameter. */
export function placeOf({ sizes }: Rack, diameterMm: number): number {
  let [low, high] = [0, sizes.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sizes[middle].diameterMm < diameterMm) low = middle + 1;
    else high = middle;
  }
  return low;
}
