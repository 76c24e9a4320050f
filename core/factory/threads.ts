/** ISO metric and unified screw threads, with the tap drills of the usual shop charts (about 75% thread). */
import { InputError } from '../input/errors.ts';

export interface Thread {
  /** One spelling for each thread: "M8x1.25", "1/4-20 UNC", "#10-32 UNF". */
  name: string;
  majorMm: number;
  pitchMm: number;
  tapDrillMm: number;
}

// prettier-ignore
const METRIC_COARSE: [major: number, pitch: number, tapDrill: number][] = [
  [1.6, 0.35, 1.25], [2, 0.4, 1.6], [2.5, 0.45, 2.05], [3, 0.5, 2.5], [3.5, 0.6, 2.9], [4, 0.7, 3.3], [5, 0.8, 4.2],
  [6, 1, 5], [7, 1, 6], [8, 1.25, 6.8], [10, 1.5, 8.5], [12, 1.75, 10.2], [14, 2, 12], [16, 2, 14], [18, 2.5, 15.5],
  [20, 2.5, 17.5], [22, 2.5, 19.5], [24, 3, 21], [27, 3, 24], [30, 3.5, 26.5], [36, 4, 32],
];

// prettier-ignore
const UNIFIED: [size: string, uncTpi: number, uncDrillIn: number, unfTpi: number, unfDrillIn: number][] = [
  ['#2', 56, 0.07, 64, 0.07], ['#4', 40, 0.089, 48, 0.0935], ['#6', 32, 0.1065, 40, 0.113],
  ['#8', 32, 0.136, 36, 0.136], ['#10', 24, 0.1495, 32, 0.159], ['#12', 24, 0.177, 28, 0.182],
  ['1/4', 20, 0.201, 28, 0.213], ['5/16', 18, 0.257, 24, 0.272], ['3/8', 16, 5 / 16, 24, 0.332],
  ['7/16', 14, 0.368, 20, 25 / 64], ['1/2', 13, 27 / 64, 20, 29 / 64], ['9/16', 12, 31 / 64, 18, 33 / 64],
  ['5/8', 11, 17 / 32, 18, 37 / 64], ['3/4', 10, 21 / 32, 16, 11 / 16], ['7/8', 9, 49 / 64, 14, 13 / 16],
  ['1', 8, 7 / 8, 12, 59 / 64],
];

function unifiedMajorIn(size: string): number {
  if (size.startsWith('#')) return 0.06 + 0.013 * Number(size.slice(1));
  const [numerator, denominator = 1] = size.split('/').map(Number);
  return numerator / denominator;
}

function metricThread(majorMm: number, pitch: number | undefined): Thread | undefined {
  const [, coarsePitch, coarseDrill] = METRIC_COARSE.find(([major]) => major === majorMm) ?? [];
  const pitchMm = pitch ?? coarsePitch;
  if (!pitchMm || pitchMm > majorMm / 4) return undefined;
  const tapDrillMm = (pitchMm === coarsePitch && coarseDrill) || Math.round((majorMm - pitchMm) * 10) / 10;
  return { name: `M${majorMm}x${pitchMm}`, majorMm, pitchMm, tapDrillMm };
}

const UNIFIED_THREADS: Thread[] = UNIFIED.flatMap(([size, uncTpi, uncDrill, unfTpi, unfDrill]) =>
  [
    { series: 'UNC', tpi: uncTpi, drill: uncDrill },
    { series: 'UNF', tpi: unfTpi, drill: unfDrill },
  ].map(({ series, tpi, drill }) => ({
    name: `${size}-${tpi} ${series}`,
    majorMm: unifiedMajorIn(size) * 25.4,
    pitchMm: 25.4 / tpi,
    tapDrillMm: drill * 25.4,
  })),
);

export const COMMON_THREADS: string[] = [
  ...METRIC_COARSE.map(([major]) => `M${major}`),
  ...UNIFIED_THREADS.map(({ name }) => name),
];

/** Reads "M8", "M10 x 1", "M6-6H", "1/4-20 UNC", "5/8-11-UNC" or "10-32". */
export function parseThread(callout: string): Thread {
  const text = callout.trim().toUpperCase().replace(/,/g, '.');
  const metric = /^M ?(\d{1,3}(?:\.\d+)?)(?: ?[X×] ?(\d+(?:\.\d+)?|\.\d+))?(?: ?- ?\d[GH])?$/.exec(text);
  const unified = /^#?(\d+(?:\/\d+)?)"? ?- ?(\d+)(?:[ -]*(UN[CF]))?(?:[ -]*[123]B)?$/.exec(text);
  const thread = metric
    ? metricThread(Number(metric[1]), metric[2] ? Number(metric[2]) : undefined)
    : unified &&
      UNIFIED_THREADS.find(({ name }) =>
        name.replace('#', '').startsWith(`${unified[1]}-${unified[2]} ${unified[3] ?? ''}`),
      );
  if (thread) return thread;
  throw new InputError(`"${callout}" is not a known thread; write it like "M8", "M10x1" or "1/4-20 UNC"`);
}

/** A little under the minor diameter: no smaller hole takes the thread. */
export const leastBoreMm = ({ majorMm, pitchMm }: Thread): number => majorMm - 1.3 * pitchMm;

/** The common threads that a CAD model may draw at a diameter: in full, or down to the minor. The likeliest first. */
export function threadsDrawnAt(diameterMm: number): string[] {
  const miss = ({ majorMm, tapDrillMm }: Thread): number =>
    Math.min(Math.abs(majorMm - diameterMm), 0.03 + Math.abs(tapDrillMm - diameterMm));
  return COMMON_THREADS.map((callout) => ({ callout, ...parseThread(callout) }))
    .filter((thread) => diameterMm < thread.majorMm + 0.02 && diameterMm > leastBoreMm(thread))
    .sort((a, b) => miss(a) - miss(b))
    .map(({ callout }) => callout);
}

/** ISO 273: the close, normal and loose holes for each metric screw. */
// prettier-ignore
const METRIC_CLEARANCE = new Map([
  [1.6, [1.7, 1.8, 2]], [2, [2.2, 2.4, 2.6]], [2.5, [2.7, 2.9, 3.1]], [3, [3.2, 3.4, 3.6]], [4, [4.3, 4.5, 4.8]],
  [5, [5.3, 5.5, 5.8]], [6, [6.4, 6.6, 7]], [8, [8.4, 9, 10]], [10, [10.5, 11, 12]], [12, [13, 13.5, 14.5]],
  [14, [15, 15.5, 16.5]], [16, [17, 17.5, 18.5]], [20, [21, 22, 24]], [24, [25, 26, 28]], [30, [31, 33, 35]],
]);

/** Reads "M6", "M6 close" or "1/4-20 loose". Other screws get 1/64, 1/32 and 3/64 in over their size, in 64ths. */
export function parseClearance(callout: string): { thread: Thread; diameterMm: number } {
  const [, screw = callout, fit = 'normal'] = /^(.*)\s(close|normal|loose)$/is.exec(callout.trim()) ?? [];
  const thread = parseThread(screw);
  const rank = ['close', 'normal', 'loose'].indexOf(fit.toLowerCase());
  const sixtyFourths = Math.round((64 * thread.majorMm) / 25.4) + rank + 1;
  return { thread, diameterMm: METRIC_CLEARANCE.get(thread.majorMm)?.[rank] ?? (sixtyFourths * 25.4) / 64 };
}
