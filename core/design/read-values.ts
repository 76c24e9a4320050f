/** Turns a design's typed values into numbers in millimetres, refusing each bad one under its own key. */
import { InputError } from '../input/errors.ts';
import { magnitude, normalise } from '../maths/vector.ts';
import type { Values } from './features/feature-type.ts';
import { evaluator } from './parameters.ts';
import type { Design } from './schema.ts';
import { faultOf } from './shapes/loop.ts';
import type { Corner } from './shapes/shape.ts';
import { formatLength, MM_PER } from './units.ts';

const MAX_LENGTH_MM = 100_000;
const MIN_SIZE_MM = 0.01;
const MAX_COUNT = 5000;

export function valuesOf(design: Design): Values {
  const evaluate = evaluator(design);
  const units = design.units ?? 'mm';
  const read: Values = {
    format: (mm) => formatLength(mm, units),
    fail(key, reason) {
      throw new InputError(reason, { where: key });
    },
    blame(key, action) {
      try {
        return action();
      } catch (error) {
        if (error instanceof InputError) read.fail(error.place.where ?? key, error.reason);
        throw error;
      }
    },
    length(key, value) {
      const mm = read.blame(key, () => evaluate(value)) * MM_PER[units];
      return Math.abs(mm) <= MAX_LENGTH_MM ? mm : read.fail(key, 'is beyond the limit of 100 m');
    },
    positive(key, value) {
      const mm = read.length(key, value);
      if (mm <= 0) read.fail(key, `must be greater than zero, but is ${evaluate(value)}`);
      return mm >= MIN_SIZE_MM ? mm : read.fail(key, `is below the limit of ${MIN_SIZE_MM} mm`);
    },
    number(key, value, least, most) {
      const number = read.blame(key, () => evaluate(value));
      return number >= least && number <= most
        ? number
        : read.fail(key, `must be from ${least} to ${most}, but is ${number}`);
    },
    count(key, value) {
      const number = read.number(key, value, 1, MAX_COUNT);
      return Math.abs(number - Math.round(number)) < 1e-9
        ? Math.round(number)
        : read.fail(key, `must be a whole number, but is ${number}`);
    },
    point: (key, [x, y, z] = [0, 0, 0]) => [read.length(key, x), read.length(key, y), read.length(key, z)],
    direction(key, value) {
      const size = magnitude(value);
      return size > 1e-9 && size < 1e9
        ? normalise(value)
        : read.fail(key, 'must point somewhere, as [0, 0, -1] does');
    },
    profile(key, value) {
      const loop = value.map((corner, i): Corner => {
        const [x, y, radius] = corner.map((length) => read.length(key, length));
        return { point: [x, y], name: `side${i + 1}`, radius };
      });
      const fault = faultOf(loop);
      return fault === undefined ? loop : read.fail(key, fault);
    },
  };
  return read;
}
