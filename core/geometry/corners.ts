/**
 * Inner corners that no rotating cutter can leave sharp.
 *
 * An end mill leaves a sharp inner edge only between its end and its side, so one of the edge's two faces must
 * be a floor that the tool can come straight down on. Where three inner edges meet, one must lie along the tool.
 */
import { isAxial } from '../design/shapes/shape.ts';
import { groupBy, least } from '../maths/collections.ts';
import { add, along, between, cross, dot, normalise, subtract, type Vec3 } from '../maths/vector.ts';
import { coaxial } from './bore.ts';
import type { PartModel } from './build.ts';
import { creasesOf, type Crease } from './creases.ts';

const NUDGE_MM = 0.02;

export interface SharpCorner {
  from: Vec3;
  to: Vec3;
  /** The later of the two features that meet there. */
  feature: number;
}

function isFloorEdge({ surface }: PartModel, { vertices, triangles }: Crease): boolean {
  const normals = triangles.map((triangle) => surface.normal(triangle));
  const middle = between(surface.vertex(vertices[0]), surface.vertex(vertices[1]), 0.5);
  const start = along(middle, add(normals[0], normals[1]), NUDGE_MM);
  return normals.some((normal) => surface.distanceAlong(start, normal) === Infinity);
}

export function sharpCorners(model: PartModel): SharpCorner[] {
  const { surface, features } = model;
  // Drills, lathes and the form tools of blends make corners that an end mill could not.
  const isMilled = ({ triangles }: Crease): boolean => {
    const [a, b] = triangles.map((triangle) => features[surface.featureOf[triangle]]);
    const drilled = [a, b].every((feature) => feature.op === 'cut' && isAxial(feature));
    return !drilled && !a.blend && !b.blend && !coaxial(a, b);
  };
  const direction = ({ vertices }: Crease): Vec3 =>
    normalise(subtract(surface.vertex(vertices[1]), surface.vertex(vertices[0])));
  const inner = creasesOf(surface).concave.filter(isMilled);
  const sharp = new Set(inner.filter((crease) => !isFloorEdge(model, crease)));

  const ends = inner.flatMap((crease) => crease.vertices.map((vertex) => ({ vertex, crease })));
  for (const meeting of groupBy(ends, ({ vertex }) => vertex).values()) {
    const edges = meeting.map(({ crease }) => crease);
    if (edges.length < 3 || edges.some((edge) => sharp.has(edge))) continue;
    const [a, b, c] = edges.map(direction);
    const upright = least(edges, (edge) => -Math.abs(direction(edge)[2]));
    if (upright && Math.abs(dot(cross(a, b), c)) > 0.05) sharp.add(upright);
  }
  return [...sharp].map(({ vertices, triangles }) => ({
    from: surface.vertex(vertices[0]),
    to: surface.vertex(vertices[1]),
    feature: Math.max(...triangles.map((triangle) => surface.featureOf[triangle])),
  }));
}
