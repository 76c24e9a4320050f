/** What a schema cannot say of a design: ids are unique, and references between its lists lead somewhere. */
import { appendedIn, namesIn, parseEquation } from '../equation/parse.ts';
import { didYouMean, InputError } from '../input/errors.ts';
import {
  countInstances,
  instancesIn,
  PARAMETER_NAME,
  type Design,
  type Instance,
  type Path,
} from './schema.ts';

const MAX_INSTANCES = 10_000;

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
  for (const { id: level, path, instances } of levelsOf(design)) {
    for (const [i, instance] of instances.entries()) {
      const { part, subassembly, fastener } = instance;
      if ([part, subassembly, fastener].filter((value) => value !== undefined).length !== 1)
        yield [[...path, i], 'needs one of "part", "subassembly" and "fastener"'];
      for (const key of ['part', 'subassembly'] as const) {
        const id = instance[key];
        if (id !== undefined && !known[key].includes(id))
          yield [[...path, i, key], `there is no ${key} "${id}"${didYouMean(id, known[key])}`];
      }
      if (subassembly !== undefined && holds(design, subassembly, level))
        yield [[...path, i, 'subassembly'], `"${level}" would hold itself`];
    }
  }
  if (countInstances(design, () => true) > MAX_INSTANCES)
    yield [['assembly'], `a product may have at most ${MAX_INSTANCES} instances`];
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
  for (const name of Object.keys(design.parameters ?? {})) {
    if (!PARAMETER_NAME.test(name))
      yield [['parameters', name], 'a name has letters, digits and _, starts with a letter, and is not pi'];
  }
  yield* brokenParts(design);
  yield* brokenInstances(design);
}
