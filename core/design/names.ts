/** Names that are not taken. */

/** Gives `hole1`, `hole2`, … for a stem, each in about constant time, and adds them to `taken`. */
export function namer(taken: Set<string>, first = 1): (stem: string) => string {
  const next = new Map<string, number>();
  return (stem) => {
    let number = next.get(stem) ?? first;
    while (taken.has(`${stem}${number}`)) number++;
    next.set(stem, number + 1);
    taken.add(`${stem}${number}`);
    return `${stem}${number}`;
  };
}

/** Makes ids of the names in another program's file. A second "bolt" becomes "bolt-2". */
export function idMaker(used: { id: string }[] = []): (name: string) => string {
  const taken = new Set(used.map(({ id }) => id));
  const numbered = namer(taken, 2);
  return (name) => {
    const stem = name.replaceAll('/', '-').replace(/\s+/g, ' ').slice(0, 80).trim();
    if (taken.has(stem)) return numbered(`${stem}-`);
    taken.add(stem);
    return stem;
  };
}
