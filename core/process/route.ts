/** Times and prices an ordered route, and shows the working of each figure. */
import { inUnits, MM_PER, rounded } from '../design/units.ts';
import type { Value } from '../equation/equation.ts';
import type { Machine, Tool } from '../factory/schema.ts';
import { sum } from '../maths/collections.ts';
import { holdOf, type Hold } from './fixturing.ts';
import type { Job } from './job.ts';
import { priced, sameSetup, type PlacedTask } from './setups.ts';
import { timeOn, type Timing, type Work } from './timing.ts';

export interface Operation {
  /** 10, 20, 30, … */
  number: number;
  task: string;
  process: string;
  description: string;
  features: readonly string[];
  /** The places where it is done. */
  count: number;
  machine: string;
  /** Every machine that could do it. */
  machines: string[];
  tool: string;
  /** Setups are numbered from 1 along the route. */
  setup: number;
  /** How the part is held in this setup. */
  holding: string;
  /** The side of the part that faces the tool; '' where that does not matter. */
  approach: string;
  /** For the batch. */
  setupMinutes: number;
  /** For each piece. */
  runMinutes: number;
  /** For each piece, with its share of the setup, which is `setupCost`. */
  cost: number;
  setupCost: number;
  rpm?: number;
  feedMmPerMin?: number;
  /** How each figure comes about, by the figure's name. */
  working: Record<string, string>;
  /** What pictures and the work order need, and programs do not. */
  detail: { station: string; hold: Hold; lines: string[]; removes?: Value[]; shapes: number[]; tool?: Tool };
}

type Terms = [what: string, minutes: number][];

const total = (terms: Terms): number => sum(terms, ([, minutes]) => minutes);

function sumText(terms: Terms): string {
  const some = terms
    .filter(([, minutes]) => minutes > 0)
    .map(([what, minutes]) => `${rounded(minutes, 2)} ${what}`);
  return some.length > 0 ? `${some.join(' + ')} = ${rounded(total(terms), 2)} min` : 'none';
}

function speedWorking(
  { material, units }: Job,
  machine: Machine,
  { cut }: Work,
  timing: Timing,
): Record<string, string> {
  const { rpm, feedMmPerMin, speedMPerMin = 0, limit } = timing;
  if (!cut || !rpm || !feedMmPerMin) return {};
  const speed =
    units === 'mm' ? `${rounded(speedMPerMin, 0)} m/min` : `${rounded(speedMPerMin / 0.3048, 0)} ft/min`;
  const ideal = Math.round((1000 * speedMPerMin) / (Math.PI * cut.diameterMm));
  const held = limit
    ? `held to the ${machine.name}'s ${limit === 'speed' ? `${machine.maxRpm} rpm` : `${machine.powerKw} kW`}`
    : 'rounded down';
  const perTurn = `${rounded(feedMmPerMin / rpm / MM_PER[units], units === 'mm' ? 3 : 4)} ${units}`;
  return {
    Speed: `${speed} (${cut.tool.grade} in ${material.name}) ÷ (π × Ø${inUnits(cut.diameterMm, units)}) = ${ideal} rpm; ${held}: ${Math.round(rpm)} rpm`,
    Feed: `${perTurn} a turn (${cut.pitchMm ? 'the pitch' : `${cut.tool.flutes} ${cut.tool.flutes === 1 ? 'edge' : 'edges'}`}) × ${Math.round(rpm)} rpm = ${rounded(feedMmPerMin / MM_PER[units], 1)} ${units}/min`,
  };
}

function runTerms(
  { units }: Job,
  machine: Machine,
  { cut, passes, fixedMinutes }: Work,
  { feedMmPerMin = 1 }: Timing,
): Terms {
  return [
    [
      `cutting (${rounded((cut?.pathMm ?? 0) / MM_PER[units], 1)} ${units} at that feed)`,
      (cut?.pathMm ?? 0) / feedMmPerMin,
    ],
    ['by the rule', fixedMinutes],
    [
      `positioning (${rounded(passes, 1)} × ${machine.positionSeconds} s)`,
      (passes * machine.positionSeconds) / 60,
    ],
  ];
}

