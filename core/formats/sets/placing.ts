/** Where a set lies: it is turned about X, then Y, then Z, and then moved. What is appended acts after that. */
import { rounded } from '../../design/units.ts';
import { InputError } from '../../input/errors.ts';
import { turnedBy, within, WORLD, type Frame } from '../../maths/frame.ts';
import type { Vec3 } from '../../maths/vector.ts';
import type { PropertySet, Values } from './text.ts';

const isPlacing = (key: string): boolean => /^(translate|rotate)_[xyz]$/.test(key);

export const withoutPlacing = (values: Values): Values =>
  Object.fromEntries(Object.entries(values).filter(([key]) => !isPlacing(key)));

export const tidied = ([x, y, z]: Vec3): Vec3 => [rounded(x, 9), rounded(y, 9), rounded(z, 9)];

function frameOf({ values, place }: PropertySet): Frame {
  function triple(stem: string): Vec3 {
    const [x, y, z] = ['x', 'y', 'z'].map((axis) => {
      const value = values[`${stem}_${axis}`] ?? 0;
      if (typeof value === 'number') return value;
      throw new InputError(`${stem}_${axis} must be a number, not "${value}"`, place);
    });
    return [x, y, z];
  }
  const axes = [WORLD.x, WORLD.y, WORLD.z];
  const turned = triple('rotate').reduce((frame, degrees, i) => turnedBy(frame, degrees, axes[i]), WORLD);
  return { ...turned, origin: triple('translate') };
}

/** The first of the sets acts first. */
export const placedBy = (outer: Frame, sets: PropertySet[]): Frame =>
  sets.reduceRight((frame, set) => within(frame, frameOf(set)), outer);

/** Degrees about X, then Y, then Z. */
export function anglesOf({ x, y, z }: Frame): Vec3 {
  const degrees = (sine: number, cosine: number): number =>
    rounded((Math.atan2(sine, cosine) * 180) / Math.PI, 6);
  const level = Math.hypot(x[0], x[1]);
  return level < 1e-9
    ? [degrees(-z[1], y[1]), degrees(-x[2], 0), 0]
    : [degrees(y[2], z[2]), degrees(-x[2], level), degrees(x[1], x[0])];
}
