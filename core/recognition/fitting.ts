/**
 * Fits a true surface to facets. Their normals give a first guess in closed form; Gauss–Newton steps then bring it
 * through their vertices, which a CAD system puts on the surface itself.
 */
import { EigenvalueDecomposition, LuDecomposition, Matrix } from 'ml-matrix';
import { range, sum } from '../maths/collections.ts';
import { frameAlong, toLocal, toWorld } from '../maths/frame.ts';
import { add, along, cross, dot, magnitude, normalise, scale, subtract, type Vec3 } from '../maths/vector.ts';
import { footOf, isRounded, liesOn, type Fit } from './surfaces.ts';

export interface Sample {
  centre: Vec3;
  normal: Vec3;
  area: number;
}

export type Curved = Exclude<Fit['kind'], 'plane'>;

const [MAX_POINTS, MAX_SAMPLES, MAX_STEPS] = [80, 300, 14];

/** A facet stands at most this far from square to its surface. */
export const FACET_COSINE = Math.cos((25 * Math.PI) / 180);

/** Spread through the list, without falling into step with the rows of a mesh. */
const thinned = <T>(items: T[], most: number): T[] =>
  items.length <= most
    ? items
    : range(most).map((i) => items[Math.floor(((i * 0.618034) % 1) * items.length)]);

const meanOf = (points: Vec3[]): Vec3 => scale(points.reduce(add), 1 / points.length);

/** The sums of the products of each two columns. */
function momentsOf(rows: number[][]): number[][] {
  const moments = rows[0].map(() => rows[0].map(() => 0));
  for (const row of rows)
    for (let i = 0; i < row.length; i++)
      for (let j = 0; j < row.length; j++) moments[i][j] += row[i] * row[j];
  return moments;
}

/** The last column is the one to match. A faint pull to zero settles what the rows leave open. */
function leastSquares(rows: number[][]): number[] {
  const moments = momentsOf(rows).slice(0, -1);
  const left = moments.map((row, i) =>
    row.slice(0, -1).map((value, j) => (i === j ? value * (1 + 1e-11) + 1e-18 : value)),
  );
  const factors = new LuDecomposition(left);
  return factors.isSingular()
    ? left.map(() => 0)
    : factors.solve(Matrix.columnVector(moments.map((row) => row[left.length]))).to1DArray();
}

/** The directions in which some vectors spread, the least first. */
function spreadsOf(vectors: number[][]): Vec3[] {
  const { eigenvectorMatrix: columns } = new EigenvalueDecomposition(momentsOf(vectors), {
    assumeSymmetric: true,
  });
  return range(3).map((i) => [columns.get(0, i), columns.get(1, i), columns.get(2, i)]);
}

/** The centre and then the radius of the circle, or the sphere, nearest some points. */
function roundThrough(points: number[][]): number[] {
  const solved = leastSquares(
    points.map((point) => [...point.map((value) => 2 * value), 1, sum(point, (value) => value ** 2)]),
  );
  const centre = solved.slice(0, -1);
  return [...centre, Math.sqrt(solved[centre.length] + sum(centre, (value) => value ** 2))];
}

/** The direction that facets most nearly run along, and the mean sine by which they lean from it. */
function leanOf(samples: Sample[]): { axis: Vec3; lean: number } {
  const [axis] = spreadsOf(samples.map(({ normal, area }) => scale(normal, Math.sqrt(area))));
  return {
    axis,
    lean:
      sum(samples, ({ normal, area }) => area * Math.abs(dot(normal, axis))) /
      sum(samples, ({ area }) => area),
  };
}

/** With their mean taken from each, the normals of a cone lie in a plane. */
function aboutMean(samples: Sample[]): Sample[] {
  const mean = scale(
    samples.map(({ normal, area }) => scale(normal, area)).reduce(add),
    1 / sum(samples, ({ area }) => area),
  );
  return samples.map((sample) => ({ ...sample, normal: subtract(sample.normal, mean) }));
}

const BLANK = { radius: 0, angle: 0, tube: 0 };

/** Points and samples are measured from their own middle. */
const GUESSES: Record<Curved, (points: Vec3[], samples: Sample[]) => Fit[]> = {
  cylinder(points, samples) {
    const { axis, lean } = leanOf(samples);
    if (lean > 0.08) return [];
    const frame = frameAlong([0, 0, 0], axis);
    const [x, y, radius] = roundThrough(points.map((point) => toLocal(frame, point).slice(0, 2)));
    return [{ ...BLANK, kind: 'cylinder', point: toWorld(frame, [x, y, 0]), axis, radius }];
  },
  // Its normals lie on a circle square to the axis, and every facet's plane holds the apex.
  cone(points, samples) {
    const { axis } = leanOf(aboutMean(samples));
    const [x, y, z] = leastSquares(
      samples.map(({ normal, centre, area }) =>
        [...normal, dot(normal, centre)].map((value) => value * Math.sqrt(area)),
      ),
    );
    // Irregular facets miss the apex of a steep cone by far; its points still lie nearly on a circle.
    const frame = frameAlong([0, 0, 0], axis);
    const [u, v] = roundThrough(points.map((point) => toLocal(frame, point).slice(0, 2)));
    return [along([x, y, z], axis, -dot([x, y, z], axis)), toWorld(frame, [u, v, 0])].map((centre) => {
      const line: Fit = { ...BLANK, kind: 'cone', point: centre, axis };
      const [radius, slope] = leastSquares(
        points.map((point) => footOf(line, point)).map((foot) => [1, foot.z, foot.r]),
      );
      return { ...line, radius, angle: Math.atan(slope) };
    });
  },
  sphere(points) {
    const [x, y, z, tube] = roundThrough(points);
    return [{ ...BLANK, kind: 'sphere', point: [x, y, z], axis: [0, 0, 1], tube }];
  },
  // Every normal meets the axis: a · (p × n) + b · n = 0, for its direction a and its moment b.
  torus(points, samples) {
    const rows = samples.map(({ centre, normal, area }) =>
      [cross(centre, normal), normal].map((part) => scale(part, Math.sqrt(area))),
    );
    const shares = range(3).map((i) => leastSquares(rows.map(([turn, normal]) => [...normal, turn[i]])));
    const rests = rows.map(([turn, normal]) =>
      turn.map((value, i) => value - sum(range(3), (j) => shares[i][j] * normal[j])),
    );
    return spreadsOf(rests)
      .slice(0, 2)
      .map((axis) => {
        const [x, y, z] = range(3).map((j) => -sum(range(3), (i) => shares[i][j] * axis[i]));
        const line: Fit = { ...BLANK, kind: 'torus', point: cross(axis, [x, y, z]), axis };
        const [radius, height, tube] = roundThrough(
          points.map((point) => footOf(line, point)).map((foot) => [foot.r, foot.z]),
        );
        return { ...line, point: along(line.point, axis, height), radius, tube };
      });
  },
};