interface Change {
  isFresh: boolean;
  setsTool: boolean;
  changesTool: boolean;
}

type Figures = Pick<
  Operation,
  'setupMinutes' | 'runMinutes' | 'cost' | 'setupCost' | 'rpm' | 'feedMmPerMin' | 'working'
>;

function figuresOf(job: Job, { machine, work, pin, declaredCost }: PlacedTask, change: Change): Figures {
  const timed = machine && work && { machine, work, timing: timeOn(machine, work, job) };
  const own = (is: boolean, minutes = 0): number => (timed && is ? minutes : 0);
  const setup: Terms =
    pin?.setupMinutes !== undefined
      ? [['as you set it', pin.setupMinutes]]
      : [
          ['to set up the machine', own(change.isFresh, machine?.setupMinutes)],
          ['to set the tool', own(change.setsTool, machine?.toolSetupMinutes)],
        ];
  const run: Terms =
    pin?.runMinutes !== undefined
      ? [['as you set it', pin.runMinutes]]
      : [
          ...(timed ? runTerms(job, timed.machine, timed.work, timed.timing) : []),
          ['loading', own(change.isFresh, machine?.loadMinutes)],
          ['changing the tool', own(change.changesTool, machine?.toolChangeMinutes)],
        ];
  const [setupMinutes, runMinutes] = [total(setup), total(run)];
  const extra = work?.price ?? declaredCost;
  const cost = extra + (machine ? priced(machine, job, setupMinutes, runMinutes) : 0);
  const time =
    machine &&
    `${machine.ratePerHour} an hour × (${rounded(runMinutes, 2)} + ${rounded(setupMinutes, 2)} ÷ ${job.quantity}) min`;
  return {
    setupMinutes,
    runMinutes,
    cost,
    setupCost: machine ? priced(machine, job, setupMinutes, 0) : 0,
    rpm: timed?.timing.rpm,
    feedMmPerMin: timed?.timing.feedMmPerMin,
    working: {
      ...(timed && speedWorking(job, timed.machine, timed.work, timed.timing)),
      'Run time': sumText(run),
      'Setup time': sumText(setup),
      Cost: `${[time, (extra > 0 || !time) && `${extra.toFixed(2)} as stated`].filter(Boolean).join(' + ')} = ${cost.toFixed(2)}`,
    },
  };
}

/** `shapesOf` gives the shapes that a subject stands for. */
export function timeRoute(
  route: PlacedTask[],
  job: Job,
  shapesOf: (subject: string) => number[],
): Operation[] {
  let [setup, isRaw] = [0, job.stock !== undefined];
  const centres = route.flatMap(({ work }) => (work?.process === 'centre' ? work.approach : []));
  let hold: Hold = { text: '' };
  let toolsSet = new Set<Tool>();
  let inSpindle: Tool | undefined;
  return route.map((task, i): Operation => {
    const { machine, work, name, process, description, features, step, able } = task;
    const isFresh = !sameSetup(route[i - 1], task);
    if (isFresh)
      [setup, toolsSet, inSpindle, hold] = [
        setup + 1,
        new Set(),
        undefined,
        holdOf(job, machine, work, { isRaw, centres }),
      ];
    const tool = work?.tool;
    const change = {
      isFresh,
      setsTool: tool !== undefined && !toolsSet.has(tool),
      changesTool: tool !== undefined && inSpindle !== undefined && tool !== inSpindle,
    };
    if (tool) toolsSet.add((inSpindle = tool));
    if (work?.approach) isRaw = false;
    return {
      number: 10 * (i + 1),
      task: name,
      process,
      description,
      features,
      count: work?.count ?? 1,
      machine: machine?.name ?? '',
      machines: able.map((other) => other.name),
      tool: work?.toolName ?? '',
      setup,
      holding: hold.text,
      approach: work?.approach ?? '',
      ...figuresOf(job, task, change),
      detail: {
        station: work?.station ?? '',
        hold,
        lines: step?.lines ?? [],
        removes: step?.removes,
        shapes: step ? shapesOf(step.subject) : [],
        tool,
      },
    };
  });
}
