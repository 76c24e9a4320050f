/** Writes a built part as a Boolean equation over property sets, which is what rules read. */
import type { ResolvedFeature } from '../design/resolve.ts';
import { inUnits } from '../design/units.ts';
import {
  isTerm,
  type Node,
  type Operator,
  type SetSymbol,
  type Term,
  type Value,
} from '../equation/equation.ts';
import { gradeWithin, toleranceWidthMm } from '../factory/fits.ts';
import { settingOf } from '../factory/lookup.ts';
import type { Job } from './job.ts';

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

function symbolOf(feature: ResolvedFeature, role: string, job: Job): SetSymbol {
  const { id, shape, thread, finishRa } = feature;
  const sizeMm = shape.form === 'round' ? 2 * shape.radius : Math.max(...shape.size);
  const quality = toleranceProperties(feature, sizeMm, job);
  const properties: Record<string, Value> = {
    name: id,
    type: feature.type,
    role,
    state: 'finished',
    size: sizeMm,
    height: shape.length,
    ...(shape.form === 'round'
      ? { form: 'CYLINDER', radius: shape.radius, diameter: sizeMm }
      : { form: 'BLOCK', width: shape.size[0], depth: shape.size[1], corner_radius: shape.cornerRadius }),
    ...quality,
    ...(thread && { tapped: thread.name, pitch: thread.pitchMm }),
    ...(finishRa && { finish: finishRa, callout: `${String(quality.callout)}, Ra ${finishRa}` }),
  };
  return { name: id, subject: id, properties: new Map(Object.entries(properties)) };
}

/** A cut that has left no face is left out: there is nothing to make. */
export function partEquation(job: Job): Term {
  const { features, surface } = job.model;
  let equation: Node | undefined;
  const join = (left: Node, operator: Operator, right: Node): Term => ({
    operator,
    operands: isTerm(left) && left.operator === operator ? [...left.operands, right] : [left, right],
  });
  for (const [index, feature] of features.entries()) {
    if (!equation) equation = feature.op === 'add' ? symbolOf(feature, 'body', job) : undefined;
    else if (feature.op === 'add') equation = join(equation, '+', symbolOf(feature, 'added', job));
    else if (feature.op === 'intersect') equation = join(equation, '&', symbolOf(feature, 'added', job));
    else if (surface.trianglesOf(index).length > 0) {
      equation = join(equation, '&', { operator: '~', operands: [symbolOf(feature, 'cut', job)] });
    }
  }
  return equation && isTerm(equation) && equation.operator === '&'
    ? equation
    : { operator: '&', operands: equation ? [equation] : [] };
}
