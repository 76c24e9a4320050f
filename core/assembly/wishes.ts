/** What the designer asks of the planner, as changes to the puzzle. A wish that names something gone waits for it. */
import type { Wishes } from '../design/schema.ts';
import { didYouMean, InputError } from '../input/errors.ts';
import { formatName, parseConstraint } from '../oracle/constraint-text.ts';
import { tasksNamedIn, type Constraint, type Relation } from '../oracle/constraints.ts';
import type { Puzzle } from './search/puzzle.ts';
import { firstN, isConnected, isSingle, piecesOf, setOf } from './search/sets.ts';
import type { Study } from './study.ts';

const MAX_ALTERNATIVES = 64;

/** The pieces at a path: one, or all of a subassembly's. */
export const piecesAt = ({ paths }: Study, path: string): bigint =>
  setOf([...paths.keys()].filter((i) => paths[i] === path || paths[i].startsWith(`${path}/`)));

export const labelAt = ({ paths, labels }: Study, path: string): string =>
  labels[paths.indexOf(path)] ?? path;

/** Wishes keep paths, which stay the same as instances are added. What a designer types may be a label. */
export const pathNamed = (study: Study, name: string): string =>
  piecesAt(study, name) === 0n ? (study.paths[study.labels.indexOf(name)] ?? name) : name;

/** A constraint as it was typed, with paths for its labels. Those need no quotes, though they hold a space and a "#". */
export function withPaths(study: Study, text: string): string {
  return text.replaceAll(/"([^"\\]*)"|[^\s<=()"#]+(?: #[\d.]+)?/g, (written, quoted?: string) => {
    const path = pathNamed(study, quoted ?? written);
    return path === (quoted ?? written) ? written : formatName(path);
  });
}

/** The sets of relations, any one of which meets a constraint. */
function waysToMeet(constraint: Constraint): Relation[][] {
  if (!('terms' in constraint)) return [[constraint]];
  const each = constraint.terms.map(waysToMeet);
  return each.reduce((all, own) =>
    (constraint.kind === 'or' ? [...all, ...own] : all.flatMap((a) => own.map((b) => [...a, ...b]))).slice(
      0,
      MAX_ALTERNATIVES + 1,
    ),
  );
}

/** A puzzle for each way of meeting the constraints that say "or"; and why any wish was left out. */
export function wishedFor(study: Study, wishes: Wishes): { puzzles: Puzzle[]; notes: string[] } {
  const { puzzle, paths } = study;
  const notes: string[] = [];
  const knows = (what: string, names: string[]): boolean => {
    const gone = names.find((name) => piecesAt(study, name) === 0n);
    if (gone !== undefined)
      notes.push(`${what} is ignored: there is no instance "${gone}"${didYouMean(gone, paths) || '.'}`);
    return gone === undefined;
  };
  for (const { type, between } of wishes.joints ?? []) {
    const what = `The ${type} joint between ${between.join(' and ')}`;
    if (knows(what, between) && (between[0] === between[1] || !between.every((path) => paths.includes(path))))
      notes.push(`${what} is ignored: a joint is between two single parts.`);
  }

  const groups = (wishes.subassemblies ?? []).flatMap((names) => {
    const what = `The subassembly of ${names.join(', ')}`;
    const group = knows(what, names) ? names.reduce((all, name) => all | piecesAt(study, name), 0n) : 0n;
    if (isConnected(group, puzzle.touches)) return isSingle(group) ? [] : group;
    notes.push(`${what} is ignored: its parts do not all touch each other.`);
    return [];
  });

  const terms = (wishes.constraints ?? []).flatMap((text) => {
    if (/^\s*(#|$)/.test(text)) return [];
    try {
      const constraint = parseConstraint(text);
      return knows(`The constraint "${text}"`, tasksNamedIn(constraint)) ? constraint : [];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      notes.push(`The constraint "${text}" is ignored: ${error.reason}.`);
      return [];
    }
  });
  const alternatives = terms.length > 0 ? waysToMeet({ kind: 'and', terms }) : [[]];
  if (alternatives.length > MAX_ALTERNATIVES)
    notes.push(`Only the first ${MAX_ALTERNATIVES} ways of meeting the constraints with "or" are planned.`);

  const base =
    wishes.base !== undefined && knows('The base', [wishes.base]) ? piecesAt(study, wishes.base) : 0n;
  const puzzles = alternatives.slice(0, MAX_ALTERNATIVES).map((relations) => {
    const stays = [...puzzle.stays];
    for (const piece of piecesOf(base)) stays[piece] = firstN(paths.length) & ~base;
    for (const { from, to } of relations)
      for (const piece of piecesOf(piecesAt(study, from)))
        stays[piece] |= piecesAt(study, to) & ~setOf([piece]);
    return { ...puzzle, stays, groups };
  });
  return { puzzles, notes };
}