/** Which of two tilts, three shifts, the radius, the angle and the tube each kind may change. */
const FREEDOMS: Record<Curved, number[]> = {
  cylinder: [0, 1, 2, 3, 5],
  cone: [0, 1, 2, 3, 5, 6],
  sphere: [2, 3, 4, 7],
  torus: [0, 1, 2, 3, 4, 5, 7],
};

const missOf = (fit: Fit, points: Vec3[]): number =>
  Math.sqrt(sum(points, (point) => footOf(fit, point).distance ** 2) / points.length);

function stepped(fit: Fit, points: Vec3[], free: number[]): Fit {
  const { x, y, z } = frameAlong(fit.point, fit.axis);
  const rows = points.map((point) => {
    const foot = footOf(fit, point);
    const { normal, outwards } = foot;
    const lever = cross(subtract(point, fit.point), normal);
    const swing = (foot.r - fit.radius) * Math.sin(fit.angle) + foot.z * Math.cos(fit.angle);
    const all = [
      dot(lever, x),
      dot(lever, y),
      dot(normal, x),
      dot(normal, y),
      dot(normal, z),
      dot(normal, outwards),
      swing,
      1,
    ];
    return [...free.map((i) => all[i]), foot.distance];
  });
  const solved = leastSquares(rows);
  const by = range(8).map((i) => solved[free.indexOf(i)] ?? 0);
  return {
    kind: fit.kind,
    axis: normalise(along(along(z, y, -by[0]), x, by[1])),
    point: toWorld({ origin: fit.point, x, y, z }, [by[2], by[3], by[4]]),
    radius: fit.radius + by[5],
    angle: fit.angle + by[6],
    tube: fit.tube + by[7],
  };
}

export function refined(start: Fit, all: Vec3[]): Fit {
  if (start.kind === 'plane') return start;
  const points = thinned(all, MAX_POINTS);
  let [best, least] = [start, missOf(start, points)];
  for (let [step, fit, stalls] = [0, start, 0]; step < MAX_STEPS && stalls < 2; step++) {
    fit = stepped(fit, points, FREEDOMS[start.kind]);
    const miss = missOf(fit, points);
    stalls = miss < 0.8 * least ? 0 : stalls + 1;
    if (miss < least) [best, least] = [fit, miss];
  }
  return best;
}

/** 1 where the facets look the way of the surface's normal, −1 where they look against it, and 0 if they stray. */
export function senseOf(fit: Fit, samples: Sample[]): number {
  const area = sum(samples, (sample) => sample.area);
  const agreeing = sum(samples, ({ centre, normal, area: own }) => {
    const cosine = dot(footOf(fit, centre).normal, normal);
    return Math.abs(cosine) > FACET_COSINE ? Math.sign(cosine) * own : 0;
  });
  return Math.abs(agreeing) > 0.97 * area ? Math.sign(agreeing) : 0;
}

/** The first of some kinds of surface that passes within `withinMm` of every point. */
export function fitCurved(
  kinds: Curved[],
  all: Vec3[],
  samples: Sample[],
  withinMm: number,
): Fit | undefined {
  const some = thinned(all, MAX_POINTS);
  const middle = meanOf(some);
  const points = some.map((point) => subtract(point, middle));
  const size = Math.max(...points.map(magnitude));
  const centred = thinned(samples, MAX_SAMPLES).map((sample) => ({
    ...sample,
    centre: subtract(sample.centre, middle),
  }));
  // The two rims of a wall or a band that is not quite round still lie on some sphere or torus, or nearly.
  const [isWall, isBand] = [leanOf(centred).lean < 1e-3, leanOf(aboutMean(centred)).lean < 5e-4];
  for (const kind of kinds) {
    if (
      all.length <= FREEDOMS[kind].length ||
      (isWall && kind !== 'cylinder') ||
      (isBand && (kind === 'sphere' || kind === 'torus'))
    )
      continue;
    for (const guess of GUESSES[kind](points, centred)) {
      if (!(missOf(guess, points) < 0.05 * size)) continue;
      const local = refined(guess, points);
      const fit = { ...local, point: add(local.point, middle) };
      const isSane =
        Math.abs(fit.radius) + fit.tube < 500 * size &&
        (isRounded(fit) ? fit.tube > 0 : Math.cos(fit.angle) > 0.02);
      if (isSane && liesOn(fit, all, withinMm) && senseOf(fit, samples) !== 0) return fit;
    }
  }
  return undefined;
}
