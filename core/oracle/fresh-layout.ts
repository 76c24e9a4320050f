/** Lays a precedence graph out afresh, with few crossings. */
import { Graph, layout } from '@dagrejs/dagre';
import type { Vec2 } from '../maths/vector.ts';
import {
  adjustLayout,
  arrowId,
  LAYER_STEP,
  NODE_GAP,
  NODE_HEIGHT,
  type Diagram,
  type Layout,
} from './layout.ts';

/** Crossing reduction takes seconds beyond this many places, counting one for each layer that an arrow spans. */
const MAX_PLACES = 6000;

const centre = ({ x = 0, y = 0 }): Vec2 => [x, y - NODE_HEIGHT / 2];

export function layOut({ nodes, arrows }: Diagram): Layout {
  const ranks = new Map(nodes.map(({ id }, rank) => [id, rank]));
  const diagram = {
    nodes,
    arrows: arrows.filter(({ from, to }) => (ranks.get(from) ?? 0) < (ranks.get(to) ?? 0)),
  };
  const plain = adjustLayout({ places: new Map(), bends: new Map() }, diagram);
  const layerOf = (id: string): number => (plain.places.get(id)?.[1] ?? 0) / LAYER_STEP;
  if (
    diagram.arrows.reduce(
      (places, { from, to }) => places + layerOf(to) - layerOf(from),
      8 * diagram.nodes.length,
    ) > MAX_PLACES
  )
    return plain;

  // Each task stays in the earliest layer that it can have; dagre orders and spaces the layers.
  // It keeps its nodes in a plain object, so it is given numbers and not the user's names.
  const key = (id: string): string => `n${ranks.get(id)}`;
  const graph = new Graph().setGraph({
    ranker: 'longest-path',
    nodesep: NODE_GAP,
    edgesep: 10,
    ranksep: LAYER_STEP - NODE_HEIGHT,
  });
  for (const { id, width } of diagram.nodes) graph.setNode(key(id), { width, height: NODE_HEIGHT });
  for (const { from, to } of diagram.arrows)
    graph.setEdge(key(from), key(to), { minlen: layerOf(to) - layerOf(from) });
  layout(graph);
  const bendsOf = (from: string, to: string): Vec2[] => {
    const points: { x: number; y: number }[] = graph.edge(key(from), key(to)).points ?? [];
    return points
      .slice(1, -1)
      .map(centre)
      .filter(([, y]) => y % LAYER_STEP === 0);
  };
  return {
    places: new Map(diagram.nodes.map(({ id }) => [id, centre(graph.node(key(id)))])),
    bends: new Map(diagram.arrows.map(({ from, to }) => [arrowId(from, to), bendsOf(from, to)])),
  };
}
