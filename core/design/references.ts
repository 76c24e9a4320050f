/** What a schema cannot say of a design: ids are unique, and references between its lists lead somewhere. */
import { appendedIn, namesIn, parseEquation } from '../equation/parse.ts';
import { didYouMean, InputError } from '../input/errors.ts';
import { instancesIn, PARAMETER_NAME, type Design, type Instance, type Path } from './schema.ts';

export const MAX_INSTANCES = 10_000;
const MAX_NESTING = 64;
const MAX_PARAMETERS = 5000;

/** The product's own list of instances and each subassembly's, with their places in the design. */
export function levelsOf(design: Design): { id?: string; path: Path; instances: Instance[] }[] {
  const inner = (design.subassemblies ?? []).map(({ id, assembly }, i) => ({
    id,
    path: ['subassemblies', i, 'assembly'],
    instances: assembly,
  }));
  return [{ path: ['assembly'], instances: design.assembly ?? [] }, ...inner];
}

/** Each id of an instance's path, with the subassembly that it is in, and the instance if there is one. */
export function stepsAlong(
  design: Design,
  path: string,
): { id: string; level?: string; instance?: Instance }[] {
  let inner: string | undefined;
  return path.split('/').map((id, depth) => {
    const level = depth > 0 ? (inner ?? '') : undefined;
    const instance = instancesIn(design, level).find((other) => other.id === id);
    inner = instance?.subassembly;
    return { id, level, instance };
  });
}

/** Whether one subassembly is another, or holds it at any depth. */
export function holds(design: Design, outer: string, inner: string | undefined): boolean {
  const reached = new Set([outer]);
  for (const level of reached)
    for (const { subassembly } of instancesIn(design, level))
      if (subassembly !== undefined) reached.add(subassembly);
  return inner !== undefined && reached.has(inner);
}

function* brokenInstances(design: Design): Generator<[Path, string]> {
  const known = {
    part: design.parts.map(({ id }) => id),
    subassembly: (design.subassemblies ?? []).map(({ id }) => id),
  };
  for (const { path, instances } of levelsOf(design)) {
    for (const [i, instance] of instances.entries()) {
      const { part, subassembly, fastener } = instance;
      if ([part, subassembly, fastener].filter((value) => value !== undefined).length !== 1)
        yield [[...path, i], 'needs one of "part", "subassembly" and "fastener"'];
      for (const key of ['part', 'subassembly'] as const) {
        const id = instance[key];
        if (id !== undefined && !known[key].includes(id))
          yield [[...path, i, key], `there is no ${key} "${id}"${didYouMean(id, known[key])}`];
      }
    }
  }
}

/** An empty subassembly counts as an instance, since it too has to be placed. */
function* brokenNesting(design: Design): Generator<[Path, string]> {
  const levels = new Map(levelsOf(design).map((level) => [level.id, level]));
  const sizes = new Map<string | undefined, { count: number; depth: number }>();
  const tooDeep = `subassemblies may be nested at most ${MAX_NESTING} deep`;
  function* measure(id: string | undefined, outer: (string | undefined)[]): Generator<[Path, string]> {
    const { path = [], instances = [] } = levels.get(id) ?? {};
    const size = { count: 0, depth: 0 };
    for (const [i, { subassembly }] of instances.entries()) {
      if (subassembly !== undefined && !sizes.has(subassembly)) {
        const site = [...path, i, 'subassembly'];
        if (subassembly === id || outer.includes(subassembly)) yield [site, `"${id}" would hold itself`];
        else if (outer.length >= MAX_NESTING) yield [site, tooDeep];
        else yield* measure(subassembly, [...outer, id]);
      }
      const inner = subassembly === undefined ? undefined : sizes.get(subassembly);
      size.count += inner?.count || 1;
      size.depth = Math.max(size.depth, inner ? inner.depth + 1 : 0);
    }
    if (size.depth > MAX_NESTING) yield [path, tooDeep];
    if (size.count > MAX_INSTANCES) yield [path, `a product may have at most ${MAX_INSTANCES} instances`];
    sizes.set(id, size);
  }
  for (const id of levels.keys()) if (!sizes.has(id)) yield* measure(id, []);
}

function* brokenParts({ parts, sets = {} }: Design): Generator<[Path, string]> {
  const earlier = new Set<string>();
  for (const [p, { id, from, equation }] of parts.entries()) {
    if (from !== undefined && !earlier.has(from))
      yield [['parts', p, 'from'], `there is no earlier part "${from}"${didYouMean(from, earlier)}`];
    try {
      const written = parseEquation(equation ?? 'none');
      const names = [...namesIn(written).filter((name) => !earlier.has(name)), ...appendedIn(written)];
      const unknown = equation === undefined ? undefined : names.find((name) => !Object.hasOwn(sets, name));
      if (unknown !== undefined)
        yield [['parts', p, 'equation'], `there is no set or earlier part "${unknown}"`];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      yield [['parts', p, 'equation'], error.reason];
    }
    earlier.add(id);
  }
}

/** Ask for the first only: each check counts on those before it. */
export function* brokenReferences(design: Design): Generator<[Path, string]> {
  const lists: [Path, { id: string }[]][] = [
    [['parts'], design.parts],
    [['subassemblies'], design.subassemblies ?? []],
    ...levelsOf(design).map(({ path, instances }): [Path, Instance[]] => [path, instances]),
    ...design.parts.map((part, i): [Path, { id: string }[]] => [['parts', i, 'features'], part.features]),
  ];
  for (const [path, items] of lists) {
    const seen = new Set<string>();
    for (const [i, { id }] of items.entries()) {
      if (seen.has(id)) yield [[...path, i, 'id'], `"${id}" is used twice`];
      seen.add(id);
    }
  }
  const parameters = Object.keys(design.parameters ?? {});
  if (parameters.length > MAX_PARAMETERS)
    yield [['parameters'], `a design may have at most ${MAX_PARAMETERS} parameters`];
  for (const name of parameters) {
    if (!PARAMETER_NAME.test(name))
      yield [['parameters', name], 'a name has letters, digits and _, starts with a letter, and is not pi'];
  }
  yield* brokenParts(design);
  yield* brokenInstances(design);
  yield* brokenNesting(design);
}
