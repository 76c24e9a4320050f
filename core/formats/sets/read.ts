/**
 * Opens a BCAPP design as a design of ours. What is put together becomes a part with an equation, and each thing that
 * goes into it a part of its own, once however often it is used. What is cut from solids becomes a list of features.
 */
import { readDesign } from '../../design/file.ts';
import { MAX_INSTANCES } from '../../design/references.ts';
import { resolveDesign } from '../../design/resolve.ts';
import { FORMAT_VERSION, MAX_PARTS, type Design } from '../../design/schema.ts';
import { appendedIn, namesIn, writeEquation, type Written } from '../../equation/parse.ts';
import { InputError } from '../../input/errors.ts';
import { atMost } from '../../input/limits.ts';
import { lastOf } from '../../maths/collections.ts';
import { WORLD, type Frame } from '../../maths/frame.ts';
import { anglesOf, placedBy, tidied, withoutPlacing } from './placing.ts';
import { isSolid, surfaceOf, type Keys } from './primitives.ts';
import { setsNamed, solidOf, valuesIn, type Solid } from './solid.ts';
import { readSets, type PropertySet, type Sets, type Values } from './text.ts';

interface Made {
  keys: Keys;
  solid?: Solid;
  equation?: Written;
}

function mainOf(sets: Sets): PropertySet {
  const all = [...sets.values()];
  const used = new Set(
    all.flatMap(({ equation }) => (equation ? [...namesIn(equation), ...appendedIn(equation)] : [])),
  );
  const marked = all.filter(({ values }) => String(values.type).toLowerCase() === 'main_product');
  const found = marked.length > 0 ? marked : all.filter(({ name }) => !used.has(name));
  if (found.length === 1) return found[0];
  throw new InputError(
    `one set must have "type = main_product"; it could be ${found
      .slice(0, 5)
      .map(({ name }) => name)
      .join(' or ')}`,
    found.at(1)?.place,
  );
}

const assembledIn = (node: Written): string[] =>
  'name' in node
    ? []
    : node.operands.flatMap((operand) =>
        'name' in operand ? (node.operator === ':' ? [operand.name] : []) : assembledIn(operand),
      );

/** A coil is drawn as the tube that holds it. */
function envelopeOf({ form, inside_radius, outside_radius, length }: Values): Keys[] {
  const sizes = [outside_radius, inside_radius, length];
  return String(form).toUpperCase() === 'SPRING' && sizes.every((size) => typeof size === 'number')
    ? [
        {
          id: 'coil',
          type: 'tube',
          diameter: 2 * Number(outside_radius),
          innerDiameter: 2 * Number(inside_radius),
          height: length,
        },
      ]
    : [];
}

class Splitter {
  /** Each after those that it is made of. */
  readonly parts = new Map<string, Made>();
  private readonly sets: Sets;
  private readonly main: PropertySet;
  private readonly assembled: Set<string>;

  constructor(sets: Sets, main: PropertySet) {
    this.sets = sets;
    this.main = main;
    this.assembled = new Set(
      [...sets.values()].flatMap(({ equation }) => (equation ? assembledIn(equation) : [])),
    );
    this.addSet(main.name);
  }

  /** The solids of a part, wherever its equation and those of its parts put them. */
  *instances(id: string, outer: Frame): Generator<[string, Frame]> {
    const { equation, keys } = this.parts.get(id) ?? {};
    if (!equation || (Array.isArray(keys?.features) && keys.features.length > 0)) yield [id, outer];
    else if (!('name' in equation)) yield* this.instancesIn(equation, outer);
  }

  private *instancesIn(node: Written, outer: Frame): Generator<[string, Frame]> {
    const frame = placedBy(outer, setsNamed(this.sets, node.appended));
    if (!('name' in node)) for (const operand of node.operands) yield* this.instancesIn(operand, frame);
    else if (this.parts.has(node.name)) {
      // A primitive's own place is in its feature already.
      const own = setsNamed(this.sets, [node.name]).filter(
        ({ equation, values }) => equation ?? !isSolid(values),
      );
      yield* this.instances(node.name, placedBy(frame, own));
    }
  }

  private readonly isPart = (name: string): boolean =>
    this.assembled.has(name) || String(this.sets.get(name)?.values.type).toLowerCase() === 'part';

  private addSet(name: string): void {
    const [set] = setsNamed(this.sets, [name]);
    if (!this.parts.has(name))
      this.add(name, set.equation ?? { name, appended: [] }, set.equation ? set.values : {});
  }

