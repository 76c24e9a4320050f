/** Edits that reach every typed value of a design: renaming a parameter, and changing the units. */
import { produce } from 'immer';
import { FEATURE_TYPES } from '../design/features/index.ts';
import { evaluator, type Evaluate } from '../design/parameters.ts';
import { levelsOf } from '../design/references.ts';
import type { Design } from '../design/schema.ts';
import { deviationsIn, withoutPlusMinus } from '../design/tolerance.ts';
import { MM_PER, rounded, type Units } from '../design/units.ts';
import type { Length } from '../design/values.ts';
import { InputError } from '../input/errors.ts';

type Visit = (value: Length, user: string, isLength: boolean, key: string) => Length;

const NAME = /(?<![\p{L}\p{N}_.])[\p{L}_][\p{L}\p{N}_]*/gu;
/** A bare number that is a term of a sum, and so has the design's unit. */
const TERM = /(?<=(?:^|[-+(,])\s*)(?:\d+\.?\d*|\.\d+)(?=\s*(?:$|[-+),]))/g;

const namesIn = (value: Length | undefined): string[] =>
  typeof value === 'string' ? (value.match(NAME) ?? []) : [];

/** Replaces each value outside the parameter table with what `visit` gives for it. */
function mapValues(design: Design, visit: Visit): Design {
  const change = (
    holder: Record<string, unknown> | undefined,
    keys: string[],
    user: string,
    isLength = true,
  ): void => {
    const mapped = (value: unknown, key: string): unknown =>
      Array.isArray(value)
        ? value.map((item) => mapped(item, key))
        : typeof value === 'number' || typeof value === 'string'
          ? visit(value, user, isLength, key)
          : value;
    for (const key of keys) if (holder?.[key] !== undefined) holder[key] = mapped(holder[key], key);
  };
  return produce(design, (draft) => {
    for (const part of draft.parts) {
      change(part, ['tolerance'], part.id);
      change(part.fastener, ['diameter', 'length'], part.id);
      for (const feature of part.features) {
        const keysOf = (...kinds: string[]): string[] =>
          FEATURE_TYPES[feature.type].fields.filter(({ kind }) => kinds.includes(kind)).map(({ key }) => key);
        change(feature, [...keysOf('length', 'lengths', 'profile'), 'tolerance'], feature.id);
        change(feature, keysOf('number'), feature.id, false);
      }
    }
    for (const instance of levelsOf(draft).flatMap(({ instances }) => instances)) {
      const user = `instance ${instance.id}`;
      change(instance, ['at'], user);
      change(instance, ['rotate'], user, false);
      change(instance.fastener, ['diameter', 'length'], user);
      for (const mate of instance.mates ?? []) change(mate, ['offset'], user);
    }
  });
}

export function usersOfParameter(design: Design, name: string): string[] {
  const users = new Set(
    Object.entries(design.parameters ?? {}).flatMap(([other, value]) =>
      namesIn(value).includes(name) ? other : [],
    ),
  );
  mapValues(design, (value, user) => {
    if (namesIn(value).includes(name)) users.add(user);
    return value;
  });
  return [...users];
}

export function renameParameter(design: Design, from: string, to: string): Design {
  const renamed = (value: Length): Length =>
    typeof value === 'string' ? value.replace(NAME, (name) => (name === from ? to : name)) : value;
  const parameters = Object.entries(design.parameters ?? {}).map(([name, value]): [string, Length] => [
    name === from ? to : name,
    renamed(value),
  ]);
  return { ...mapValues(design, renamed), parameters: Object.fromEntries(parameters) };
}

function valueOf(evaluate: Evaluate, value: Length): number | undefined {
  try {
    return evaluate(value);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The parameters that counts and angles are made of. */
function unitlessParameters(design: Design): Set<string> {
  const names = new Set<string>();
  mapValues(design, (value, _, isLength) => {
    if (!isLength) for (const name of namesIn(value)) names.add(name);
    return value;
  });
  for (const name of names) for (const inner of namesIn(design.parameters?.[name])) names.add(inner);
  return names;
}

/**
 * The same solids in other units. Numbers are converted, and expressions stay expressions: each is checked against
 * the value that it must have, and gets a unit on its bare terms, or failing that a factor, only if it needs one.
 */
export function convertUnits(design: Design, units: Units): Design {
  const from = design.units ?? 'mm';
  if (from === units) return design;
  const [factor, before, unitless] = [
    MM_PER[from] / MM_PER[units],
    evaluator(design),
    unitlessParameters(design),
  ];
  const entries = Object.entries(design.parameters ?? {});
  const targets = entries.map(([name]): [string, number] => [
    name,
    (valueOf(before, name) ?? 0) * (unitless.has(name) ? 1 : factor),
  ]);
  const after = evaluator({ units, parameters: Object.fromEntries(targets) });

  function convert(value: Length, isLength: boolean): Length {
    const scale = isLength ? factor : 1;
    if (typeof value === 'number') return rounded(value * scale, units === 'in' ? 10 : 7);
    const text = withoutPlusMinus(value);
    const old = valueOf(before, text);
    // A fit, "through", or a broken expression.
    if (old === undefined) return value;
    const fits = (candidate: string): boolean =>
      Math.abs((valueOf(after, candidate) ?? NaN) - old * scale) < 1e-8;
    const now = valueOf(after, text);
    return (
      [text, text.replace(TERM, `$&${from}`)].find(fits) ??
      (now ? `(${text}) * ${Number(((old * scale) / now).toPrecision(12))}` : old * scale)
    );
  }

  const parameters = Object.fromEntries(
    entries.map(([name, value]) => [name, convert(value, !unitless.has(name))]),
  );
  return {
    ...mapValues(design, (value, _, isLength, key) => {
      const deviations = key === 'tolerance' ? deviationsIn(value) : undefined;
      return (
        deviations?.map((text) => (/[1-9][\d.]*$/.test(text) ? text + from : text)).join('/') ??
        convert(value, isLength)
      );
    }),
    units,
    ...(design.parameters && { parameters }),
  };
}
