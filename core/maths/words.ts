/** Counts and lists in words. */

/** "1 part", "2 parts" */
export const counted = (count: number | bigint | string, noun: string): string =>
  `${count} ${noun}${String(count) === '1' ? '' : 's'}`;

/** "a", "a and b", "a, b and c"; past `most` names, "a, b and 3 more". */
export function listOf(names: readonly string[], most = Infinity): string {
  const shown = names.length > most ? [...names.slice(0, most), `${names.length - most} more`] : names;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown.join();
}
