/** Gives cuts the lengths that depend on what is already there: right through, and open at the entry. */
import type { ResolvedFeature } from '../design/resolve.ts';
import { toLocal, toWorld } from '../maths/frame.ts';
import { along, type Vec3 } from '../maths/vector.ts';
import { contains, outlineOf, sectionOf, worldCorners } from './shapes.ts';

const CLEAR_MM = 0.01;
const LEAD_IN_STEPS = 16;

function isSolid(features: ResolvedFeature[], added: ResolvedFeature[], point: Vec3): boolean {
  if (!added.some((feature) => contains(feature, point))) return false;
  return features.reduce((solid, feature) => {
    if (feature.op === 'add') return solid || contains(feature, point);
    return solid && contains(feature, point) === (feature.op === 'intersect');
  }, false);
}

/**
 * How far behind its entry a cut must start for its whole rim to be in the air. Zero for a buried entry, and
 * for one beside a wall more than two diameters high: those stay as typed, and the planner finds them blocked.
 */
function leadIn({ frame, shape }: ResolvedFeature, solidAt: (point: Vec3) => boolean): number {
  if (solidAt(along(frame.origin, frame.z, -CLEAR_MM))) return 0;
  const outline = outlineOf(shape, -CLEAR_MM);
  const rim = outline.filter((_, i) => outline.length <= 4 || i % 4 === 0);
  const step = Math.min(...sectionOf(shape).half) / 4;
  for (let steps = 0; steps <= LEAD_IN_STEPS; steps++) {
    const z = -CLEAR_MM - steps * step;
    if (!rim.some(([x, y]) => solidAt(toWorld(frame, [x, y, z])))) return steps && (steps + 1) * step;
  }
  return 0;
}

export function extendCuts(features: ResolvedFeature[]): ResolvedFeature[] {
  const done: ResolvedFeature[] = [];
  const added: ResolvedFeature[] = [];
  for (const feature of features) {
    const { frame, shape } = feature;
    const length = feature.through
      ? added.flatMap(worldCorners).reduce((far, corner) => Math.max(far, toLocal(frame, corner)[2]), 0) + 1
      : shape.length;
    const lead = feature.entered ? leadIn(feature, (point) => isSolid(done, added, point)) : 0;
    done.push({
      ...feature,
      frame: { ...frame, origin: along(frame.origin, frame.z, -lead) },
      shape: { ...shape, length: length + lead },
    });
    if (feature.op === 'add') added.push(feature);
  }
  return done;
}
