/** What a CAD or mesh file holds, before anything is mended or recognised. */
import type { Units } from '../../design/units.ts';
import type { Mesh } from '../../geometry/mesh.ts';
import { InputError } from '../../input/errors.ts';
import { atMost } from '../../input/limits.ts';

const MAX_TRIANGLES = 3_000_000;

/** A part, if it has meshes; else a group. Every mesh is in its place in the product. */
export interface SceneNode {
  name: string;
  meshes: Mesh[];
  children: SceneNode[];
}

export interface Scene {
  root: SceneNode;
  /** Those that it was drawn in; its numbers are then mm. Absent where the format has none. */
  units?: Units;
  /** The format has no parts: the root's meshes hold them all. Each name holds from its triangle on. */
  loose?: { name: string; triangle: number }[];
}

export const limitTriangles = (count: number): void => atMost(count, MAX_TRIANGLES, 'triangles');

export const limitVertices = (count: number): void => atMost(count, 3 * MAX_TRIANGLES, 'vertices');

/** Calls `read` with the words of each line that has any. A word in `numbers` that is none is refused by its line. */
export function eachLine(
  text: string,
  read: (words: string[], numbers: (from: number) => number[], line: number) => void,
): void {
  let [line, words]: [number, string[]] = [0, []];
  const numbers = (from: number): number[] =>
    [from, from + 1, from + 2].map((at) => {
      if (at >= words.length) throw new InputError('a point needs three numbers', { line });
      // Some exporters write the decimal comma of their country.
      const value = Number(words[at].replace(',', '.'));
      if (Number.isFinite(Math.fround(value))) return value;
      throw new InputError(`"${words[at].slice(0, 30)}" is not a number`, { line });
    });
  for (let start = 0; start < text.length;) {
    const found = text.indexOf('\n', start);
    const end = found < 0 ? text.length : found;
    line++;
    words = text.slice(start, end).trim().split(/\s+/);
    if (words[0]) read(words, numbers, line);
    start = end + 1;
  }
}
