/** Steps and plans in words, for the command line, the window and the route sheet alike. */
import { rounded } from '../design/units.ts';
import { directionName, negate } from '../maths/vector.ts';
import { counted, listOf } from '../maths/words.ts';
import type { AssemblyPlan } from './plan.ts';
import type { Step } from './steps.ts';

const MAX_NAMED = 4;
const VERBS: Record<string, string> = {
  screw: 'Screw in',
  rivet: 'Set',
  press: 'Press on',
  snap: 'Snap on',
  glue: 'Glue on',
};

/** "Turn the work -Z up. Screw in nut1" */
export function describeStep({ parts, label, isBase, flip, direction, joint = '' }: Step): string {
  const what = parts.length > 1 ? `the subassembly on ${label} (${parts.length} pieces)` : label;
  const up = `${directionName(negate(direction))} up`;
  if (isBase) return `Clamp ${what}, ${up}`;
  return `${flip ? `Turn the work ${up}. ` : ''}${VERBS[joint] ?? 'Fit'} ${what}`;
}

export const describeDrops = ({ dropLabels }: Pick<Step, 'dropLabels'>): string =>
  dropLabels.length > 0 ? `Hold ${listOf(dropLabels, MAX_NAMED)}, which would fall.` : '';

export function describeSummary({ summary, seconds }: AssemblyPlan): string {
  const { parts, fasteners, fastenerKinds, directions, flips, toolChanges } = summary;
  return [
    counted(parts, 'part'),
    counted(fasteners, 'fastener') + (fasteners > 1 ? ` of ${counted(fastenerKinds, 'kind')}` : ''),
    counted(directions, 'direction'),
    counted(flips, 'flip'),
    counted(toolChanges, 'tool change'),
    `${rounded(seconds, 1)} s`,
  ].join(', ');
}

export function describeSearch({ search, objective }: AssemblyPlan): string {
  if (!search) return "The designer's own order.";
  const least = objective === 'time' ? `${rounded(search.lowerBound, 1)} s` : rounded(search.lowerBound, 2);
  const verdict = search.optimal
    ? `The best by ${objective}`
    : `The best found by ${objective}; none is under ${least}`;
  return `${verdict}. ${counted(search.generated, 'node')} generated, ${search.expanded} expanded.`;
}
