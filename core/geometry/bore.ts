/** Measures a round cut on the finished solid: where its wall really is, and what it leaves beside it. */
import type { ResolvedFeature } from '../design/resolve.ts';
import { isAxial } from '../design/shapes/shape.ts';
import { joinedSpans, least } from '../maths/collections.ts';
import { grown, toWorld } from '../maths/frame.ts';
import {
  add,
  cross,
  dot,
  magnitude,
  normalise,
  parallel,
  scale,
  subtract,
  type Vec3,
} from '../maths/vector.ts';
import { boundsOfShape, type PartModel } from './build.ts';
import { clipToSlab, nearestToAxis } from './clip.ts';

const TOUCH_MM = 2e-3;
const END_MARGIN_MM = 0.02;

/** A face within 15° of the bore's direction runs beside it; a steeper one is where it enters or leaves. */
const BESIDE = Math.sin((15 * Math.PI) / 180);

export interface Bore {
  index: number;
  feature: ResolvedFeature;
  radiusMm: number;
  /** The stretches of the feature's z over which the bore has a wall, in order. Other cuts leave gaps. */
  spans: [number, number][];
  /** From the first wall to the last. */
  depthMm: number;
}

export interface Wall {
  /** From the bore, or from the root of its thread. Negative by as much as the bore breaks out. */
  thicknessMm: number;
  from: Vec3;
  to: Vec3;
  /** The way to move the feature for a thicker wall. */
  away: Vec3;
  /** The feature that made the far side of the wall. */
  neighbour: ResolvedFeature;
}

function spansOf({ features, surface }: PartModel, index: number): Bore['spans'] {
  const { frame } = features[index];
  const stretches = surface
    .trianglesOf(index)
    .filter((triangle) => Math.abs(dot(surface.normal(triangle), frame.z)) < 0.05)
    .map((triangle) => surface.cornersIn(frame, triangle).map((corner) => corner[2]))
    .map((heights): [number, number] => [Math.min(...heights), Math.max(...heights)]);
  return joinedSpans(stretches, TOUCH_MM);
}

/** Undefined for any other feature, and for a round cut that has no wall left. */
export function boreOf(model: PartModel, index: number): Bore | undefined {
  const feature = model.features[index];
  if (feature.op !== 'cut' || feature.shape.form !== 'round') return undefined;
  const spans = model.memo.recall(model.keys[index], () => ({
    value: spansOf(model, index),
    bounds: boundsOfShape(feature),
  }));
  if (spans.length === 0) return undefined;
  return {
    index,
    feature,
    radiusMm: feature.shape.radius,
    spans,
    depthMm: spans[spans.length - 1][1] - spans[0][0],
  };
}

export function boresOf(model: PartModel): Bore[] {
  return model.features.flatMap((_, index) => boreOf(model, index) ?? []);
}

function axisDistance({ frame: a }: ResolvedFeature, { frame: b }: ResolvedFeature): number {
  const offset = subtract(b.origin, a.origin);
  return parallel(a.z, b.z)
    ? magnitude(cross(offset, a.z))
    : Math.abs(dot(offset, normalise(cross(a.z, b.z))));
}

export function coaxial(a: ResolvedFeature, b: ResolvedFeature): boolean {
  return isAxial(a) && isAxial(b) && parallel(a.frame.z, b.frame.z) && axisDistance(a, b) < 1e-3;
}

/** Holes that share an axis, or where one aims into the other, are meant to meet. */
function meantToMeet(bore: Bore, other: ResolvedFeature): boolean {
  if (other.op !== 'cut' || other.shape.form !== 'round') return false;
  const within = parallel(bore.feature.frame.z, other.frame.z)
    ? 0.01
    : Math.max(bore.radiusMm, other.shape.radius);
  return axisDistance(bore.feature, other) < within;
}

