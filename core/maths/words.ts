/** Counts and lists in words. */

/** "1 part", "1,200 parts", "2 processes". A count that is text is already worded. */
export function counted(count: number | bigint | string, noun: string): string {
  const figure = typeof count === 'string' ? count : count.toLocaleString('en');
  return `${figure} ${noun}${figure === '1' ? '' : noun.endsWith('s') ? 'es' : 's'}`;
}

/** "a", "a and b", "a, b and c"; past `most` names, "a, b and 3 more". */
export function listOf(names: readonly string[], most = Infinity): string {
  const shown = names.length > most ? [...names.slice(0, most), `${names.length - most} more`] : names;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown.join();
}
