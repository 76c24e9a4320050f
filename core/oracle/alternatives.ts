/**
 * Turns AND, OR and ≤ into plain graphs that have no order in common, so that their counts add.
 *
 * First each pair under a ≤ is settled as one task or as two. Then, while the constraints are undecided, one
 * open pair is put each way round in turn. Every branch differs from its sibling in that one decision, which
 * is why no order is counted twice. Only the tasks that a choice names take part.
 */
import { InputError } from '../input/errors.ts';
import { groupBy, range } from '../maths/collections.ts';
import { formatName } from './constraint-text.ts';
import {
  relationsIn,
  splitConstraints,
  taskNumbers,
  tasksNamedIn,
  type Constraint,
  type Relation,
  type TaskProblem,
} from './constraints.ts';
import { findCycle, posetOf, precedes, type Edge, type Graph } from './poset.ts';

const MAX_TASKS = 10_000;
const MAX_GRAPHS = 4096;
const MAX_CHOICE_TASKS = 500;

/** Caps the work of branching, and of counting what comes of it, so that a refusal is quick. */
const MAX_BRANCH_WORK = 4e6;
const MAX_TOTAL_SIZE = 4e5;

export interface Alternative {
  graph: Graph;
  /** The tasks that each vertex stands for: several, where ≤ has merged them. */
  groups: number[][];
  /** The decisions that set this graph apart, as text. */
  decisions: string[];
}

export interface NoOrder {
  reason: string;
  /** Task names, the first repeated last. */
  cycle?: string[];
}

/** Over the chosen tasks: bit j of `later[i]` says that i comes before j, and of `same[i]` that they are one. */
interface Branch {
  later: bigint[];
  same: bigint[];
  apart: Edge[];
  decided: { pair: Edge; merged: boolean }[];
}

const has = (bits: bigint, i: number): boolean => ((bits >> BigInt(i)) & 1n) === 1n;

function ordered(branch: Branch, pair: Edge): Branch {
  const [a, b] = pair;
  const gained = branch.later[b] | branch.same[b];
  const later = branch.later.map((row, i) => (has(row | branch.same[i], a) ? row | gained : row));
  return { ...branch, later, decided: [...branch.decided, { pair, merged: false }] };
}

function merged(branch: Branch, pair: Edge): Branch {
  const both = branch.same[pair[0]] | branch.same[pair[1]];
  const after = branch.later[pair[0]] | branch.later[pair[1]];
  return {
    ...branch,
    later: branch.later.map((row, i) => (has(both, i) ? after : row & both ? row | both | after : row)),
    same: branch.same.map((row, i) => (has(both, i) ? both : row)),
    decided: [...branch.decided, { pair, merged: true }],
  };
}

/** True, false, or a pair that has yet to be decided. */
function evaluate(
  constraint: Constraint,
  branch: Branch,
  pairOf: (relation: Relation) => Edge,
): boolean | Edge {
  if (!('terms' in constraint)) {
    const [a, b] = pairOf(constraint);
    if (has(branch.same[a], b)) return constraint.kind === 'notAfter';
    return has(branch.later[a], b) || (has(branch.later[b], a) ? false : [a, b]);
  }
  const decisive = constraint.kind === 'or';
  let open: Edge | undefined;
  for (const term of constraint.terms) {
    const value = evaluate(term, branch, pairOf);
    if (value === decisive) return decisive;
    if (typeof value !== 'boolean') open ??= value;
  }
  return open ?? !decisive;
}

function tooMany(): never {
  throw new InputError(
    `the "or" and "<=" constraints give too many separate graphs (the limit is ${MAX_GRAPHS}, and less for large problems); settle some of them`,
  );
}

