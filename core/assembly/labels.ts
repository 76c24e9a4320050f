/** What people call an instance: the shortest name that tells it from every other in the product. */
import { groupBy } from '../maths/collections.ts';

/** "arm-2" is copy 2 of "arm", and "arm" is copy 1. */
function copyOf(id: string): { stem: string; number: string } {
  const [, stem = id, number = '1'] = /^(.*\D)(\d+)$/.exec(id) ?? [];
  return { stem: stem.replace(/[-_ ]$/, ''), number };
}

/** The same for an instance in every copy of the subassemblies round it. */
const familyOf = (ids: string[]): string =>
  ids.map((id, depth) => (depth < ids.length - 1 ? copyOf(id).stem : id)).join('/');

/**
 * For each path, the first of these that fits no other: its own id, "bolt"; that with the numbers of the copies
 * that it is in, "bolt #2.3" for "arm-2/joint-3/bolt"; and ever more of the path's end, "left/wheel".
 */
export function labelsOf(paths: string[]): string[] {
  const steps = paths.map((path) => path.split('/'));
  const numbered = new Map<string[], string>();
  for (const family of groupBy(steps, familyOf).values()) {
    const depths = [...family[0].keys()].filter((depth) =>
      family.some((ids) => ids[depth] !== family[0][depth]),
    );
    for (const ids of depths.length > 0 ? family : [])
      numbered.set(ids, `${ids.at(-1)} #${depths.map((depth) => copyOf(ids[depth]).number).join('.')}`);
  }
  const options = steps.map((ids) => {
    const [own, ...longer] = ids.map((_, i) => ids.slice(-1 - i).join('/'));
    return [own, numbered.get(ids) ?? [], longer].flat();
  });
  const users = groupBy(options.flat(), (name) => name);
  return options.map((names, i) => names.find((name) => users.get(name)?.length === 1) ?? paths[i]);
}
