/** Which machines can do a piece of work, and how long it takes on each. */
import { machinesFor, processOf } from '../factory/lookup.ts';
import type { Machine, Tool } from '../factory/schema.ts';
import { blankSizes } from './blank.ts';
import type { Job } from './job.ts';

/** The share of a spindle's rated power that reaches the cut. */
const SPINDLE_EFFICIENCY = 0.8;

export interface Work {
  process: string;
  /** What the machine must list to do it: usually the process. */
  ability: string;
  /** Where the part is held: "mill", "lathe", "saw", "bench", … With `approach`, it decides the setup. */
  station: string;
  /** The side of the part that faces the tool; '' where that does not matter. */
  approach: string;
  /** A further ability that the machine must list, such as "contour"; or ''. */
  needs: string;
  toolName: string;
  /** Absent for what is held in the hand, and takes no setting or changing. */
  tool?: Tool;
  /** The places where it is done; the figures below are for them all. */
  count: number;
  /** It is done where the step before it leaves the part. */
  isInPlace: boolean;
  /** Of what it uses up, for each piece. */
  price: number;
  /** Absent for work that is timed by `fixedMinutes` alone. */
  cut?: {
    tool: Tool;
    /** What turns against the cutting edge: the tool, or the work on a lathe. */
    diameterMm: number;
    /** The length fed, over all passes. */
    pathMm: number;
    /** The cross-section of material that the feed removes. */
    sectionMm2: number;
    feedFactor: number;
    /** A tap feeds at its pitch; 0 for other tools. */
    pitchMm: number;
  };
  /** How often the tool is brought to the work. */
  passes: number;
  fixedMinutes: number;
}

export interface Timing {
  minutes: number;
  rpm?: number;
  feedMmPerMin?: number;
  /** The cutting speed that was aimed at, and what held the spindle below it, if anything did. */
  speedMPerMin?: number;
  limit?: 'speed' | 'power';
}

/** The longest first. */
export const travelOf = (machine: Machine): number[] =>
  [machine.travelXMm, machine.travelYMm, machine.travelZMm].sort((a, b) => b - a);

function holds(machine: Machine, job: Job): boolean {
  const travel = travelOf(machine);
  return blankSizes(job.blank).every((size, i) => size <= travel[i]);
}

/** The machines that can do the work, or why there is none. */
export function machinesAble(job: Job, { ability, station, needs }: Work): Machine[] | string {
  const able = machinesFor(job.factory, ability).filter(
    (machine) =>
      (machine.kind === 'lathe') === (station === 'lathe') &&
      (!needs || machinesFor(job.factory, needs).includes(machine)),
  );
  const what = `${station === 'lathe' ? 'lathe' : 'machine'} that can ${ability}${needs && ` a ${needs}`}`;
  if (able.length === 0) return `no ${what} is up`;
  const large = able.filter((machine) => holds(machine, job));
  return large.length > 0 ? large : `the part is too large for every ${what}`;
}

/** Two significant figures, rounded down: a number that an operator would dial in. */
function dialled(value: number): number {
  const unit = 10 ** Math.floor(Math.log10(value) - 1);
  return Math.floor(value / unit + 1e-9) * unit;
}

/** Speed from the material and the tool, feed from the process; both held to the spindle's speed and power. */
export function timeOn(machine: Machine, { process, cut, passes, fixedMinutes }: Work, job: Job): Timing {
  const handling = fixedMinutes + (passes * machine.positionSeconds) / 60;
  if (!cut) return { minutes: handling };
  const { material } = job;
  const data = processOf(job.factory, process);
  const speed =
    data.speedFactor *
    (cut.tool.grade === 'carbide' ? material.carbideSpeedMPerMin : material.hssSpeedMPerMin);
  const perEdge = Math.min(data.maxFeedMm, data.feedPerDiameter * cut.diameterMm);
  const perTurn = cut.pitchMm || perEdge * cut.tool.flutes * material.feedFactor * cut.feedFactor;
  const removalMm3PerMin = (1000 * SPINDLE_EFFICIENCY * machine.powerKw) / material.unitPowerKwPerCm3PerMin;
  const limits = [
    machine.maxRpm,
    (1000 * speed) / (Math.PI * cut.diameterMm),
    removalMm3PerMin / cut.sectionMm2 / perTurn,
  ];
  const rpm = dialled(Math.max(1, Math.min(...limits)));
  const feedMmPerMin = rpm * perTurn;
  const limit = (['speed', undefined, 'power'] as const)[limits.indexOf(Math.min(...limits))];
  return { minutes: handling + cut.pathMm / feedMmPerMin, rpm, feedMmPerMin, speedMPerMin: speed, limit };
}
