/**
 * Finds the faces of a mesh that has none. Triangles in one plane make a facet. A few facets that join smoothly are
 * a seed: if a cylinder, cone, sphere or torus passes through them, it takes in all the neighbours that lie on it.
 * Large seeds go first, so that a torus is not taken for the cones or the strips of its rows.
 */
import { nextCorner } from '../geometry/mesh.ts';
import type { Surface } from '../geometry/surface.ts';
import { least, range, sum } from '../maths/collections.ts';
import { add, dot, magnitude, normalise, scale, subtract, type Vec3 } from '../maths/vector.ts';
import { FACET_COSINE, fitCurved, refined, senseOf, type Curved, type Sample } from './fitting.ts';
import { footOf, isRounded, liesOn, planeThrough, type Fit } from './surfaces.ts';

export interface Segment {
  triangles: number[];
  /** Absent for a free-form face. */
  fit?: Fit;
}

interface Facet extends Sample {
  triangles: number[];
  vertices: number[];
  /** Those that it joins without an edge, each with the vertices that they share. */
  smooth: Map<Facet, number[]>;
  region?: Region;
}

interface Region {
  fit: Fit;
  facets: Facet[];
  /** How far its facets stand off the true surface. */
  sagMm: number;
}

/** A twelve-sided hole is round, and an eight-sided one is not. */
const SMOOTH_COSINE = Math.cos((35 * Math.PI) / 180);
const LEVEL_COSINE = Math.cos((10 * Math.PI) / 180);
const FLAT_COSINE = Math.cos((0.7 * Math.PI) / 180);
const SEEDS: [number, Curved[]][] = [
  [30, ['cylinder', 'cone', 'sphere', 'torus']],
  [12, ['cylinder', 'cone', 'sphere', 'torus']],
  [5, ['cylinder', 'cone']],
  [3, ['cylinder', 'cone']],
];

export const sampleOf = (surface: Surface, triangle: number): Sample => ({
  centre: scale(surface.corners(triangle).reduce(add), 1 / 3),
  normal: surface.normal(triangle),
  area: surface.cosine(triangle, triangle) > 0 ? surface.areas[triangle] : 0,
});

export const verticesIn = ({ indices }: Surface, triangles: number[]): number[] => [
  ...new Set(
    triangles.flatMap((triangle) => [
      indices[3 * triangle],
      indices[3 * triangle + 1],
      indices[3 * triangle + 2],
    ]),
  ),
];

function meanSample(samples: Sample[]): Sample {
  const area = sum(samples, (sample) => sample.area);
  const weighted = (key: 'centre' | 'normal'): Vec3 =>
    samples.map((sample) => scale(sample[key], sample.area)).reduce(add);
  return {
    area,
    centre: area > 0 ? scale(weighted('centre'), 1 / area) : samples[0].centre,
    normal: normalise(weighted('normal')),
  };
}

function facetsOf(surface: Surface, twins: Uint32Array, withinMm: number): Facet[] {
  const owners: (Facet | undefined)[] = Array.from({ length: surface.triangleCount });
  const isSliver = (triangle: number): boolean => {
    const [a, b, c] = surface.corners(triangle);
    return (
      surface.areas[triangle] < 4 * withinMm * Math.max(magnitude(subtract(a, b)), magnitude(subtract(a, c)))
    );
  };
  const facets = range(surface.triangleCount)
    .sort((a, b) => surface.areas[b] - surface.areas[a])
    .flatMap((seed) => {
      if (owners[seed]) return [];
      const facet: Facet = { ...sampleOf(surface, seed), triangles: [seed], vertices: [], smooth: new Map() };
      const isLevel = (point: Vec3): boolean =>
        Math.abs(dot(subtract(point, facet.centre), facet.normal)) <= withinMm;
      const joins = (other: number): boolean =>
        !owners[other] &&
        surface.corners(other).every(isLevel) &&
        (surface.cosine(seed, other) > LEVEL_COSINE || isSliver(other));
      owners[seed] = facet;
      // Where coordinates were rounded, one small triangle tells its plane poorly: the plane is taken anew as it grows.
      for (let before = 0; facet.triangles.length > before;) {
        before = facet.triangles.length;
        for (const triangle of facet.triangles) {
          for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
            const other = Math.floor(twins[edge] / 3);
            if (!joins(other)) continue;
            owners[other] = facet;
            facet.triangles.push(other);
          }
        }
        if (facet.triangles.length > before)
          Object.assign(facet, meanSample(facet.triangles.map((triangle) => sampleOf(surface, triangle))));
      }
      facet.vertices = verticesIn(surface, facet.triangles);
      return facet;
    });
  twins.forEach((twin, edge) => {
    const [own, other] = [owners[Math.floor(edge / 3)], owners[Math.floor(twin / 3)]];
    if (!own || !other || own === other) return;
    if (own.area > 0 && other.area > 0 && dot(own.normal, other.normal) < SMOOTH_COSINE) return;
    own.smooth.set(other, [
      ...(own.smooth.get(other) ?? []),
      surface.indices[edge],
      surface.indices[nextCorner(edge)],
    ]);
  });
  return facets;
}

