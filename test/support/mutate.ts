/** Seeded damage to a file: slips of the keyboard, wild values, lost and doubled lines, and broken bytes. */
import { unzipSync, zipSync } from 'fflate';
import type { Random } from '../../core/maths/random.ts';

const MARKS = [...'"\'\\()[]{}<>,;:=#&~+-*/.| \t\n\0\xff'.split(''), '->', '...', '//', '\xe2\x80\x9c'];
const NUMBERS = `0 -1 1 2 0.5 1e-9 1e9 1e38 1e999 4294967296 ${'9'.repeat(30)} 1/0 1,234 NaN`.split(' ');
const WORDS = 'null true [] {} "" __proto__ constructor toString'.split(' ');

const pick = <T>(items: readonly T[], random: Random): T => items[Math.floor(random() * items.length)];

/** Each picks one match of its pattern, and says what stands there instead. */
const EDITS: [RegExp, (found: string, all: string[], random: Random) => string][] = [
  [/[^]{1,6}/g, () => ''],
  [/[^]/g, (found, _, random) => pick(MARKS, random) + found],
  [/[^]/g, (_, __, random) => String.fromCharCode(256 * random())],
  [/[^]{1,3}/g, (found) => found.repeat(200)],
  [/\d+(\.\d+)?/g, (_, __, random) => pick(NUMBERS, random)],
  [/\d+(\.\d+)?/g, (_, all, random) => pick(all, random)],
  [/"[^"\n]*"|\w+/g, (_, __, random) => pick(WORDS, random)],
  [/[a-z_]\w*/gi, (_, __, random) => pick(WORDS, random)],
  [/[a-z_]\w*/gi, (_, all, random) => pick(all, random)],
  [/.+\n|<[^<>]*>/g, () => ''],
  [/.+\n|<[^<>]*>/g, (found, all, random) => found + pick(all, random)],
];

function edited(text: string, random: Random): string {
  if (random() < 0.03) return text.slice(0, random() * text.length);
  const [pattern, replace] = pick(EDITS, random);
  const all = text.match(pattern) ?? [];
  let before = Math.floor(random() * all.length);
  return text.replace(pattern, (found) => (before-- === 0 ? replace(found, all, random) : found));
}

function damaged(bytes: Uint8Array, random: Random): Uint8Array {
  let text = Buffer.from(bytes).toString('latin1');
  do text = edited(text, random);
  while (random() < 0.4);
  return new Uint8Array(Buffer.from(text, 'latin1'));
}

/** Most damage to a zip archive is done to a file inside it, or its reader would never be reached. */
export function mutated(bytes: Uint8Array, random: Random): Uint8Array {
  if (bytes[0] !== 0x50 || bytes[1] !== 0x4b || random() < 0.2) return damaged(bytes, random);
  const files = unzipSync(bytes);
  const name = pick(Object.keys(files), random);
  return zipSync({ ...files, [name]: damaged(files[name], random) }, { level: 1, mtime: '2020-01-01' });
}
