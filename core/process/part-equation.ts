/** Writes a built part as a Boolean equation over property sets, which is what rules read. */
import type { ResolvedFeature } from '../design/resolve.ts';
import type { Shape } from '../design/shapes/shape.ts';
import { localBounds } from '../design/shapes/space.ts';
import { inUnits } from '../design/units.ts';
import { equationOf, type SetSymbol, type Term, type Value } from '../equation/equation.ts';
import { gradeWithin, toleranceWidthMm } from '../factory/fits.ts';
import { settingOf } from '../factory/lookup.ts';
import { sizeOf } from '../maths/frame.ts';
import type { Job } from './job.ts';
import type { Subject } from './subjects.ts';

function toleranceProperties(
  { tolerance }: ResolvedFeature,
  sizeMm: number,
  job: Job,
): Record<string, Value> {
  if (!tolerance) return { tolerance: settingOf(job.factory, 'generalToleranceMm'), callout: '' };
  const widthMm = toleranceWidthMm(tolerance, sizeMm);
  return 'grade' in tolerance
    ? {
        tolerance: widthMm / 2,
        grade: tolerance.grade,
        fit: tolerance.letter,
        callout: ` ${tolerance.letter}${tolerance.grade}`,
      }
    : {
        tolerance: widthMm / 2,
        grade: gradeWithin(widthMm, sizeMm),
        callout: ` ±${inUnits(widthMm / 2, job.units)}`,
      };
}

function formOf(shape: Shape): Record<string, Value> {
  if (shape.form === 'round')
    return { form: 'CYLINDER', height: shape.length, radius: shape.radius, diameter: 2 * shape.radius };
  if (shape.form !== 'block') return { form: 'FORMED' };
  return {
    form: 'BLOCK',
    height: shape.length,
    width: shape.size[0],
    depth: shape.size[1],
    corner_radius: shape.cornerRadius,
  };
}

function symbolOf({ name, index, features }: Subject, role: string, job: Job): SetSymbol {
  const feature = job.model.features[index];
  const { source, type, detail, shape, thread, finishRa } = feature;
  const sizeMm = Math.max(...sizeOf(localBounds(shape)).slice(0, 2));
  const quality = toleranceProperties(feature, sizeMm, job);
  const properties: Record<string, Value> = {
    subject: name,
    name: source,
    features,
    type,
    detail: detail ?? type,
    role,
    state: 'finished',
    size: sizeMm,
    ...formOf(shape),
    ...quality,
    ...(thread && { tapped: thread.name, pitch: thread.pitchMm }),
    ...(finishRa && { finish: finishRa, callout: `${String(quality.callout)}, Ra ${finishRa}` }),
  };
  return { name, subject: name, properties: new Map(Object.entries(properties)) };
}

/** A blend counts as a cut even where the model adds it: on the machine, it is what a cutter leaves. */
export function partEquation(job: Job, subjects: Subject[]): Term {
  const body = subjects.find(
    ({ index, facts }) => facts === undefined && job.model.features[index].op === 'add',
  );
  const terms = subjects.map((subject) => {
    const { op } = job.model.features[subject.index];
    const role = subject.facts === undefined ? (subject === body ? 'body' : 'added') : 'cut';
    return { op: role === 'cut' ? 'cut' : op, symbol: symbolOf(subject, role, job) } as const;
  });
  return equationOf(terms);
}
