/** An assembly plan as operations of the product's route. */
import { rounded } from '../design/units.ts';
import { sum } from '../maths/collections.ts';
import { directionName, negate } from '../maths/vector.ts';
import { listOf } from '../maths/words.ts';
import type { Operation } from '../process/route.ts';
import { paceOf, timesOf } from './cell.ts';
import type { AssemblyPlan } from './plan.ts';
import type { Step } from './steps.ts';
import type { Study } from './study.ts';
import { travelOf } from './travel.ts';
import { describeDrops, describeStep } from './wording.ts';

/** In a longer plan, a run of like pieces that go in alike is one operation. */
const MAX_SINGLY = 40;

export interface AssemblyRoute {
  /** Its sheet's part number, which no part has. */
  part: string;
  operations: Operation[];
  /** For each operation: its steps, and how far back along their path its parts are clear of the work. */
  moves: { steps: Step[]; approachMm: number }[];
  /** For each product. */
  unitCost: number;
  unplanned: string[];
}

function movesOf(study: Study, { steps, order }: AssemblyPlan): AssemblyRoute['moves'] {
  const { approachMm } = travelOf(study, order, steps);
  const kindOf = ({ lead, parts, isBase, job, way }: Step): string =>
    isBase || parts.length > 1 ? `${job} ${lead}` : JSON.stringify([job, way, study.names[lead]]);
  const moves: AssemblyRoute['moves'] = [];
  steps.forEach((step, i) => {
    const last = moves.at(-1);
    if (last && steps.length > MAX_SINGLY && kindOf(last.steps[0]) === kindOf(step)) {
      last.steps.push(step);
      last.approachMm = Math.max(last.approachMm, approachMm[i]);
    } else moves.push({ steps: [step], approachMm: approachMm[i] });
  });
  return moves;
}

/** Whoever works from paper must know which item of the bill to fetch: "bolt1 (M6x1 × 30 bolt)". */
function withItem(step: Step, item: string): Step {
  const { label, parts } = step;
  return parts.length > 1 || label.toLowerCase().includes(item.toLowerCase())
    ? step
    : { ...step, label: `${label} (${item})` };
}

/** `titles` are the made parts' names in the bill, by their ids. */
export function assemblyRoute(
  part: string,
  study: Study,
  plan: AssemblyPlan,
  titles: Map<string, string>,
): AssemblyRoute {
  const { cell } = plan;
  const [moves, times, rate] = [movesOf(study, plan), timesOf(paceOf(cell)), cell?.ratePerHour ?? 0];
  let setup = 0;
  const operations = moves.map(({ steps }, i): Operation => {
    const [first, ...others] = steps;
    const item = study.names[first.lead];
    if (first.isBase || first.flip) setup++;
    const seconds = sum(steps, (step) => step.seconds);
    const likewise = others.length > 0 ? `, and likewise ${listOf(others.map(({ label }) => label))}` : '';
    const drops = describeDrops({ dropLabels: steps.flatMap((step) => step.dropLabels) });
    const holding = `${directionName(negate(first.direction))} up`;
    const actions = steps.flatMap((step) => step.actions);
    const terms = [...new Set(actions)].map(
      (action) =>
        `${actions.filter((other) => other === action).length} × ${rounded(times[action], 2)} s ${action}`,
    );
    return {
      number: 10 * (i + 1),
      task: `${first.job + 1}/${study.paths[first.lead]}`,
      process: 'assemble',
      description: `${describeStep(withItem(first, titles.get(item) ?? item))}${likewise}${drops && `. ${drops}`}`,
      features: [],
      count: steps.length,
      machine: cell?.name ?? '',
      machines: cell ? [cell.name] : [],
      tool: first.tool,
      setup,
      holding,
      approach: directionName(negate(first.direction)),
      setupMinutes: 0,
      runMinutes: seconds / 60,
      cost: (rate * seconds) / 3600,
      setupCost: 0,
      working: {
        'Run time': `${terms.join(' + ')} = ${rounded(seconds, 1)} s`,
        Cost: `${rate} an hour × ${rounded(seconds, 1)} s = ${((rate * seconds) / 3600).toFixed(2)}`,
      },
      detail: { station: 'assembly', hold: { text: holding }, lines: [], shapes: [] },
    };
  });
  const unplanned = [
    ...plan.locks.map(({ message }) => message),
    ...(cell ? [] : ['The factory has no working assembly cell.']),
  ].map((sentence) => sentence.replace(/\.$/, ''));
  return { part, operations, moves, unitCost: sum(operations, ({ cost }) => cost), unplanned };
}
