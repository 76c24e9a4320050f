/** The equation of a part that has one written out, and the finishes that are appended to any equation. */
import type { Design, Part } from '../design/schema.ts';
import { isTerm, type Appended, type Node, type Term, type Value } from '../equation/equation.ts';
import { parseEquation, type Written } from '../equation/parse.ts';

type Values = Record<string, Value>;

const OWED = ['coating', 'marking'];

export function unique(stem: string, taken: Set<string>): string {
  let name = stem;
  for (let n = 2; taken.has(name); n++) name = `${stem}-${n}`;
  taken.add(name);
  return name;
}

function appendedOf(name: string, subject: string, values: Values): Appended {
  const { coating, color, colour = color, logo, marking = logo } = values;
  const all = { ...values, coating: coating ?? (colour && `${String(colour)} paint`), marking, subject };
  const properties = new Map(
    Object.entries(all).flatMap(([key, value]) =>
      value === undefined || value === '' ? [] : [[key, value] as const],
    ),
  );
  return { name, subject, properties, owed: OWED };
}

/** A part's or a feature's coating and marking, if it has either. */
export function finishOf(
  { coating = '', properties }: Pick<Part, 'coating' | 'properties'>,
  subject: string,
  more: Values,
): Appended | undefined {
  return coating || properties?.marking
    ? appendedOf(subject, subject, { ...properties, coating, ...more })
    : undefined;
}

/** Its sets are as the design has them, in its units. An earlier part has the role `part`. */
export function writtenEquation(design: Design, part: Part, text: string): Term {
  const sets = new Map(Object.entries(design.sets ?? {}));
  const earlier = new Set(design.parts.slice(0, design.parts.indexOf(part)).map(({ id }) => id));
  const taken = new Set<string>();
  const whole = { features: [], scope: 'all over', area: 0 };

  function nodeOf(written: Written): Node {
    const name = written.appended.join(';');
    const values = Object.fromEntries(written.appended.flatMap((set) => Object.entries(sets.get(set) ?? {})));
    const appended = name ? appendedOf(name, unique(name, taken), { ...whole, ...values }) : undefined;
    if (!('name' in written))
      return { operator: written.operator, operands: written.operands.map(nodeOf), appended };
    const role = earlier.has(written.name)
      ? { form: sets.get(written.name)?.form ?? 'COMPLEX', role: 'part' }
      : { role: 'set' };
    const properties = new Map(
      Object.entries({ ...sets.get(written.name), ...values, ...role, name: written.name }),
    );
    return { name: written.name, subject: unique(written.name, taken), properties, appended };
  }

  const node = nodeOf(parseEquation(text));
  const root: Term = isTerm(node) ? node : { operator: '&', operands: [node] };
  const finish = finishOf(part, unique('finish', taken), {
    ...whole,
    ...Object.fromEntries(root.appended?.properties ?? []),
    ...(part.coating && { coating: part.coating }),
  });
  return finish ? { ...root, appended: finish } : root;
}