const freeBeside = (facet: Facet): Facet[] =>
  [...facet.smooth.keys()].filter(({ region, area }) => !region && area > 0);

/** Facets of one face are alike in size, so a seed spreads to those first. */
function seedAt(start: Facet, size: number): Facet[] {
  const [seed, costs] = [new Set<Facet>(), new Map([[start, 0]])];
  while (seed.size < size) {
    const nearest = least(costs, ([, cost]) => cost);
    if (!nearest) break;
    const [facet, cost] = nearest;
    seed.add(facet);
    costs.delete(facet);
    for (const other of freeBeside(facet)) {
      const step =
        1 + 6 * Math.abs(Math.log(other.area / facet.area)) + 40 * (1 - dot(other.normal, facet.normal));
      if (!seed.has(other) && cost + step < (costs.get(other) ?? Infinity)) costs.set(other, cost + step);
    }
  }
  return [...seed];
}

class Segmenter {
  private readonly surface: Surface;
  private readonly withinMm: number;

  constructor(surface: Surface, withinMm: number) {
    [this.surface, this.withinMm] = [surface, withinMm];
  }

  pointsOf(vertices: number[]): Vec3[] {
    return [...new Set(vertices)].map((vertex) => this.surface.vertex(vertex));
  }

  /** Where a mesh was cut by another, the new vertices lie on its facets; those between two facets are still true. */
  fit(seed: Facet[], kinds: Curved[]): Fit | undefined {
    const inner = seed.flatMap(({ smooth }) => seed.flatMap((other) => smooth.get(other) ?? []));
    const [all, exact] = [seed.flatMap(({ vertices }) => vertices), inner].map((vertices) =>
      this.pointsOf(vertices),
    );
    const fit = fitCurved(kinds, all, seed, this.withinMm);
    if (fit || seed.length < 5 || exact.length === all.length) return fit;
    const loose = fitCurved(['cylinder', 'cone'], exact, seed, this.withinMm);
    const tilts = loose ? seed.map(({ normal }) => dot(normal, loose.axis)) : [];
    return loose &&
      Math.max(...tilts) - Math.min(...tilts) < 2e-3 &&
      liesOn(loose, all, this.sagOf(loose, seed))
      ? loose
      : undefined;
  }

  sagOf(fit: Fit, facets: Facet[]): number {
    const sags = facets.map(({ centre }) => Math.abs(footOf(fit, centre).distance)).sort((a, b) => a - b);
    return this.withinMm + 1.6 * sags[sags.length >> 1];
  }

  /** `loosely` is for what is left at the end, such as the crooked triangles round a crossing hole. */
  belongs({ fit, sagMm }: Region, sense: number, facet: Facet, loosely: boolean): boolean {
    const feet = this.pointsOf(facet.vertices).map((point) => footOf(fit, point));
    const miss = Math.max(...feet.slice(0, 1000).map(({ distance }) => Math.abs(distance)));
    if (miss > Math.max(sagMm, loosely ? 10 * this.withinMm : 0)) return false;
    if (facet.area === 0) return true;
    const { normal } = footOf(fit, facet.centre);
    const cosines = feet
      .filter(({ r }) => r > 10 * this.withinMm)
      .map((foot) => sense * dot(foot.normal, facet.normal));
    if (cosines.some((cosine) => cosine < FACET_COSINE)) return false;
    const tilt = Math.abs(sense * dot(facet.normal, fit.axis) - dot(normal, fit.axis));
    return miss <= this.withinMm || loosely || (!isRounded(fit) && tilt < 2e-3);
  }

  grow(region: Region, loosely = false): void {
    const sense = senseOf(region.fit, region.facets.slice(0, 30));
    for (let before = 0; region.facets.length > before;) {
      before = region.facets.length;
      for (const facet of region.facets) {
        for (const other of facet.smooth.keys()) {
          if (other.region || !this.belongs(region, sense, other, loosely)) continue;
          other.region = region;
          region.facets.push(other);
        }
      }
      if (loosely) return;
      const points = this.pointsOf(region.facets.flatMap(({ vertices }) => vertices));
      const on = points.filter((point) => liesOn(region.fit, [point], this.withinMm));
      if (on.length > 8) region.fit = refined(region.fit, on);
    }
  }

