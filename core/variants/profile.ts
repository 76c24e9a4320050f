/** What a part is compared by: its code, its sizes and a trait for each thing that the planner plans. */
import type { ResolvedFeature } from '../design/resolve.ts';
import { isAxial } from '../design/shapes/shape.ts';
import { localBounds } from '../design/shapes/space.ts';
import { rounded } from '../design/units.ts';
import { isBody } from '../geometry/build.ts';
import { sizeOf } from '../maths/frame.ts';
import { parallel, type Vec3 } from '../maths/vector.ts';
import type { Job } from '../process/job.ts';
import { subjectsOf, type Subject } from '../process/subjects.ts';
import { gradeOf } from '../process/tooling.ts';
import { codeOf, formOf } from './classify.ts';
import type { Profile, Trait } from './released.ts';

function kindOf(feature: ResolvedFeature): string {
  const { detail, shape, thread, type } = feature;
  if (isBody(feature)) return isAxial(feature) ? 'turned section' : 'body';
  if (detail && detail !== 'bore') return detail;
  if (shape.form === 'round') return thread ? 'tapped hole' : 'hole';
  if (shape.form !== 'block') return shape.form === 'prism' ? 'drawn cut' : 'turned cut';
  return type === 'slot' || type === 'pocket' ? type : 'step';
}

function traitOf({ model }: Job, { name, index, shapes, facts }: Subject, axis: Vec3): Trait {
  const feature = model.features[index];
  const [x, y, z] = sizeOf(localBounds(feature.shape));
  // A cut that goes through is as deep as the material, and not as its shape.
  const depth = typeof facts === 'object' && typeof facts.depth === 'number' ? facts.depth : z;
  const kind = kindOf(feature);
  const sizes = kind === 'body' ? [x, y, z].sort((a, b) => b - a) : [Math.max(x, y), Math.min(x, y), depth];
  return {
    name,
    kind,
    sizesMm: sizes.map((mm) => rounded(mm, 2)),
    grade: gradeOf(feature, sizes[1]),
    finishRa: feature.finishRa,
    isAcross: kind !== 'body' && !feature.blend && !parallel(feature.frame.z, axis),
    count: shapes.length,
  };
}

/** Undefined for a part that has no solid. */
export function profileOf(job: Job): Profile | undefined {
  if (job.model.surface.triangleCount === 0) return undefined;
  const form = formOf(job);
  return {
    code: codeOf(job, form),
    material: job.material.name,
    sizesMm: form.sizesMm.map((mm) => rounded(mm, 2)),
    traits: subjectsOf(job).map((subject) => traitOf(job, subject, form.axis)),
  };
}
