/** How many of each part one product takes, with those that are used up in making other parts. */
import { namesIn, parseEquation } from '../equation/parse.ts';
import { countInstances, type Design } from './schema.ts';

/** The earlier parts that a part's equation names, once for each use. */
export function partsIn(design: Design, index: number): string[] {
  const { equation } = design.parts[index];
  const isEarlier = (name: string): boolean => design.parts.some(({ id }, i) => id === name && i < index);
  return equation === undefined ? [] : namesIn(parseEquation(equation)).filter(isEarlier);
}

/** Where an equation puts a part together with others, its instances only show that, and are not counted again. */
export function piecesOf(design: Design): Map<string, number> {
  const [pieces, joined, consumed] = [
    new Map<string, number>(),
    new Map<string, number>(),
    new Map<string, number>(),
  ];
  for (let index = design.parts.length - 1; index >= 0; index--) {
    const { id, from } = design.parts[index];
    const own = joined.get(id) ?? countInstances(design, ({ part }) => part === id);
    const count = own + (consumed.get(id) ?? 0) || 1;
    pieces.set(id, count);
    for (const name of partsIn(design, index)) joined.set(name, (joined.get(name) ?? 0) + count);
    if (from !== undefined) consumed.set(from, (consumed.get(from) ?? 0) + count);
  }
  return pieces;
}
