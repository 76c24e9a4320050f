/** All that a tool could be given by a click on a part, by name. It looks at the whole mesh, so a worker runs it. */
import { pickEdge, pickFace, pointAt } from '../../core/analysis/pick.ts';
import type { PartView } from '../../core/analysis/view.ts';
import { isBore } from '../../core/assembly/holes.ts';
import type { FaceRef } from '../../core/design/values.ts';
import { toWorld } from '../../core/maths/frame.ts';
import { between, cross, magnitude, subtract, type Vec3 } from '../../core/maths/vector.ts';

export type TargetKind = 'flat face' | 'round face' | 'edge' | 'hole';

/** A place where a click would pick what `name` says. */
export interface Target {
  name: string;
  triangle: number;
  point: Vec3;
}

/** How near to a target's point an edge must be, to be the one that is meant. */
export const TARGET_REACH_MM = 1e-3;

const copyName = (name: string, copy?: number): string => (copy ? `${name} (${copy + 1})` : name);

export const faceName = ({ feature, face, copy }: FaceRef): string => copyName(`${face} of ${feature}`, copy);

/** Of the places that have one name, the largest is kept: it is the easiest to see. */
function largestOfEach(places: Iterable<Target & { size: number }>): Target[] {
  const largest = new Map<string, Target & { size: number }>();
  for (const place of places)
    if (place.size > (largest.get(place.name)?.size ?? 0)) largest.set(place.name, place);
  return [...largest.values()].sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
}

function* facePlaces(part: PartView, isFlat: boolean): Generator<Target & { size: number }> {
  for (const triangle of part.mesh.featureOf.keys()) {
    const [a, b, c] = [0, 1, 2].map((corner) => pointAt(part.mesh.positions, 3 * triangle + corner));
    const point = between(a, between(b, c, 0.5), 2 / 3);
    const face = pickFace(part, triangle, point);
    if (face && (isFlat ? face.flat : face.centre))
      yield {
        name: faceName(face.on),
        triangle,
        point,
        size: magnitude(cross(subtract(b, a), subtract(c, a))),
      };
  }
}

function* edgePlaces(part: PartView): Generator<Target & { size: number }> {
  const { edges, edgeFeatures } = part.mesh;
  for (let line = 0; line < edgeFeatures.length / 2; line++) {
    const [from, to] = [pointAt(edges, 2 * line), pointAt(edges, 2 * line + 1)];
    const point = between(from, to, 0.5);
    // Given this line alone, `pickEdge` need not search all the others for it.
    const mesh = {
      ...part.mesh,
      edges: edges.subarray(6 * line, 6 * line + 6),
      edgeFeatures: edgeFeatures.subarray(2 * line, 2 * line + 2),
    };
    const name = pickEdge({ ...part, mesh }, point, TARGET_REACH_MM)
      ?.edge.map(faceName)
      .sort()
      .join(', ');
    if (name) yield { name, triangle: 0, point, size: magnitude(subtract(to, from)) };
  }
}

/** Each on its rim, at the end where it was drilled from. */
function* holePlaces(part: PartView): Generator<Target & { size: number }> {
  const seen = new Map<string, number>();
  for (const { id, frame, shape } of part.shapes.filter(isBore)) {
    const copy = seen.get(id) ?? 0;
    seen.set(id, copy + 1);
    if (shape.form === 'round')
      yield {
        name: copyName(id, copy),
        triangle: 0,
        point: toWorld(frame, [shape.radius, 0, 0]),
        size: shape.radius,
      };
  }
}

export function targetsOf(part: PartView, kinds: readonly TargetKind[]): Target[] {
  return largestOfEach(
    kinds.flatMap((kind) => [
      ...(kind === 'edge'
        ? edgePlaces(part)
        : kind === 'hole'
          ? holePlaces(part)
          : facePlaces(part, kind === 'flat face')),
    ]),
  );
}
