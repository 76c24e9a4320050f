/** Finds released parts by code and by words, with the wildcards `?`, `*` and `[0-2]`. */
import type { Summary } from './released.ts';

/** Digits are a code, and not the name of a steel, if they have a wildcard or are at least five. */
const CODE = /^(?=.*[?*[]|(-?\d){5})[\d?*[\]-]+$/;

function pieceOf(text: string): RegExp {
  const source = text.replace(/\[((?:\d(?:-\d)?)+)\]|[^\p{L}\p{N}]/gu, (mark, set?: string) => {
    if (set === undefined) return mark === '?' ? '.' : `\\u{${mark.codePointAt(0)?.toString(16)}}`;
    return `[${set.replace(/\d-\d/g, (range) => [range[0], range[2]].sort().join('-'))}]`;
  });
  return new RegExp(source, 'iu');
}

/** The pieces between stars are found one after another, so no pattern can take long. */
function matcher(pattern: string, fromStart: boolean): (text: string) => boolean {
  const pieces = pattern.split('*').map(pieceOf);
  return (text) => {
    let rest = text;
    for (const [i, piece] of pieces.entries()) {
      const found = piece.exec(rest);
      if (!found || (fromStart && i === 0 && found.index > 0)) return false;
      rest = rest.slice(found.index + found[0].length);
    }
    return true;
  };
}

function testOf(word: string): (part: Summary) => boolean {
  const inText = matcher(word, false);
  if (!CODE.test(word))
    return ({ name, revision, note, profile, machines }) =>
      [name, revision, note, profile.material, ...machines, ...profile.traits.map(({ kind }) => kind)].some(
        inText,
      );
  // After a star the pattern is of the end, as in a shell; without one it is of the start.
  const digits = word.replace(/(\[.*?\])|-/g, '$1');
  const inCode = matcher(digits.includes('*') ? `${digits}#` : digits, true);
  // A part's number may be all digits too.
  return ({ name, profile }) => inCode(`${profile.code}#`) || name.includes(word);
}

/** A part must pass every word. */
export function searchParts<P extends Summary>(parts: P[], query: string): P[] {
  const tests = query.normalize('NFKC').split(/\s+/).filter(Boolean).map(testOf);
  return parts.filter((part) => tests.every((passes) => passes(part)));
}
