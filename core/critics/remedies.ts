/** Turns a change of size or place, in mm, into new values for the keys of a feature. An expression stays one. */
import { FEATURE_TYPES, type Feature } from '../design/features/index.ts';
import type { ResolvedFeature } from '../design/resolve.ts';
import type { Design, Part } from '../design/schema.ts';
import { MM_PER, rounded, type Units } from '../design/units.ts';
import { lengthSchema, pointSchema, type Length } from '../design/values.ts';
import type { Vec3 } from '../maths/vector.ts';
import type { Change, Fix } from './finding.ts';

const DIAMETER_KEYS: Record<string, string> = { counterbore: 'counterboreDiameter', bore: 'innerDiameter' };

/** Each method gives one fix, or none where the feature has no such key. */
export class Remedies {
  private readonly part: string;
  private readonly features: Map<string, Feature>;
  private readonly parameters: Map<string, Length>;
  private readonly units: Units;

  constructor(design: Design, part: Part) {
    this.part = part.id;
    this.features = new Map(part.features.map((feature) => [feature.id, feature]));
    this.parameters = new Map(Object.entries(design.parameters ?? {}));
    this.units = design.units ?? 'mm';
  }

  /** A copy has no keys of its own, so its original's are set. */
  set(label: string, { source, found }: ResolvedFeature, values: Record<string, unknown>): Fix[] {
    // The sizes and places of an imported body are its file's.
    if (found && Object.keys(values).some((key) => !['tolerance', 'finish', 'thread'].includes(key)))
      return [];
    return [{ label, changes: [{ part: this.part, feature: source, values }] }];
  }

  grow(label: string, shape: ResolvedFeature, key: string, byMm: number): Fix[] {
    const feature = this.features.get(shape.source);
    const hasKey = feature && FEATURE_TYPES[feature.type].fields.some((field) => field.key === key);
    const typed = lengthSchema.safeParse(feature?.[key] ?? (key === 'cornerRadius' ? 0 : undefined)).data;
    return hasKey && typed !== undefined ? this.set(label, shape, { [key]: this.shifted(typed, byMm) }) : [];
  }

  /** A hole for a screw takes its size from the screw. */
  diameter(label: string, shape: ResolvedFeature, toMm: number): Fix[] {
    if (shape.shape.form !== 'round' || shape.thread || shape.clears) return [];
    const key = DIAMETER_KEYS[shape.detail ?? ''] ?? 'diameter';
    return this.grow(label, shape, key, toMm - 2 * shape.shape.radius);
  }

  shorten(label: string, shape: ResolvedFeature, byMm: number): Fix[] {
    const isSpent = shape.shape.form === 'turned' || shape.shape.length <= byMm;
    const key = shape.detail === 'counterbore' ? 'counterboreDepth' : 'depth';
    return shape.through || isSpent ? [] : this.grow(label, shape, key, -byMm);
  }

  move(label: string, shape: ResolvedFeature, byMm: Vec3): Fix[] {
    const at = pointSchema.safeParse(this.features.get(shape.id)?.at ?? [0, 0, 0]).data;
    return at && shape.source === shape.id
      ? this.set(label, shape, { at: at.map((typed, axis) => this.shifted(typed, byMm[axis])) })
      : [];
  }

  /** A size of the body. Where a parameter gives it, that is changed, so that what is placed by it follows. */
  bodySize(label: string, shape: ResolvedFeature, key: string, byMm: number, axis?: number): Fix[] {
    const value = this.features.get(shape.source)?.[key];
    const sizes = axis === undefined ? [value] : (pointSchema.safeParse(value).data ?? []);
    const typed = lengthSchema.safeParse(sizes[axis ?? 0]).data;
    if (typed === undefined) return [];
    const parameter = String(typed).trim();
    const definition = this.parameters.get(parameter);
    if (definition !== undefined) {
      const change: Change = { parameter, value: this.shifted(definition, byMm) };
      return [{ label: `${label} (${parameter})`, changes: [change] }];
    }
    const now = sizes.map((size, i) => (i === (axis ?? 0) ? this.shifted(typed, byMm) : size));
    return this.set(label, shape, { [key]: axis === undefined ? now[0] : now });
  }

  private shifted(typed: Length, byMm: number): Length {
    return shifted(typed, byMm, this.units);
  }
}

export function shifted(typed: Length, byMm: number, units: Units): Length {
  const by = rounded(byMm / MM_PER[units], 6);
  if (by === 0) return typed;
  return typeof typed === 'number'
    ? rounded(typed + by, 6)
    : `${typed} ${by < 0 ? '-' : '+'} ${Math.abs(by)}`;
}

/** The next length up that a designer would type: a tenth of a millimetre, or five thousandths of an inch. */
export function roundedUp(mm: number, units: Units): number {
  const step = units === 'mm' ? 0.1 : 0.127;
  return step * Math.ceil(mm / step - 1e-3);
}
