/** One graph of a problem as it is drawn: its boxes, its arrows and where each comes from, and its reductions. */
import { InputError } from '../input/errors.ts';
import { range } from '../maths/collections.ts';
import { alternativesOf, type Alternative, type NoOrder } from './alternatives.ts';
import { splitConstraints, type TaskProblem } from './constraints.ts';
import { countGraph } from './count.ts';
import type { Bounds } from './bounds.ts';
import { arrowId, nodeWidth } from './layout.ts';
import { edgeKey, findCycle, posetOf, type Graph } from './poset.ts';
import { reduceGraph, type ReductionStep } from './reductions.ts';

const MAX_LABEL = 28;

/** A constraint that a planner derived. */
export interface Precedence {
  from: string;
  to: string;
  reason: string;
}

export interface PictureNode {
  /** The name of its first task. */
  id: string;
  tasks: string[];
  label: string;
  width: number;
}

export interface PictureArrow {
  from: string;
  to: string;
  /** A `choice` holds in this graph only: it is one of the decisions that set the graph apart. */
  kind: 'derived' | 'own' | 'choice';
  reason?: string;
  /** Other arrows imply it. */
  redundant: boolean;
}

export interface Picture {
  /** In a valid order, as far as cycles allow. */
  nodes: PictureNode[];
  arrows: PictureArrow[];
  /** This is graph number `page`, from 0, of `graphs`. */
  page: number;
  graphs: number;
  decisions: string[];
  /** With `vertices` as indices into `nodes`. */
  steps: ReductionStep[];
  bounds?: Bounds;
  /** Why only the plain constraints are drawn: there is no order, or there are too many graphs. */
  trouble?: NoOrder;
}

function nodeOf(tasks: string[]): PictureNode {
  const letters = Array.from(tasks.join(' + '));
  const label =
    letters.length > MAX_LABEL ? `${letters.slice(0, MAX_LABEL - 1).join('')}…` : letters.join('');
  return { id: tasks[0], tasks, label, width: nodeWidth(label) };
}

/** Breaks every cycle: an edge is kept only if it runs forwards in the reverse of a depth-first finish. */
function withoutCycles({ size, edges }: Graph): Graph {
  const successors = range(size).map((): number[] => []);
  for (const [from, to] of edges) successors[from].push(to);
  const [seen, finish] = [new Uint8Array(size), new Int32Array(size)];
  let finished = 0;
  for (const stack = range(size).reverse(); stack.length > 0;) {
    const task = stack[stack.length - 1];
    seen[task] = 1;
    const next = successors[task].pop();
    if (next === undefined) finish[stack.pop() ?? 0] ||= ++finished;
    else if (!seen[next]) stack.push(next);
  }
  return { size, edges: edges.filter(([from, to]) => finish[from] > finish[to]) };
}

function graphsOrTrouble(problem: TaskProblem): Alternative[] | NoOrder {
  try {
    return alternativesOf(problem);
  } catch (error) {
    if (error instanceof InputError) return { reason: error.reason };
    throw error;
  }
}

export function pictureOf(problem: TaskProblem, derived: Precedence[], wantedPage: number): Picture {
  const plain = splitConstraints(problem).graph;
  const found = graphsOrTrouble(problem);
  const [alternatives, trouble] = Array.isArray(found) ? [found] : [[], found];
  const page = Math.max(0, Math.min(wantedPage, alternatives.length - 1));
  const { graph, groups, decisions } = alternatives[page] ?? {
    graph: plain,
    groups: range(plain.size).map((task) => [task]),
    decisions: [],
  };
  const cyclic = findCycle(graph) !== undefined;
  const poset = posetOf(cyclic ? withoutCycles(graph) : graph);
  const nodes = groups.map((tasks) => nodeOf(tasks.map((task) => problem.tasks[task])));

  const reasons = new Map(derived.map(({ from, to, reason }) => [arrowId(from, to), reason]));
  const arrows = new Map<number, PictureArrow>();
  // A graph's edges are the plain ones, in their order, and then its decisions.
  graph.edges.forEach(([from, to], i) => {
    const stated = plain.edges.at(i)?.map((task) => problem.tasks[task]);
    const reason = stated && reasons.get(arrowId(stated[0], stated[1]));
    const kind = !stated ? 'choice' : reason === undefined ? 'own' : 'derived';
    const redundant = !cyclic && !poset.children[from].includes(to);
    if (!arrows.has(edgeKey(from, to)))
      arrows.set(edgeKey(from, to), { from: nodes[from].id, to: nodes[to].id, kind, reason, redundant });
  });

  const placeOf = new Int32Array(graph.size);
  poset.order.forEach((vertex, place) => (placeOf[vertex] = place));
  const steps = trouble
    ? []
    : reduceGraph(poset).steps.map((step) => ({
        ...step,
        vertices: step.vertices.map((vertex) => placeOf[vertex]),
      }));
  return {
    nodes: poset.order.map((vertex) => nodes[vertex]),
    arrows: [...arrows.values()],
    page,
    graphs: alternatives.length,
    decisions,
    steps,
    bounds: trouble ? undefined : countGraph(graph, { seconds: 0 }),
    trouble,
  };
}

/** The picture after some of its reductions. Each vertex left stays where its first task was. */
export function reducedPicture(picture: Picture, stepsDone: number): Pick<Picture, 'nodes' | 'arrows'> {
  const nodes: (PictureNode | undefined)[] = [...picture.nodes];
  const into = new Map<string, string>();
  for (const { vertices, size } of picture.steps.slice(0, stepsDone)) {
    const [kept, ...absorbed] = vertices.map((vertex) => picture.nodes[vertex]);
    const tasks = vertices.flatMap((vertex) => nodes[vertex]?.tasks ?? []);
    for (const vertex of vertices) nodes[vertex] = undefined;
    for (const { id } of absorbed) into.set(id, kept.id);
    nodes[vertices[0]] = { id: kept.id, tasks, label: `${size} tasks`, width: Math.max(kept.width, 58) };
  }
  const survivor = (start: string): string => {
    let id = start;
    for (let next; (next = into.get(id)) !== undefined;) id = next;
    return id;
  };
  const arrows = picture.arrows
    .filter(({ redundant }) => !redundant)
    .map((arrow) => ({ ...arrow, from: survivor(arrow.from), to: survivor(arrow.to) }))
    .filter(({ from, to }) => from !== to);
  return {
    nodes: nodes.filter((node) => node !== undefined),
    arrows: [...new Map(arrows.map((arrow) => [arrowId(arrow.from, arrow.to), arrow])).values()],
  };
}
