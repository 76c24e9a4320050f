/** Counts in messages. */

/** "1 corner", "1,200 corners", "2 processes" */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : noun.endsWith('s') ? 'es' : 's'}`;
}
