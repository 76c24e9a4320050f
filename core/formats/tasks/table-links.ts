/** What a cell of predecessors or successors says: names or ids, ranges of ids, and a scheduler's "8SS+1d". */
import { groupBy } from '../../maths/collections.ts';
import { NONE } from './table-layout.ts';
import { cleaned } from './table-rows.ts';

/** Start or finish of the predecessor, to start or finish of the successor. */
export type LinkKind = 'FS' | 'SS' | 'FF' | 'SF';

export interface Link {
  text: string;
  key: string;
  /** The other end of a range. */
  through?: string;
  kind: LinkKind;
  /** Only its sign is of use. */
  lag: number;
}

export interface Links {
  links: Link[];
  unknown: string[];
}

/** Microsoft Project's codes in English, German, French and Spanish. */
// prettier-ignore
const KINDS: Record<string, LinkKind> = {
  FS: 'FS', EA: 'FS', FD: 'FS', FC: 'FS',
  SS: 'SS', AA: 'SS', DD: 'SS', CC: 'SS',
  FF: 'FF', EE: 'FF',
  SF: 'SF', AE: 'SF', DF: 'SF', CF: 'SF',
};
const UNIT = String.raw`[\p{L}%]{1,12}[.?]?`;
const SUFFIX = new RegExp(
  String.raw`(?:(?<=\d)|:? )(${Object.keys(KINDS).join('|')})(?: ?([+-]) ?(\d+(?:\.\d+)?) ?(?:${UNIT})?)?$`,
  'iu',
);
const DECIMAL_COMMA = new RegExp(String.raw`([+-] ?\d+),(\d+ ?${UNIT})`, 'gu');
const RANGE = /^(\d+) ?(?:[-–—]|\.\.|to) ?(\d+)$/;

/** Finds a task by its exact key; else in any letter case, or as the same number, if only one fits. */
function finder(keys: string[]): (text: string) => string | undefined {
  const loose = (text: string): string =>
    /^\d+(\.0*)?$/.test(text) ? String(Number(text)) : text.toLowerCase();
  const exact = new Set(keys.filter(Boolean));
  const similar = groupBy(exact, loose);
  return (text) => {
    const others = similar.get(loose(text));
    return exact.has(text) ? text : others?.length === 1 ? others[0] : undefined;
  };
}

function linkOf(text: string, find: ReturnType<typeof finder>): Link | undefined {
  const whole = find(text);
  if (whole !== undefined) return { text, key: whole, kind: 'FS', lag: 0 };
  const suffix = SUFFIX.exec(text);
  const target = text.slice(0, suffix?.index);
  const [, code = 'FS', sign = '+', amount = '0'] = suffix ?? [];
  const timing = { text, kind: KINDS[code.toUpperCase()], lag: Number(sign + amount) };
  const key = find(target);
  if (key !== undefined) return { ...timing, key };
  const [first, through] = RANGE.exec(target)?.slice(1).map(find) ?? [];
  return first && through && Number(first) < Number(through) ? { ...timing, key: first, through } : undefined;
}

/** A name may itself hold a separator, so the longest run that is a key is taken first. */
export function linkReader(keys: string[]): (cell: string) => Links {
  const find = finder(keys);
  const link = (text: string): Link | undefined => linkOf(text, find);
  const withPoint = (all: string, whole: string, rest: string): string =>
    link(rest) ? all : `${whole}.${rest}`;
  return (cell) => {
    const pieces = cell.split(/([,;|\n])/);
    const found: Links = { links: [], unknown: [] };
    for (let from = 0, until = 0; from < pieces.length; from = until + 2) {
      const run = (): string =>
        cleaned(
          pieces
            .slice(from, until + 1)
            .join('')
            .replaceAll('\n', ' '),
        );
      const runLink = (): Link | undefined => link(run()) ?? link(run().replace(DECIMAL_COMMA, withPoint));
      for (until = Math.min(pieces.length - 1, from + 8); until > from && !runLink();) until -= 2;
      const one = runLink();
      const words = one
        ? [one]
        : run()
            .split(/ (?:and |& )?/)
            .map(link);
      if (words.every((word) => word !== undefined)) found.links.push(...words);
      else if (!NONE.test(run())) found.unknown.push(run());
    }
    return found;
  };
}

/** Gives the keys that a link names. A range takes every whole-numbered id from one end to the other. */
export function rangeReader(keys: string[]): (link: Link) => string[] {
  const numbered = [...new Set(keys)].filter((key) => /^\d+(\.0*)?$/.test(key));
  numbered.sort((a, b) => Number(a) - Number(b));
  const places = new Map(numbered.map((key, place) => [key, place]));
  return ({ key, through }) =>
    through === undefined ? [key] : numbered.slice(places.get(key), (places.get(through) ?? 0) + 1);
}