/** From the bore's axis to a true cylinder beside it, of which the mesh has only facets. */
function distanceToRound(bore: Bore, other: ResolvedFeature): number | undefined {
  if (other.shape.form !== 'round' || !parallel(bore.feature.frame.z, other.frame.z)) return undefined;
  return (axisDistance(bore.feature, other) - other.shape.radius) * (other.op === 'cut' ? 1 : -1);
}

interface Sighting {
  /** In the bore's frame. */
  point: Vec3;
  /** From the axis to the point; or to the face's plane, signed, where the bore cuts into the face. */
  distance: number;
  /** Out of the face into its material, where the bore cuts it; else from the point to the axis. */
  away: Vec3;
}

/** For each other feature, the nearest of its faces that is the far side of a wall, or that the bore cuts. */
function facesBeside({ surface }: PartModel, bore: Bore, reachMm: number): Map<number, Sighting> {
  const { frame } = bore.feature;
  const nearest = new Map<number, Sighting>();
  for (const [from, to] of bore.spans) {
    for (const triangle of surface.trianglesNear(frame, {
      min: [-reachMm, -reachMm, from],
      max: [reachMm, reachMm, to],
    })) {
      const owner = surface.featureOf[triangle];
      const normal = surface.normal(triangle);
      if (owner === bore.index || magnitude(normal) === 0 || Math.abs(dot(normal, frame.z)) > BESIDE)
        continue;
      const polygon = clipToSlab(
        surface.cornersIn(frame, triangle),
        from + END_MARGIN_MM,
        to - END_MARGIN_MM,
      );
      if (polygon.length === 0) continue;
      const [x, y] = nearestToAxis(polygon);
      const top = Math.min(...polygon.map((point) => point[2]));
      const toPlane = x * dot(normal, frame.x) + y * dot(normal, frame.y);
      const touches = Math.hypot(x, y) <= bore.radiusMm + TOUCH_MM;
      const distance = touches ? Math.min(toPlane, bore.radiusMm) : Math.hypot(x, y);
      if ((touches || toPlane > 0) && distance < (nearest.get(owner)?.distance ?? reachMm)) {
        const [u, v] = touches ? [dot(normal, frame.x), dot(normal, frame.y)] : [x, y];
        const away = normalise(add(scale(frame.x, -u), scale(frame.y, -v)));
        nearest.set(owner, { point: [x, y, top], distance, away });
      }
    }
  }
  return nearest;
}

function measureWall(model: PartModel, bore: Bore, withinMm: number): Wall | undefined {
  const { frame, thread } = bore.feature;
  const outerRadius = thread ? thread.majorMm / 2 : bore.radiusMm;
  const walls: Wall[] = [];
  for (const [owner, { point, distance, away }] of facesBeside(model, bore, outerRadius + withinMm)) {
    const neighbour = model.features[owner];
    if (distance <= bore.radiusMm && meantToMeet(bore, neighbour)) continue;
    const exact = distanceToRound(bore, neighbour);
    const trusted = exact !== undefined && (distance <= bore.radiusMm || Math.abs(exact - distance) < 0.2);
    const inwards = outerRadius / Math.hypot(point[0], point[1]);
    walls.push({
      thicknessMm: (trusted ? exact : distance) - outerRadius,
      from: toWorld(frame, [point[0] * inwards, point[1] * inwards, point[2]]),
      to: toWorld(frame, point),
      away,
      neighbour,
    });
  }
  const thinnest = least(walls, (wall) => wall.thicknessMm);
  return thinnest && thinnest.thicknessMm < withinMm - TOUCH_MM ? thinnest : undefined;
}

/** The thinnest wall round a bore, if there is one of less than `withinMm`. */
export function thinnestWall(model: PartModel, bore: Bore, withinMm: number): Wall | undefined {
  return model.memo.recall(`${withinMm}${model.keys[bore.index]}`, () => ({
    value: measureWall(model, bore, withinMm),
    bounds: grown(boundsOfShape(bore.feature), withinMm + (bore.feature.thread?.pitchMm ?? 0)),
  }));
}
