/** STL, binary and text. A binary header may begin with "solid" too, so the two are told apart by their content. */
import { InputError } from '../../input/errors.ts';
import { decodeText } from '../../input/text.ts';
import { counted } from '../../maths/words.ts';
import { eachLine, limitTriangles, type Scene } from './scene.ts';

const [HEADER_BYTES, TRIANGLE_BYTES] = [84, 50];

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export const isWholeBinaryStl = (bytes: Uint8Array): boolean =>
  bytes.length >= HEADER_BYTES &&
  bytes.length === HEADER_BYTES + TRIANGLE_BYTES * viewOf(bytes).getUint32(80, true);

function sceneOf(positions: Float32Array, loose: Scene['loose']): Scene {
  const indices = new Uint32Array(positions.length / 3).map((_, corner) => corner);
  return { root: { name: '', meshes: [{ positions, indices }], children: [] }, loose };
}

export function readBinaryStl(bytes: Uint8Array): Scene {
  if (bytes.length < HEADER_BYTES) throw new InputError('it is cut short, within the header of an STL file');
  const view = viewOf(bytes);
  const room = Math.floor((bytes.length - HEADER_BYTES) / TRIANGLE_BYTES);
  // Exporters that write as they go leave the count at zero.
  const count = view.getUint32(80, true) || room;
  if (count > room)
    throw new InputError(
      `it is cut short, or is no STL file: its header promises ${counted(count, 'triangle')}, and it holds ${room}`,
    );
  limitTriangles(count);
  const positions = new Float32Array(9 * count);
  for (let triangle = 0; triangle < count; triangle++) {
    for (let i = 0; i < 9; i++) {
      const value = view.getFloat32(HEADER_BYTES + TRIANGLE_BYTES * triangle + 12 + 4 * i, true);
      if (!Number.isFinite(value))
        throw new InputError('a corner is not a number', { where: `triangle ${triangle + 1}` });
      positions[9 * triangle + i] = value;
    }
  }
  return sceneOf(positions, []);
}

export function readTextStl(bytes: Uint8Array): Scene {
  const positions: number[] = [];
  const names: NonNullable<Scene['loose']> = [];
  let [corners, last] = [0, { word: '', line: 1 }];
  eachLine(decodeText(bytes), (words, numbers, line) => {
    for (let at = 0; at < words.length; at++) {
      const word = words[at].toLowerCase();
      if (word === 'solid' || word === 'endsolid') {
        // The name runs to the end of the line, unless the facets follow on the same one.
        let end = at + 1;
        while (end < words.length && !(/^facet$/i.test(words[end]) && /^normal$/i.test(words[end + 1])))
          end++;
        if (word === 'solid')
          names.push({ name: words.slice(at + 1, end).join(' '), triangle: positions.length / 9 });
        at = end - 1;
      } else if (word === 'vertex') {
        positions.push(...numbers(at + 1));
        corners++;
      } else if (word === 'endfacet') {
        if (corners !== 3)
          throw new InputError(`a facet has ${counted(corners, 'corner')}, and needs 3`, { line });
        corners = 0;
      }
      if (last.word !== 'endsolid' || word === 'solid') last = { word, line };
    }
  });
  if (last.word !== 'endsolid' || corners > 0)
    throw new InputError('it is cut short: it ends without "endsolid"', { line: last.line });
  return sceneOf(Float32Array.from(positions), names);
}
