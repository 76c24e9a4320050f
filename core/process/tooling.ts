/** What tools a cut calls for, as far as that can be told without planning it. The critics ask; the rules decide. */
import type { ResolvedFeature } from '../design/resolve.ts';
import { isSimple } from '../design/shapes/shape.ts';
import { sectionOf } from '../design/shapes/space.ts';
import { gradeWithin, leewayMm } from '../factory/fits.ts';
import {
  largestTool,
  longestReach,
  machinesFor,
  reaches,
  settingOf,
  smallestTool,
  toolsBetween,
  toolsOfSize,
} from '../factory/lookup.ts';
import type { Factory, Tool } from '../factory/schema.ts';
import { parseThread } from '../factory/threads.ts';
import { accessTo, type Access } from '../geometry/access.ts';
import { boundsOfShape, isBody } from '../geometry/build.ts';
import { corridorsTo } from '../geometry/cuts.ts';
import { InputError } from '../input/errors.ts';
import { groupBy } from '../maths/collections.ts';
import { centreOf, overlap, sizeOf } from '../maths/frame.ts';
import { along, parallel, type Vec3 } from '../maths/vector.ts';
import type { Facts } from './finders/cut.ts';
import { describeFormed, holderRoomMm } from './finders/formed.ts';
import type { Job } from './job.ts';

/** A tap drill may be this far from the chart's. */
const TAP_DRILL_MM = 0.06;

const KIND_NAMES = new Map([
  ['endmill', 'end mill'],
  ['facemill', 'face mill'],
  ['boring', 'boring tool'],
  ['turning', 'turning tool'],
  ['grooving', 'grooving tool'],
]);
export const toolName = (kind: string): string => KIND_NAMES.get(kind) ?? kind;

