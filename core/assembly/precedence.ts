/** Blocking as precedence graphs for the Oracle: one for the plan's own directions, and one for each main direction. */
import { groupBy } from '../maths/collections.ts';
import { directionName } from '../maths/vector.ts';
import { before } from '../oracle/constraints.ts';
import type { Precedence } from '../oracle/picture.ts';
import type { CostedProblem } from '../sequencing/changeovers.ts';
import { paceOf, timesOf } from './cell.ts';
import type { AssemblyPlan } from './plan.ts';
import { strongComponents } from './search/locks.ts';
import { firstN, isSingle, only, piecesOf, reach, unionOver } from './search/sets.ts';
import { movesOf } from './steps.ts';
import { pathsOf, type Study } from './study.ts';

export interface AssemblyTasks {
  /** "as planned", "from +Z"… */
  name: string;
  tasks: { name: string; parts: string[]; tool: string }[];
  derived: Precedence[];
  groups: NonNullable<CostedProblem['groups']>;
}

/** Pieces that go in together, and the way that they would come out. */
interface Unit {
  name: string;
  set: bigint;
  way: number;
}

/** Those that can only come after a unit: what is in its way or its driver's, and what is driven into it. */
function laterThan({ puzzle: { pieces, blockers, ties } }: Study, { set, way }: Omit<Unit, 'name'>): bigint {
  const drive = isSingle(set) ? pieces[piecesOf(set)[0]].drive : undefined;
  return drive?.blockers ?? unionOver(set, blockers[way]) | unionOver(set, ties);
}

/** `peers` are the lists within which units are put together with each other. A base moves past nothing. */
function tasksOf(
  study: Study,
  name: string,
  peers: Unit[][],
  more: Precedence[] = [],
  bases = new Set<string>(),
): AssemblyTasks {
  const { pieces, ties } = study.puzzle;
  const pieceOf = ({ set }: Unit): (typeof pieces)[number] | undefined =>
    isSingle(set) ? pieces[piecesOf(set)[0]] : undefined;
  const arrows = peers.flatMap((units) =>
    units.flatMap((unit) => {
      const [later, tied] = [laterThan(study, unit), unionOver(unit.set, ties)];
      return units
        .filter(
          (other) =>
            other !== unit && (other.set & later) !== 0n && !bases.has(unit.name) && !bases.has(other.name),
        )
        .map(({ name: to, set }) => ({
          from: unit.name,
          to,
          reason:
            (set & tied) === 0n
              ? `${to} would be in the way of ${unit.name}`
              : `${to} is driven into ${unit.name}`,
        }));
    }),
  );
  const [units, times] = [peers.flat(), timesOf(paceOf(study.cell))];
  const groupsBy = (cost: number, key: (unit: Unit) => number): AssemblyTasks['groups'] =>
    [...groupBy(units, key).values()].map((some) => ({ cost, tasks: some.map((unit) => unit.name) }));
  return {
    name,
    tasks: units.map((unit) => ({
      name: unit.name,
      parts: pathsOf(study, unit.set),
      tool: study.tools[pieceOf(unit)?.tool ?? 0],
    })),
    derived: [
      ...new Map(
        [...more, ...arrows].map((arrow) => [JSON.stringify([arrow.from, arrow.to]), arrow] as const),
      ),
    ]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([, arrow]) => arrow),
    groups: [
      ...groupsBy(times['tool change'], (unit) => pieceOf(unit)?.tool ?? 0),
      ...groupsBy(times.clamp, (unit) => pieceOf(unit)?.drive?.way ?? unit.way),
    ],
  };
}

/** Every part comes from one side, and each driven fastener along its own axis. Pieces that block each other are one task. */
function fromOneSide(study: Study, way: number): AssemblyTasks {
  const arcs = study.paths.map((_, piece) => laterThan(study, { set: only(piece), way }));
  const units = strongComponents(firstN(arcs.length), arcs).map((set) => {
    const [first, ...others] = pathsOf(study, set);
    return { name: others.length > 0 ? `${first} with ${others.length} more` : first, set, way };
  });
  return tasksOf(study, `from ${directionName(study.ways[way])}`, [units]);
}

/** Each step keeps its direction, its subassembly and its base. */
function asPlanned(study: Study, { order, steps }: AssemblyPlan): AssemblyTasks {
  const more: Precedence[] = [];
  const built = new Map<number, Unit[]>();
  const bases = new Set<string>();
  const peers = (movesOf(order, study.paths.length) ?? []).map((moves, job) => {
    const own = steps.filter((step) => step.job === job);
    const units = moves.map(({ lead, moved }, i) => {
      const name = isSingle(moved)
        ? study.paths[lead]
        : `${study.paths[lead]} with ${piecesOf(moved).length - 1} more`;
      for (const inner of built.get(lead) ?? [])
        more.push({ from: inner.name, to: name, reason: 'A subassembly is finished before it goes in' });
      return { name, set: moved, way: own[i].way };
    });
    for (const { name } of units.slice(1))
      more.push({ from: units[0].name, to: name, reason: `${units[0].name} is the base` });
    const all = units.reduce((set, unit) => set | unit.set, 0n);
    for (const { name, set } of units.slice(1)) {
      const reached = reach(units[0].set, study.puzzle.touches, all ^ set);
      for (const other of units.filter((unit) => unit.set !== set && (unit.set & reached) === 0n))
        more.push({ from: name, to: other.name, reason: `Only ${name} joins ${other.name} to the base` });
    }
    built.set(moves[0].lead, units);
    bases.add(units[0].name);
    // In the order of the instances, so that the same graph looks the same whichever order the plan took.
    return [...units].sort((a, b) => (a.set < b.set ? -1 : 1));
  });
  return tasksOf(study, 'as planned', peers, more, bases);
}

export function precedenceOf(study: Study, plan: AssemblyPlan): AssemblyTasks[] {
  if (study.paths.length < 2) return [];
  const used = new Set(plan.steps.map(({ way }) => way));
  const sides = [...study.ways.keys()].filter((way) => way < 6 || used.has(way));
  return [...(plan.complete ? [asPlanned(study, plan)] : []), ...sides.map((way) => fromOneSide(study, way))];
}

/** With those of the designer's constraints that name its tasks. */
export function problemOf(
  { tasks, derived, groups }: AssemblyTasks,
  own: CostedProblem['constraints'],
): CostedProblem {
  return {
    tasks: tasks.map(({ name }) => name),
    constraints: [...derived.map(({ from, to }) => before(from, to)), ...own],
    groups,
  };
}
