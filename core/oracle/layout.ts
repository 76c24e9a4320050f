/**
 * Places a precedence graph in layers, top to bottom. `adjustLayout` follows an edit,
 * and moves a task only as far as it must to stay below its predecessors.
 */
import { range, sum } from '../maths/collections.ts';
import type { Vec2 } from '../maths/vector.ts';

export const NODE_HEIGHT = 30;
export const LAYER_STEP = 66;
export const NODE_GAP = 16;

/** Without cycles, and with its nodes in a valid order. */
export interface Diagram {
  nodes: { id: string; width: number }[];
  arrows: { from: string; to: string }[];
}

export interface Layout {
  /** Centres. */
  places: Map<string, Vec2>;
  /** By `arrowId`: the points that steer a long arrow between the nodes of the layers it crosses. */
  bends: Map<string, Vec2[]>;
}

export const arrowId = (from: string, to: string): string => `${from}\n${to}`;

/** The x nearest to `wanted` at which a node of this width is clear of the layer's others. */
function freePlace(taken: Vec2[], wanted: number, width: number): number {
  const reach = (other: number): number => (width + other) / 2 + NODE_GAP;
  const candidates = [wanted, ...taken.flatMap(([x, other]) => [x + reach(other), x - reach(other)])];
  const clear = (x: number): boolean => taken.every(([at, other]) => Math.abs(at - x) >= reach(other) - 1);
  return candidates.sort((a, b) => Math.abs(a - wanted) - Math.abs(b - wanted)).find(clear) ?? wanted;
}

export function adjustLayout(previous: Layout, { nodes, arrows }: Diagram): Layout {
  const parents = new Map(nodes.map(({ id }): [string, string[]] => [id, []]));
  for (const { from, to } of arrows) parents.get(to)?.push(from);
  const layers = new Map<string, number>();
  for (const { id } of nodes) {
    const below = (parents.get(id) ?? []).reduce(
      (layer, parent) => Math.max(layer, (layers.get(parent) ?? 0) + 1),
      0,
    );
    layers.set(id, Math.max(below, Math.round((previous.places.get(id)?.[1] ?? 0) / LAYER_STEP)));
  }
  const heightOf = (id: string): number => (layers.get(id) ?? 0) * LAYER_STEP;
  const stays = (id: string): boolean => previous.places.get(id)?.[1] === heightOf(id);

  const places = new Map<string, Vec2>();
  const taken = range(nodes.length + previous.places.size).map((): Vec2[] => []);
  for (const { id, width } of [
    ...nodes.filter((node) => stays(node.id)),
    ...nodes.filter((node) => !stays(node.id)),
  ]) {
    const above = (parents.get(id) ?? []).flatMap((parent) => places.get(parent)?.[0] ?? []);
    const wanted = previous.places.get(id)?.[0] ?? sum(above, (x) => x) / (above.length || 1);
    const row = (taken[layers.get(id) ?? 0] ??= []);
    const x = freePlace(row, wanted, width);
    row.push([x, width]);
    places.set(id, [x, heightOf(id)]);
  }
  const unmoved = (id: string): boolean => String(previous.places.get(id)) === String(places.get(id));
  return { places, bends: new Map([...previous.bends].filter(([id]) => id.split('\n').every(unmoved))) };
}