  /** Any three circles about one axis lie on a torus, so it takes a fourth to show one. */
  isProven({ fit, facets }: Region): boolean {
    if (fit.kind !== 'torus') return true;
    const feet = this.pointsOf(facets.slice(0, 400).flatMap(({ vertices }) => vertices)).map((point) =>
      footOf(fit, point),
    );
    const angles = feet.map(({ r, z }) => Math.atan2(z, r - fit.radius)).sort((a, b) => a - b);
    return angles.filter((angle, i) => i === 0 || angle - angles[i - 1] > 0.01).length > 3;
  }

  regionFrom(seed: Facet[], kinds: Curved[]): Region | undefined {
    const fit = this.fit(seed, kinds);
    if (!fit) return undefined;
    const region = { fit, facets: [...seed], sagMm: this.sagOf(fit, seed) };
    for (const facet of seed) facet.region = region;
    this.grow(region);
    if (this.isProven(region)) return region;
    for (const facet of region.facets) facet.region = undefined;
    return undefined;
  }
}

/** What is left: a facet much larger than its smooth neighbours is a plane, and the others join into free-form faces. */
function leftovers(facets: Facet[], totalArea: number): Segment[] {
  const free = facets.filter(({ region }) => !region);
  const isPlane = (facet: Facet): boolean => {
    const beside = freeBeside(facet);
    return (
      facet.area > 0 &&
      (facet.area > 0.01 * totalArea ||
        beside.filter(({ area }) => 5 * area > facet.area).length < Math.max(1, beside.length / 4) ||
        beside.every((other) => freeBeside(other).length === 1))
    );
  };
  const planes = new Set(free.filter(isPlane));
  const curved = new Set(free.filter((facet) => !planes.has(facet)));
  const segments: Segment[] = [...planes].map(({ triangles, centre, normal }) => ({
    triangles,
    fit: planeThrough(centre, normal),
  }));
  for (const start of curved) {
    const members = [start];
    curved.delete(start);
    for (const member of members)
      for (const other of member.smooth.keys()) if (curved.delete(other)) members.push(other);
    segments.push({ triangles: members.flatMap(({ triangles }) => triangles) });
  }
  return segments;
}

export function segmentsOf(surface: Surface, twins: Uint32Array, withinMm: number): Segment[] {
  const [facets, segmenter] = [facetsOf(surface, twins, withinMm), new Segmenter(surface, withinMm)];
  const regions: Region[] = [];
  for (const [size, kinds] of SEEDS) {
    const tried = new Set<Facet>();
    for (const start of facets) {
      // Small seeds are for strips: in a free-form face they would be tried by the thousand, in vain.
      const isStrip = size > 5 || start.triangles.length > 1 || freeBeside(start).length <= 2;
      if (start.region || start.area === 0 || tried.has(start) || !isStrip) continue;
      const seed = seedAt(start, size);
      const isEven = seed.every(({ area }) => Math.abs(Math.log(area / start.area)) < 0.25);
      const region =
        seed.length >= (isEven ? 3 : 5) &&
        segmenter.regionFrom(seed, seed.length < 9 ? kinds.slice(0, 2) : kinds);
      if (region) regions.push(region);
      else if (size > 5) for (const facet of seed.slice(0, size / 2)) tried.add(facet);
    }
  }
  for (const region of regions) segmenter.grow(region, true);
  return [
    ...regions.map(({ fit, facets: own }) => ({ fit, triangles: own.flatMap(({ triangles }) => triangles) })),
    ...leftovers(
      facets,
      sum(facets, ({ area }) => area),
    ),
  ];
}

/** The surface of a face that the file gives whole. */
export function fitFace(surface: Surface, triangles: number[], withinMm: number): Fit | undefined {
  const samples = triangles.map((triangle) => sampleOf(surface, triangle)).filter(({ area }) => area > 0);
  if (samples.length === 0) return undefined;
  const points = verticesIn(surface, triangles).map((vertex) => surface.vertex(vertex));
  const { centre, normal } = meanSample(samples);
  const plane = planeThrough(centre, normal);
  const level = sum(samples, (sample) => (dot(sample.normal, normal) > FLAT_COSINE ? sample.area : 0));
  if (liesOn(plane, points, 10 * withinMm) && level > 0.9 * sum(samples, ({ area }) => area)) return plane;
  const kinds: Curved[] = ['cylinder', 'cone', 'sphere', 'torus'];
  // Edges where two curved faces meet are stored as splines, which stray further.
  return fitCurved(kinds, points, samples, withinMm) ?? fitCurved(kinds, points, samples, 10 * withinMm);
}
