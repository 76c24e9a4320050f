/** Derives which task must come before which, and why, from the steps' chains and links. */
import { groupBy, range } from '../maths/collections.ts';
import type { Precedence } from '../oracle/picture.ts';
import { edgeKey, posetOf, type Edge } from '../oracle/poset.ts';
import type { Task } from './tasks.ts';

/** Every task gives this tag. */
const EVERYTHING = 'everything';

/** A task gives this tag for each feature that it works on. */
export const featureTag = (id: string): string => `feature:${id}`;

/** Rules know a pool of like features by the first, so "drilled hole1" goes for the others as well. */
const forPool = (tags: readonly string[], [first, ...others]: string[]): string[] =>
  tags.flatMap((tag) => [
    tag,
    ...(tag.endsWith(` ${first}`) ? others.map((other) => tag.slice(0, -first.length) + other) : []),
  ]);

/**
 * Links are taken from the firmest to the weakest: a feature's own chain, what a step must follow, what it
 * should precede, and last "after everything". One that would close a cycle with firmer ones is dropped.
 * `sourcesOf` gives the features that a subject stands for.
 */
export function derivePrecedence(tasks: Task[], sourcesOf: (subject: string) => string[]): Precedence[] {
  const successors = tasks.map((): number[] => []);
  const reasons = new Map<number, string>();
  const edges: Edge[] = [];

  function reaches(from: number, to: number): boolean {
    const seen = new Set([from]);
    for (const task of seen) for (const next of successors[task]) seen.add(next);
    return seen.has(to);
  }

  function join(from: number, to: number, reason: string): void {
    if (reasons.has(edgeKey(from, to)) || reaches(to, from)) return;
    successors[from].push(to);
    edges.push([from, to]);
    reasons.set(edgeKey(from, to), reason);
  }

  const offers = tasks.flatMap(({ step, features, work }, task) =>
    (step
      ? [
          EVERYTHING,
          `station:${work?.station}`,
          ...features.map(featureTag),
          ...forPool(step.gives, sourcesOf(step.subject)),
        ]
      : []
    ).map((tag) => ({ tag, task })),
  );
  const givers = groupBy(offers, ({ tag }) => tag);
  const links = tasks.flatMap(({ step }, task) =>
    step
      ? step.links.map((link) => ({ ...link, tags: forPool(link.tags, sourcesOf(step.subject)), task }))
      : [],
  );

  tasks.forEach(({ step, name }, task) => {
    if (!step || tasks[task - 1]?.step?.subject !== step.subject) return;
    const stated = step.links.find(({ kind, tags }) => kind === 'after' && tags.includes('previous'));
    join(task - 1, task, stated?.reason ?? `${name} works on what ${tasks[task - 1].name} leaves`);
  });
  const rank = ({ kind, tags }: (typeof links)[number]): number =>
    tags.includes(EVERYTHING) ? 2 : Number(kind === 'before');
  for (const { kind, tags, reason, task } of links.sort((a, b) => rank(a) - rank(b))) {
    for (const { task: other } of tags.flatMap((tag) => givers.get(tag) ?? [])) {
      if (kind === 'after') join(other, task, reason);
      else join(task, other, reason);
    }
  }
  // A manual step goes between the task that it follows and all that follows that; with none named, it goes last.
  tasks.forEach(({ manual }, task) => {
    if (!manual) return;
    const after = tasks.findIndex(({ name }) => name === manual.after);
    const reason = `You put ${manual.id} ${after < 0 ? 'last' : `after ${manual.after}`}`;
    const later = after < 0 ? [] : [...successors[after]];
    for (const earlier of after < 0 ? range(task) : [after]) join(earlier, task, reason);
    for (const next of later) join(task, next, reason);
  });
  return posetOf({ size: tasks.length, edges }).children.flatMap((children, from) =>
    children.map((to) => ({
      from: tasks[from].name,
      to: tasks[to].name,
      reason: reasons.get(edgeKey(from, to)) ?? '',
    })),
  );
}
