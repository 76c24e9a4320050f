/** Reads a CAD or mesh file. One whose content is not what its name says is refused with what it is. */
import { InputError } from '../../input/errors.ts';
import type { ImportFormat } from '../names.ts';
import { read3mf } from './3mf.ts';
import { readBrep, type LoadOcct } from './brep.ts';
import { readObj } from './obj.ts';
import type { Scene } from './scene.ts';
import { isWholeBinaryStl, readBinaryStl, readTextStl } from './stl.ts';

const SNIFF_BYTES = 2 ** 16;

const KINDS = {
  step: 'STEP',
  stp: 'STEP',
  iges: 'IGES',
  igs: 'IGES',
  stl: 'STL',
  '3mf': '3MF',
  obj: 'OBJ',
} as const;

/** Each with the ending that its name should have, if it is read here. */
const SIGNS: [RegExp, string, ImportFormat?][] = [
  [/^PK/, 'a zip archive, as 3MF is', '3mf'],
  [/^\s*(\/\*([^*]|\*(?!\/))*\*\/\s*)*ISO-10303-21/i, 'STEP', 'step'],
  [/^.{72}S[ 0]{6}1/, 'IGES', 'iges'],
  [/^\s*solid/i, 'STL', 'stl'],
  [/^[ \t]*v[ \t]+[-+.\d]/m, 'OBJ', 'obj'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer, and not the file that it points to'],
  [/^\s*<(!doctype html|html)/i, 'a web page'],
  [/^\s*\{/, 'JSON'],
  [/^%PDF/, 'a PDF'],
  [/^.?PNG/, 'a picture'],
];

/** The start of a file as text, whatever its Unicode form. */
const startOf = (bytes: Uint8Array): string =>
  new TextDecoder('latin1')
    .decode(bytes.subarray(0, SNIFF_BYTES))
    .replaceAll('\0', '')
    .replace(/^(ï»¿|ÿþ|þÿ)+/, '');

export async function readScene(format: ImportFormat, bytes: Uint8Array, loadOcct: LoadOcct): Promise<Scene> {
  const [kind, start] = [KINDS[format], startOf(bytes)];
  if (bytes.length <= SNIFF_BYTES && !start.trim() && !isWholeBinaryStl(bytes))
    throw new InputError('the file is empty');
  const sign = isWholeBinaryStl(bytes) ? SIGNS[3] : SIGNS.find(([pattern]) => pattern.test(start));
  const [, what, ending] = sign ?? [];
  if (what && (!ending || KINDS[ending] !== kind))
    throw new InputError(
      `its name says ${kind}, but it is ${what}${ending ? `; rename it to end in .${ending}` : ''}`,
    );
  if (kind === 'STL') {
    const isText = !isWholeBinaryStl(bytes) && /\b(facet\s+normal|endsolid)\b/i.test(start);
    return isText ? readTextStl(bytes) : readBinaryStl(bytes);
  }
  if (!what && kind !== 'OBJ')
    throw new InputError(`its name says ${kind}, but it does not begin as such a file does`);
  return kind === 'OBJ' ? readObj(bytes) : kind === '3MF' ? read3mf(bytes) : readBrep(kind, bytes, loadOcct);
}