  private add(id: string, equation: Written, own: Values): void {
    atMost(this.parts.size + 1, MAX_PARTS, 'parts', this.main.place);
    const solid = solidOf(this.sets, equation, (name) => name !== id && this.isPart(name));
    const [first] = setsNamed(this.sets, namesIn(equation));
    const {
      type: _kind,
      units: _units,
      description,
      revision,
      material: stated,
      ...rest
    } = withoutPlacing(own);
    const material = stated ?? first.values.material ?? this.main.values.material;
    const head = { id, name: (description ?? id).toString(), revision: revision?.toString(), material };
    if (solid) {
      if (solid.from !== undefined) this.addSet(solid.from);
      const surface = surfaceOf({ ...rest, ...valuesIn(setsNamed(this.sets, equation.appended)) });
      this.parts.set(id, {
        solid,
        keys: { ...head, ...surface, from: solid.from, features: solid.features },
      });
      return;
    }
    const split = this.split(equation, id);
    const features = 'name' in equation ? envelopeOf(first.values) : [];
    this.parts.set(id, {
      equation: split,
      keys: { ...head, ...surfaceOf(rest), equation: writeEquation(split), features },
    });
  }

  /** A term that becomes a part is named by its place in its owner: "0:Logo_Side". */
  private split(node: Written, owner: string, path: number[] = []): Written {
    if ('name' in node) {
      if (node.name !== owner && this.sets.get(node.name)?.equation) this.addSet(node.name);
      return node;
    }
    const isJoined =
      node.operator === ':' ||
      (node.operator === '+' && node.operands.every((operand) => solidOf(this.sets, operand, this.isPart)));
    const operands = node.operands.map((operand, i): Written => {
      if (!isJoined) return this.split(operand, owner, [...path, i]);
      const name = 'name' in operand ? operand.name : [...path, i, owner].join(':');
      if ('name' in operand) this.addSet(name);
      else this.add(name, { ...operand, appended: [] }, {});
      return { name, appended: operand.appended };
    });
    return { ...node, operands };
  }
}

function assemblyOf(splitter: Splitter, main: PropertySet): Keys[] | undefined {
  if (!splitter.parts.get(main.name)?.equation) return undefined;
  const uses = new Map<string, number>();
  const assembly: Keys[] = [];
  for (const [part, frame] of splitter.instances(main.name, WORLD)) {
    if (assembly.length >= MAX_INSTANCES)
      throw new InputError(`a product may have at most ${MAX_INSTANCES} instances`, main.place);
    uses.set(part, (uses.get(part) ?? 0) + 1);
    assembly.push({
      id: `${part}-${uses.get(part)}`,
      part,
      at: tidied(frame.origin),
      rotate: anglesOf(frame),
    });
  }
  return assembly.length > 0 ? assembly : undefined;
}

/** Lengths are inches, unless the main set has `units = mm`. */
export function readSetsDesign(text: string): Design {
  const sets = readSets(text);
  const main = mainOf(sets);
  const splitter = new Splitter(sets, main);
  const made = [...splitter.parts.values()];
  const named = new Set(
    made.flatMap(({ equation }) => (equation ? [...namesIn(equation), ...appendedIn(equation)] : [])),
  );
  const kept = setsNamed(sets, [...named]).map(({ name, values }): [string, Values] => [name, values]);
  const json = {
    format: 'cde',
    version: FORMAT_VERSION,
    name: lastOf(made).keys.name,
    units: String(main.values.units ?? 'in')
      .toLowerCase()
      .replace(/^inch(es)?$/, 'in'),
    sets: kept.length > 0 ? Object.fromEntries(kept) : undefined,
    parts: made.map(({ keys }) => keys),
    assembly: assemblyOf(splitter, main),
  };
  const placeOf = (part = '', feature = ''): PropertySet['place'] =>
    splitter.parts.get(part)?.solid?.origins.get(feature)?.place ?? sets.get(part)?.place ?? main.place;
  let design: Design;
  try {
    design = readDesign(JSON.stringify(json));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const [part, feature] = ['part', 'feature'].map(
      (kind) => new RegExp(`${kind} "([^"]*)"`).exec(error.place.where ?? '')?.[1],
    );
    throw new InputError(error.reason, { ...placeOf(part, feature), where: error.place.where });
  }
  const [problem] = resolveDesign(design).problems;
  if (problem) throw new InputError(problem.message, placeOf(problem.part, problem.feature));
  return design;
}
