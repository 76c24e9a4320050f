/** Lays a precedence graph out afresh, with few crossings. */
import { Graph, layout } from '@dagrejs/dagre';
import { expose } from 'comlink';
import type { Vec2 } from '../../core/maths/vector.ts';
import {
  adjustLayout,
  arrowId,
  LAYER_STEP,
  NODE_GAP,
  NODE_HEIGHT,
  type Diagram,
  type Layout,
} from '../../core/oracle/layout.ts';

/** Crossing reduction takes seconds beyond this many places, counting one for each layer that an arrow spans. */
const MAX_PLACES = 6000;

const centre = ({ x = 0, y = 0 }): Vec2 => [x, y - NODE_HEIGHT / 2];

function layOut(diagram: Diagram): Layout {
  const plain = adjustLayout({ places: new Map(), bends: new Map() }, diagram);
  const layerOf = (id: string): number => (plain.places.get(id)?.[1] ?? 0) / LAYER_STEP;
  if (
    diagram.arrows.reduce(
      (places, { from, to }) => places + layerOf(to) - layerOf(from),
      8 * diagram.nodes.length,
    ) > MAX_PLACES
  )
    return plain;

  // dagre keeps its nodes in a plain object, so it is given numbers and not the user's names.
  const numbers = new Map(diagram.nodes.map(({ id }, i) => [id, `n${i}`]));
  const key = (id: string): string => numbers.get(id) ?? '';
  const graph = new Graph()
    .setGraph({ nodesep: NODE_GAP, edgesep: 10, ranksep: LAYER_STEP - NODE_HEIGHT })
    .setDefaultEdgeLabel(() => ({}));
  for (const { id, width } of diagram.nodes) graph.setNode(key(id), { width, height: NODE_HEIGHT });
  for (const { from, to } of diagram.arrows) graph.setEdge(key(from), key(to));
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

const api = { layOut };

export type LayoutApi = typeof api;
expose(api);
