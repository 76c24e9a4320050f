/** The assembly planner: from the study of a product and the designer's wishes to the best sequence. */
import type { Wishes } from '../design/schema.ts';
import type { Cell } from '../factory/schema.ts';
import { least, sum } from '../maths/collections.ts';
import { paceOf, timesOf } from './cell.ts';
import { conflictsOf, locksOf, type Lock } from './locked.ts';
import { AoStar, type Budget, type Progress } from './search/ao-star.ts';
import { CellTime } from './search/cell-time.ts';
import { dismantle } from './search/locks.ts';
import { Modularity, splitCost } from './search/modularity.ts';
import { Rules, type Puzzle } from './search/puzzle.ts';
import { countOf, firstN, only } from './search/sets.ts';
import { movesOf, orderOf, stepsOf, totalSeconds, type Order, type Step } from './steps.ts';
import type { Study } from './study.ts';
import { wishedFor } from './wishes.ts';

export interface Summary {
  parts: number;
  fasteners: number;
  fastenerKinds: number;
  subassemblies: number;
  directions: number;
  flips: number;
  toolChanges: number;
  drops: number;
}

export interface AssemblyPlan {
  /** There is a sequence, and no step of it has a fault. */
  complete: boolean;
  objective: NonNullable<Wishes['objective']>;
  cell: Cell | undefined;
  order: Order;
  steps: Step[];
  seconds: number;
  /** HAP's cost of the tree. */
  modularity: number;
  summary: Summary;
  /** Absent for an order that was given. */
  search?: Omit<Progress, 'tree'>;
  locks: Lock[];
  notes: string[];
}

type Asked = Pick<AssemblyPlan, 'objective' | 'notes'>;

function planOf(study: Study, puzzle: Puzzle, order: Order, asked: Asked): AssemblyPlan {
  const jobs = movesOf(order, study.paths.length) ?? [];
  const steps = stepsOf(study, new Rules(puzzle), jobs, timesOf(paceOf(study.cell)));
  const fasteners = study.names.filter((_, piece) => study.puzzle.pieces[piece].isFastener);
  return {
    ...asked,
    complete: (steps.length > 0 || study.paths.length === 0) && steps.every(({ fault }) => !fault),
    cell: study.cell,
    order,
    steps,
    seconds: totalSeconds(steps),
    modularity: sum(jobs.flat(), ({ moved, rest }) =>
      rest === 0n ? 0 : splitCost(countOf(moved), countOf(rest)),
    ),
    summary: {
      parts: study.paths.length - fasteners.length,
      fasteners: fasteners.length,
      fastenerKinds: new Set(fasteners).size,
      subassemblies: Math.max(0, jobs.length - 1),
      directions: new Set(steps.map(({ way }) => way)).size,
      flips: steps.filter(({ flip }) => flip).length,
      toolChanges: steps.flatMap(({ actions }) => actions).filter((action) => action === 'tool change')
        .length,
      drops: new Set(steps.flatMap(({ drops }) => drops)).size,
    },
    locks: [],
  };
}

function askedOf(study: Study, wishes: Wishes): Asked & { puzzles: Puzzle[] } {
  const { puzzles, notes } = wishedFor(study, wishes);
  const { cell } = study;
  if (!cell)
    notes.push('The factory has no working assembly cell, so the times are those of a typical bench.');
  else if (wishes.cell !== undefined && wishes.cell.toLowerCase() !== cell.name.toLowerCase())
    notes.push(`The factory has no working cell "${wishes.cell}", so ${cell.name} is used.`);
  return { puzzles, notes, objective: wishes.objective ?? 'time' };
}

/** The steps of a given order, with what goes wrong in each. */
export function tryOrder(study: Study, wishes: Wishes, order: Order): AssemblyPlan {
  const { puzzles, ...asked } = askedOf(study, wishes);
  const plans = puzzles.map((puzzle) => planOf(study, puzzle, order, asked));
  return least(plans, ({ steps }) => steps.filter(({ fault }) => fault).length) ?? plans[0];
}

/** With no need to hang together, whatever comes apart can be planned. */
function unlinked(puzzle: Puzzle): Puzzle {
  const all = firstN(puzzle.pieces.length);
  const pieces = puzzle.pieces.map((piece) => ({ ...piece, isFastener: piece.drive !== undefined }));
  return { ...puzzle, pieces, touches: pieces.map((_, piece) => all ^ only(piece)) };
}

function search(
  study: Study,
  puzzles: Puzzle[],
  asked: Asked,
  budget: Budget,
  report?: (plan: AssemblyPlan) => void,
): AssemblyPlan | undefined {
  const times = timesOf(paceOf(study.cell));
  const { seconds = Infinity, effort = Infinity } = budget;
  const runs: Progress[] = [];
  const soFar = (all: Progress[]): AssemblyPlan | undefined => {
    const best = least(all.keys(), (i) => all[i].tree?.cost ?? Infinity) ?? 0;
    const { tree } = all[best];
    const [lowerBound, isAll] = [
      Math.min(...all.map((run) => run.lowerBound)),
      all.length === puzzles.length,
    ];
    const optimal = isAll && all[best].optimal && lowerBound >= all[best].lowerBound;
    const counts = { generated: sum(all, (run) => run.generated), expanded: sum(all, (run) => run.expanded) };
    return (
      tree && {
        ...planOf(study, puzzles[best], orderOf(tree), asked),
        search: { ...counts, lowerBound: isAll ? lowerBound : 0, optimal },
      }
    );
  };
  for (const puzzle of puzzles) {
    const rules = new Rules(puzzle);
    const objective = asked.objective === 'time' ? new CellTime(rules, times) : new Modularity(rules);
    const show = (progress: Progress): void => {
      const plan = report && soFar([...runs, progress]);
      if (plan) report(plan);
    };
    runs.push(
      new AoStar(objective).run({ seconds: seconds / puzzles.length, effort: effort / puzzles.length }, show),
    );
  }
  return soFar(runs);
}

/** `report` is given the best plan so far while the search goes on. */
export function planAssembly(
  study: Study,
  wishes: Wishes,
  budget: Budget,
  report?: (plan: AssemblyPlan) => void,
): AssemblyPlan {
  const { puzzles, ...asked } = askedOf(study, wishes);
  const none = planOf(study, study.puzzle, [], asked);
  if (study.paths.length === 0) return none;
  const locks = locksOf(study, dismantle(new Rules(study.puzzle)).locked);
  if (locks.length > 0) return { ...none, locks };

  if (wishes.order) {
    const order = wishes.order.map((list) => list.map((path) => study.paths.indexOf(path)));
    const own = tryOrder(study, wishes, order);
    if (own.complete) return own;
    const why = own.steps.find(({ fault }) => fault)?.fault?.text ?? 'it does not list each instance once.';
    asked.notes.push(`The saved order is set aside: ${why}`);
  }
  const conflicts = puzzles.map((puzzle) => conflictsOf(study, puzzle));
  const open = puzzles.filter((_, i) => conflicts[i].length === 0);
  if (open.length === 0) return { ...none, locks: conflicts[0] };
  const plan = search(study, open, asked, budget, report);
  if (plan) return plan;
  const notes = [
    ...asked.notes,
    'No sequence was found in which each part touches the work. The fixture must hold those that do not.',
  ];
  const message = 'No sequence was found: some part would have to turn on two threads at once.';
  return (
    search(study, open.map(unlinked), { ...asked, notes }, budget, report) ?? {
      ...none,
      locks: [{ parts: study.paths, message }],
    }
  );
}
