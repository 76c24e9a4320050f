/** Wavefront OBJ: its vertices, its faces and the names of its objects. */
import { ShapeUtils, Vector2 } from 'three';
import { InputError } from '../../input/errors.ts';
import { atMost } from '../../input/limits.ts';
import { decodeText } from '../../input/text.ts';
import { frameAlong, toLocal } from '../../maths/frame.ts';
import { add, cross, magnitude, type Vec3 } from '../../maths/vector.ts';
import { eachLine, limitTriangles, type Scene } from './scene.ts';

const MAX_CORNERS = 10_000;

/** A face may be concave, where a fan would fold over. */
function triangulated(corners: number[], positions: number[]): number[] {
  if (corners.length === 3) return corners;
  const points = corners.map((i): Vec3 => [positions[3 * i], positions[3 * i + 1], positions[3 * i + 2]]);
  const normal = points.map((point, i) => cross(point, points[(i + 1) % points.length])).reduce(add);
  const frame = frameAlong(points[0], normal);
  const flat = points.map((point) => new Vector2().fromArray(toLocal(frame, point)));
  const triangles = magnitude(normal) > 0 ? ShapeUtils.triangulateShape(flat, []) : [];
  return triangles.length === corners.length - 2
    ? triangles.flat().map((i) => corners[i])
    : corners.slice(2).flatMap((corner, i) => [corners[0], corners[i + 1], corner]);
}

export function readObj(bytes: Uint8Array): Scene {
  const [positions, indices]: number[][] = [[], []];
  const names: Record<string, NonNullable<Scene['loose']>> = { o: [], g: [] };
  eachLine(decodeText(bytes).replaceAll('\\\n', ' '), (words, numbers, line) => {
    const [key] = words;
    if (key === 'v') positions.push(...numbers(1));
    else if (key === 'o' || key === 'g')
      names[key].push({ name: words.slice(1).join(' '), triangle: indices.length / 3 });
    if (key !== 'f') return;
    const comment = words.findIndex((word) => word.startsWith('#'));
    const corners = words.slice(1, comment < 0 ? undefined : comment).map((word) => {
      const number = Number(word.split('/', 1)[0]);
      const vertex = number < 0 ? positions.length / 3 + number : number - 1;
      if (Number.isInteger(vertex) && vertex >= 0 && vertex < positions.length / 3) return vertex;
      throw new InputError(
        `there is no vertex "${word.slice(0, 30)}": ${positions.length / 3} come before this face`,
        { line },
      );
    });
    atMost(corners.length, MAX_CORNERS, 'corners in a face', { line });
    if (corners.length < 3)
      throw new InputError('a face needs three corners; the file may be cut short', { line });
    for (const vertex of triangulated(corners, positions)) indices.push(vertex);
    limitTriangles(indices.length / 3);
  });
  const mesh = { positions: Float32Array.from(positions), indices: Uint32Array.from(indices) };
  return { root: { name: '', meshes: [mesh], children: [] }, loose: names.o.length > 0 ? names.o : names.g };
}