function threadOf({ thread }: Tool): string | undefined {
  try {
    return thread ? parseThread(thread).name : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The shortest first. */
export function tapsFor(factory: Factory, thread: string): Tool[] {
  const { majorMm } = parseThread(thread);
  const near = toolsBetween(factory, 'tap', majorMm - 1, majorMm + 1);
  return [...groupBy(near, (tap) => tap.thread).values()]
    .flatMap((taps) => (threadOf(taps[0]) === thread ? taps : []))
    .sort((a, b) => a.reachMm - b.reachMm);
}

/** The smallest end mill of at least a diameter that reaches a depth. */
export const cutterFor = (factory: Factory, leastDiameterMm: number, depthMm: number): Tool | undefined =>
  smallestTool(factory, 'endmill', depthMm, leastDiameterMm);

/** No wider than the gap between its walls, nor than its corners. A sharp corner stays uncut whatever the cutter. */
export function widestCutterMm({ shape, closedCorners, widthMm }: Access): number {
  const { radius } = sectionOf(shape);
  return Math.min(widthMm, closedCorners.length > 0 && radius > 0 ? 2 * radius : Number.MAX_SAFE_INTEGER);
}

/** The ISO 286 grade of a feature's tolerance at a size, if it has one. */
export function gradeOf({ tolerance }: ResolvedFeature, sizeMm: number): number | undefined {
  return (
    tolerance && ('grade' in tolerance ? tolerance.grade : gradeWithin(2 * tolerance.plusMinusMm, sizeMm))
  );
}

export interface HoleTooling {
  /** What gives such a hole its size in one pass. */
  kind: 'drill' | 'reamer';
  /** How far from the diameter that tool may be. */
  withinMm: number;
  hasTool: boolean;
  /** The slower way that is open to the shop without it. */
  otherwise?: 'bored' | 'milled';
}

export function holeTooling(factory: Factory, feature: ResolvedFeature, diameterMm: number): HoleTooling {
  const { tolerance, finishRa, thread } = feature;
  const holds = (name: string): boolean =>
    factory.processes.some(
      (process) =>
        process.name === name &&
        (thread !== undefined ||
          ((gradeOf(feature, diameterMm) ?? Infinity) >= process.bestGrade &&
            (finishRa ?? Infinity) >= process.bestRaUm)),
    );
  const kind = holds('drill') ? 'drill' : 'reamer';
  const looseMm = tolerance ? leewayMm(tolerance, diameterMm) : settingOf(factory, 'generalToleranceMm');
  const withinMm = kind === 'reamer' ? 1e-3 : thread ? TAP_DRILL_MM : looseMm;
  const canMill = holds('mill') && largestTool(factory, 'endmill', 0.9 * diameterMm, 0);
  return {
    kind,
    withinMm,
    hasTool: toolsOfSize(factory, kind, diameterMm, withinMm).length > 0,
    otherwise:
      toolsOfSize(factory, 'boring', diameterMm, 0).length > 0 ? 'bored' : canMill ? 'milled' : undefined,
  };
}

/** A broach cuts a keyway of its own width, sharp corners and all, along a bore that guides it. */
export function broachFor({ model, factory }: Job, index: number): Tool | undefined {
  const feature = model.features[index];
  const access =
    feature.op === 'cut' &&
    feature.shape.form === 'block' &&
    feature.shape.cornerRadius === 0 &&
    accessTo(model, index);
  if (!access || access.floor !== 'none' || machinesFor(factory, 'broach').length === 0) return undefined;
  const isGuided = model.features.some(
    (other) =>
      other.op === 'cut' &&
      other.shape.form === 'round' &&
      parallel(other.frame.z, access.frame.z) &&
      overlap(boundsOfShape(other), boundsOfShape(feature)),
  );
  return toolsOfSize(factory, 'broach', access.widthMm, 0.01).find(
    (tool) => isGuided && reaches(tool, sizeOf(access.extent)[2]),
  );
}

export interface Need {
  kind: string;
  /** For a countersink, the diameter to make. */
  widestMm: number;
  depthMm: number;
}

export interface FormedCut {
  feature: ResolvedFeature;
  needs: Need[];
  isUnreached: boolean;
  axis: [Vec3, Vec3];
}

function needOf({ kind, tool, diameter, max_tool, reach, max_cutter, depth }: Facts): Need {
  if (kind === 'countersink') return { kind, widestMm: Number(diameter), depthMm: 0 };
  return kind === 'turned'
    ? { kind: String(tool), widestMm: Number(max_tool), depthMm: Number(reach) }
    : { kind: 'endmill', widestMm: Number(max_cutter), depthMm: Number(depth) };
}

/** Countersinks, grooves, blends and drawn profiles. */
export function formedCuts(job: Job): FormedCut[] {
  const { model, factory, blank } = job;
  const roomMm = holderRoomMm(factory);
  const context = JSON.stringify([
    'formed',
    roomMm,
    model.body.bounds,
    blank.kind,
    blank.top,
    longestReach(factory, 'endmill'),
    smallestTool(factory, 'boring', 0)?.diameterMm,
  ]);
  return model.features.flatMap((feature, index) => {
    if (isBody(feature) || (isSimple(feature) && !feature.blend)) return [];
    const facts = model.memo.recall(context + model.keys[index], () => ({
      value: model.surface.trianglesOf(index).length > 0 ? describeFormed(job, index) : [],
      bounds:
        feature.type === 'hole' ? boundsOfShape(feature) : corridorsTo(model, feature, [0, 1, 2], roomMm),
    }));
    const needs = facts.flatMap((found) =>
      typeof found === 'string' || found.kind === 'edge' ? [] : needOf(found),
    );
    const middle = centreOf(boundsOfShape(feature));
    const half = feature.shape.form === 'prism' && !feature.blend ? feature.shape.length / 2 : 0;
    const axis: FormedCut['axis'] = [
      along(middle, feature.frame.z, -half),
      along(middle, feature.frame.z, half),
    ];
    return [{ feature, needs, isUnreached: facts.some((found) => typeof found === 'string'), axis }];
  });
}
