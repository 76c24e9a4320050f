/** Evaluates a design into shapes in millimetres. A broken feature becomes a problem; the rest goes on. */
import { parseFit, type Tolerance } from '../factory/fits.ts';
import { InputError } from '../input/errors.ts';
import { magnitude, normalise, type Vec3 } from '../maths/vector.ts';
import type { PlacedShape, Reader } from './features/feature-type.ts';
import { FEATURE_TYPES, type Feature } from './features/index.ts';
import { evaluator, type Evaluate } from './parameters.ts';
import type { Design, Path } from './schema.ts';
import { MM_PER, type Units } from './units.ts';
import type { Length } from './values.ts';

const MAX_LENGTH_MM = 100_000;
const MIN_SIZE_MM = 0.01;

export interface Problem {
  path: Path;
  message: string;
  part?: string;
  feature?: string;
}

export interface ResolvedFeature extends PlacedShape {
  id: string;
  type: Feature['type'];
  tolerance?: Tolerance;
  finishRa?: number;
}

export interface ResolvedPart {
  id: string;
  features: ResolvedFeature[];
}

function readerFor(evaluate: Evaluate, units: Units): Reader {
  const read: Reader = {
    fail(key, reason) {
      throw new InputError(reason, { where: key });
    },
    blame(key, action) {
      try {
        return action();
      } catch (error) {
        if (error instanceof InputError) read.fail(key, error.reason);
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
    point: (key, [x, y, z] = [0, 0, 0]): Vec3 => [
      read.length(key, x),
      read.length(key, y),
      read.length(key, z),
    ],
    direction(key, value) {
      const size = magnitude(value);
      return size > 1e-9 && size < 1e9
        ? normalise(value)
        : read.fail(key, 'must point somewhere, as [0, 0, -1] does');
    },
  };
  return read;
}

/** A parameter may be named like a fit ("t1"); it then means the parameter. */
function toleranceOf(value: Length, design: Design, read: Reader): Tolerance {
  const isParameter = Object.hasOwn(design.parameters ?? {}, value);
  const fit = typeof value === 'string' && !isParameter && read.blame('tolerance', () => parseFit(value));
  if (fit) return fit;
  const plusMinusMm = read.length(
    'tolerance',
    typeof value === 'string' ? value.replace(/^\s*(±|\+\/-)/, '') : value,
  );
  return plusMinusMm > 0 ? { plusMinusMm } : read.fail('tolerance', 'must be greater than zero');
}

function resolveFeature(feature: Feature, design: Design, read: Reader): ResolvedFeature {
  const { id, type, tolerance, finish } = feature;
  if (finish !== undefined && finish <= 0) read.fail('finish', 'must be greater than zero');
  return {
    id,
    type,
    ...FEATURE_TYPES[type].place(feature, read),
    tolerance: tolerance === undefined ? undefined : toleranceOf(tolerance, design, read),
    finishRa: finish,
  };
}

export function resolveDesign(design: Design): { parts: ResolvedPart[]; problems: Problem[] } {
  const evaluate = evaluator(design);
  const read = readerFor(evaluate, design.units ?? 'mm');
  const problems: Problem[] = [];

  function attempt<T>(site: Omit<Problem, 'message'>, action: () => T): T[] {
    try {
      return [action()];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const { where } = error.place;
      problems.push({ ...site, path: where ? [...site.path, where] : site.path, message: error.reason });
      return [];
    }
  }

  for (const name of Object.keys(design.parameters ?? {})) {
    attempt({ path: ['parameters', name] }, () => evaluate(name));
  }
  const parts = design.parts.map((part, p) => ({
    id: part.id,
    features: part.features.flatMap((feature, f) =>
      attempt({ path: ['parts', p, 'features', f], part: part.id, feature: feature.id }, () =>
        resolveFeature(feature, design, read),
      ),
    ),
  }));
  design.assembly?.forEach(({ at, rotate }, i) =>
    attempt({ path: ['assembly', i] }, () => [read.point('at', at), read.point('rotate', rotate)]),
  );
  return { parts, problems };
}