function settle(
  choices: Constraint[],
  start: Branch,
  pairOf: (relation: Relation) => Edge,
  most: number,
): Branch[] {
  const all: Constraint = { kind: 'and', terms: choices };
  const relations = relationsIn(all);
  const mergeable = relations.filter(({ kind }) => kind === 'notAfter').map(pairOf);
  const settled: Branch[] = [];
  const stack: [Branch, number][] = [[start, 0]];
  for (let work = 0, top; (top = stack.pop()); work += relations.length + start.later.length) {
    if (work > MAX_BRANCH_WORK || settled.length > most) tooMany();
    const [branch, next] = top;
    const value = branch.apart.some(([a, b]) => has(branch.same[a], b))
      ? false
      : evaluate(all, branch, pairOf);
    if (value === false) continue;
    if (next < mergeable.length) {
      const [a, b] = mergeable[next];
      const free = !has(branch.later[a] | branch.same[a], b) && !has(branch.later[b], a);
      if (free) stack.push([merged(branch, [a, b]), next + 1]);
      stack.push([free ? { ...branch, apart: [...branch.apart, [a, b]] } : branch, next + 1]);
    } else if (value === true) settled.push(branch);
    else stack.push([ordered(branch, [value[1], value[0]]), next], [ordered(branch, value), next]);
  }
  return settled.length > most ? tooMany() : settled;
}

function alternativeOf(
  problem: TaskProblem,
  base: Graph,
  chosen: number[],
  { same, decided }: Branch,
): Alternative {
  const leader = range(base.size);
  chosen.forEach((task, i) => (leader[task] = chosen[same.indexOf(same[i])]));
  const groups = [...groupBy(range(base.size), (task) => leader[task]).values()];
  const vertexOf = new Int32Array(base.size);
  groups.forEach((tasks, vertex) => tasks.forEach((task) => (vertexOf[task] = vertex)));
  const added = decided
    .filter((decision) => !decision.merged)
    .map(({ pair }): Edge => [chosen[pair[0]], chosen[pair[1]]]);
  return {
    graph: {
      size: groups.length,
      edges: [...base.edges, ...added].map(([a, b]): Edge => [vertexOf[a], vertexOf[b]]),
    },
    groups,
    decisions: decided.map((decision) =>
      decision.pair.map((i) => formatName(problem.tasks[chosen[i]])).join(decision.merged ? ' with ' : ' < '),
    ),
  };
}

export function checkTaskCount(count: number): void {
  if (count > MAX_TASKS) throw new InputError(`there are ${count} tasks; the limit is ${MAX_TASKS}`);
}

export function alternativesOf(problem: TaskProblem): Alternative[] | NoOrder {
  checkTaskCount(problem.tasks.length);
  const { graph, choices } = splitConstraints(problem);
  const cycle = findCycle(graph)?.map((task) => problem.tasks[task]);
  if (cycle) return { reason: `the constraints form a cycle: ${cycle.map(formatName).join(' < ')}`, cycle };
  if (choices.length === 0)
    return [{ graph, groups: range(graph.size).map((task) => [task]), decisions: [] }];

  const names = [...new Set(choices.flatMap(tasksNamedIn))];
  if (names.length > MAX_CHOICE_TASKS) tooMany();
  const chosen = names.map(taskNumbers(problem));
  const poset = posetOf(graph);
  const later = chosen.map((a) =>
    chosen.reduce((row, b, j) => (precedes(poset, a, b) ? row | (1n << BigInt(j)) : row), 0n),
  );
  const start: Branch = { later, same: chosen.map((_, i) => 1n << BigInt(i)), apart: [], decided: [] };
  const numberOf = taskNumbers({ tasks: names, constraints: [] });
  const most = Math.min(MAX_GRAPHS, Math.max(16, MAX_TOTAL_SIZE / (graph.size + graph.edges.length)));
  const settled = settle(choices, start, ({ from, to }) => [numberOf(from), numberOf(to)], most);
  if (settled.length === 0)
    return { reason: 'every way of meeting the "or" and "<=" constraints closes a cycle' };
  return settled.map((branch) => alternativeOf(problem, graph, chosen, branch));
}
