/**
 * Places a precedence graph in layers, top to bottom. `adjustLayout` follows an edit,
 * and moves a task only as far as it must to stay below its predecessors.
 */
import { curveBumpY, line } from 'd3';
import { range, sum } from '../maths/collections.ts';
import { boundsOf } from '../maths/frame.ts';
import type { Vec2, Vec3 } from '../maths/vector.ts';

export const NODE_HEIGHT = 30;
export const LAYER_STEP = 66;
export const NODE_GAP = 16;
const MARGIN = 28;

const curve = line().curve(curveBumpY).digits(1);

/** An arrow to an earlier node, as in a cycle, has no say in the layers. */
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
  const clear = (x: number): boolean => taken.every(([at, other]) => Math.abs(at - x) >= reach(other) - 1);
  if (clear(wanted)) return wanted;
  const candidates = taken.flatMap(([x, other]) => [x + reach(other), x - reach(other)]);
  return candidates.sort((a, b) => Math.abs(a - wanted) - Math.abs(b - wanted)).find(clear) ?? wanted;
}

/** Bends that take a new arrow through the gaps of the layers that it crosses. */
function threaded([, y0]: Vec2 = [0, 0], [x1, y1]: Vec2 = [0, 0], taken: Vec2[][]): Vec2[] {
  const bends: Vec2[] = [];
  for (let y = y0 + LAYER_STEP, x = x1; y < y1; y += LAYER_STEP) {
    x = freePlace(taken[y / LAYER_STEP] ?? [], x, -NODE_GAP);
    bends.push([x, y]);
  }
  return bends;
}

export function adjustLayout(previous: Layout, { nodes, arrows }: Diagram): Layout {
  const parents = new Map(nodes.map(({ id }): [string, string[]] => [id, []]));
  for (const { from, to } of arrows) parents.get(to)?.push(from);
  const layers = new Map<string, number>();
  for (const { id } of nodes) {
    const below = (parents.get(id) ?? []).reduce(
      (layer, parent) => Math.max(layer, (layers.get(parent) ?? -1) + 1),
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
  const bends = arrows.map(({ from, to }): [string, Vec2[]] => {
    const kept = unmoved(from) && unmoved(to) && previous.bends.get(arrowId(from, to));
    return [
      arrowId(from, to),
      kept && kept.every(([x, y]) => freePlace(taken[y / LAYER_STEP] ?? [], x, -NODE_GAP) === x)
        ? kept
        : threaded(places.get(from), places.get(to), taken),
    ];
  });
  return { places, bends: new Map(bends) };
}

/** For what is left of a diagram: the same arrangement, with the gaps closed. */
export function closedUp({ places }: Layout, diagram: Diagram): Layout {
  const scale = Math.sqrt(diagram.nodes.length / places.size);
  const raised = [...places].map(([id, [x]]): [string, Vec2] => [id, [x * scale, 0]]);
  return adjustLayout({ places: new Map(raised), bends: new Map() }, diagram);
}

/** East Asian letters are about twice as wide as Latin ones. */
export function nodeWidth(label: string): number {
  return Math.max(44, Math.round(sum(label, (letter) => (letter >= '\u2e80' ? 12.5 : 7))) + 22);
}

export const placeOf = ({ places }: Layout, id: string): Vec2 => places.get(id) ?? [0, 0];

/** Left, top, width and height of the box round some nodes, with a margin. */
export function extentOf(layout: Layout, nodes: Diagram['nodes']): [number, number, number, number] {
  const corners = nodes.flatMap(({ id, width }) => {
    const [x, y] = placeOf(layout, id);
    return [-1, 1].map((side): Vec3 => [
      x + side * (width / 2 + MARGIN),
      y + side * (NODE_HEIGHT / 2 + MARGIN),
      0,
    ]);
  });
  const bent = nodes.length === layout.places.size ? [...layout.bends.values()].flat() : [];
  const { min, max } = boundsOf([
    ...corners,
    ...bent.flatMap(([x, y]): Vec3[] => [
      [x - MARGIN, y, 0],
      [x + MARGIN, y, 0],
    ]),
  ]);
  return nodes.length > 0 ? [min[0], min[1], max[0] - min[0], max[1] - min[1]] : [0, 0, 1, 1];
}

/** SVG path data. An arrow that points up or sideways, as one that closes a cycle does, swings out to the right. */
export function arrowPath(layout: Layout, from: string, to: string): string {
  const [[x0, y0], [x1, y1]] = [placeOf(layout, from), placeOf(layout, to)];
  const half = NODE_HEIGHT / 2;
  if (y1 <= y0) return `M${x0},${y0 + half}C${x0 + 170},${y0 + 80} ${x1 + 170},${y1 - 80} ${x1},${y1 - half}`;
  const bends = (layout.bends.get(arrowId(from, to)) ?? []).flatMap(([x, y]): Vec2[] => [
    [x, y - half],
    [x, y + half],
  ]);
  return curve([[x0, y0 + half], ...bends, [x1, y1 - half - 7], [x1, y1 - half]]) ?? '';
}
