/** Writes a built part as a Boolean equation over property sets, which is what rules read. */
import type { ResolvedFeature } from '../design/resolve.ts';
import type { Part } from '../design/schema.ts';
import type { Shape } from '../design/shapes/shape.ts';
import { calloutOf } from '../design/tolerance.ts';
import { MM_PER, rounded, type Units } from '../design/units.ts';
import { equationOf, type SetSymbol, type Term, type Value } from '../equation/equation.ts';
import { gradeWithin, leewayMm, toleranceWidthMm } from '../factory/fits.ts';
import { settingOf } from '../factory/lookup.ts';
import { sum } from '../maths/collections.ts';
import { finishOf, unique } from './written-equation.ts';
import type { Job } from './job.ts';
import { fitSizeMm } from './limits.ts';
import { titleOf, type Subject } from './subjects.ts';

function toleranceProperties(
  { tolerance }: ResolvedFeature,
  sizeMm: number,
  job: Job,
): Record<string, Value> {
  if (!tolerance) return { tolerance: settingOf(job.factory, 'generalToleranceMm'), callout: '' };
  const shared = { tolerance: leewayMm(tolerance, sizeMm), callout: ` ${calloutOf(tolerance, job.units)}` };
  return 'grade' in tolerance
    ? { ...shared, grade: tolerance.grade, fit: tolerance.letter }
    : { ...shared, grade: gradeWithin(toleranceWidthMm(tolerance, sizeMm), sizeMm) };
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

function symbolOf(
  { name, index, features }: Subject,
  role: string,
  job: Job,
  part: Part,
  inMm: boolean,
): SetSymbol {
  const feature = job.model.features[index];
  const { source, type, detail, shape, thread, finishRa, isInherited } = feature;
  const identity = { subject: name, features, role, state: 'finished', leave: 0 };
  if (isInherited) {
    const whole = { ...identity, name: String(part.from), form: 'COMPLEX', made_from: String(part.from) };
    return { name: whole.name, subject: name, properties: new Map(Object.entries(whole)) };
  }
  const sizeMm = fitSizeMm(job.model, feature);
  const quality = toleranceProperties(feature, sizeMm, job);
  const criticalGrade = job.factory.settings.find((row) => row.name === 'criticalGrade')?.value ?? 0;
  const isSized = !thread && (role === 'cut' || (role === 'added' && job.blank.kind === 'bar'));
  const isCritical = isSized && Number(quality.grade) <= criticalGrade;
  const lengths = { size: sizeMm, ...formOf(shape), ...quality, ...(thread && { pitch: thread.pitchMm }) };
  const properties: Record<string, Value> = {
    ...part.features.find(({ id }) => id === source)?.properties,
    ...identity,
    name: source,
    title: titleOf(feature),
    type,
    detail: detail ?? type,
    ...(inMm ? lengths : asDrawn(lengths, feature, job.units)),
    accuracy: isCritical ? 'close' : 'plain',
    ...(isCritical && { critical: 1 }),
    ...(thread && { tapped: thread.name }),
    ...(finishRa && { finish: finishRa, callout: `${String(quality.callout)}, Ra ${finishRa}` }),
  };
  return { name, subject: name, properties: new Map(Object.entries(properties)) };
}

/** For classic rules: lengths in the design's units, and a thread at its nominal size and not at its tap drill's. */
function asDrawn(
  values: Record<string, Value>,
  { thread }: ResolvedFeature,
  units: Units,
): Record<string, Value> {
  const nominal = { ...values, ...(thread && { radius: thread.majorMm / 2, diameter: thread.majorMm }) };
  return Object.fromEntries(
    Object.entries(nominal).map(([key, value]) => [
      key,
      typeof value === 'number' && key !== 'grade' ? rounded(value / MM_PER[units], 9) : value,
    ]),
  );
}

/** A blend counts as a cut even where the model adds it: on the machine, it is what a cutter leaves. */
export function partEquation(job: Job, subjects: Subject[], part: Part, inMm: boolean): Term {
  const { features, surface } = job.model;
  const body = subjects.find(({ index, facts }) => facts === undefined && features[index].op === 'add');
  const areaMm2 = sum(surface.areas, (area) => area);
  const taken = new Set(subjects.map(({ name }) => name));
  const coated = new Set<string>();
  const terms = subjects.map((subject) => {
    const { op, source, isInherited } = features[subject.index];
    // Nothing can be left standing on a part that is already made.
    const grown = part.from === undefined ? 'added' : 'joined';
    const role = subject.facts === undefined ? (subject === body ? 'body' : grown) : 'cut';
    const own = isInherited || coated.has(source) ? undefined : part.features.find(({ id }) => id === source);
    coated.add(source);
    const scope = role === 'body' ? 'all over' : `on ${source} only`;
    const appended =
      own &&
      finishOf(own, unique(`${source}-finish`, taken), { features: subject.features, scope, area: areaMm2 });
    return {
      op: role === 'cut' ? 'cut' : op,
      symbol: { ...symbolOf(subject, role, job, part, inMm), appended },
    } as const;
  });
  const whole = { features: body?.features ?? [], scope: 'all over', area: areaMm2 };
  return { ...equationOf(terms), appended: finishOf(part, unique('finish', taken), whole) };
}
