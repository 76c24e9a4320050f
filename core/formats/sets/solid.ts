/** Writes an equation of solids as a list of features, where it can be: each one added to, or cut from, all before it. */
import { namer } from '../../design/names.ts';
import { rounded } from '../../design/units.ts';
import type { Written } from '../../equation/parse.ts';
import { InputError } from '../../input/errors.ts';
import { WORLD, type Frame } from '../../maths/frame.ts';
import { magnitude, normalise, subtract, type Vec3 } from '../../maths/vector.ts';
import { placedBy, tidied, withoutPlacing } from './placing.ts';
import { featureOf, holdsPoint, isSolid, type Keys, type Primitive } from './primitives.ts';
import type { PropertySet, Sets, Values } from './text.ts';

const MAX_PRIMITIVES = 5000;

/** With every complement pushed down to a primitive. A `base` is another part, taken as it is. */
type Tree =
  | (Omit<Primitive, 'op'> & { isOutside: boolean; isBase: boolean })
  | { operator: '&' | '+'; operands: Tree[] };

interface Context {
  frame: Frame;
  /** From the sets and terms round it, for a set that is used as a feature. */
  values: Values;
  isOutside: boolean;
}

export interface Solid {
  /** The set of the part that it is made from. */
  from?: string;
  features: Keys[];
  /** The set that each feature came from. */
  origins: Map<string, Primitive>;
}

export function setsNamed(sets: Sets, names: string[]): PropertySet[] {
  return names.flatMap((name) => sets.get(name) ?? []);
}

export const valuesIn = (sets: PropertySet[]): Values =>
  withoutPlacing(Object.fromEntries(sets.flatMap(({ values }) => Object.entries(values))));

function treeOf(sets: Sets, root: Written, isPart: (name: string) => boolean): Tree | undefined {
  let count = 0;
  function walk(node: Written, outer: Context, isFirst: boolean): Tree | undefined {
    const appended = node === root ? [] : setsNamed(sets, node.appended);
    const here = {
      ...outer,
      frame: placedBy(outer.frame, appended),
      values: { ...valuesIn(appended), ...outer.values },
    };
    if (!('name' in node)) {
      if (node.operator === ':') return undefined;
      const isOutside = here.isOutside !== (node.operator === '~');
      const operands = node.operands.map((operand, i) =>
        walk(operand, { ...here, isOutside }, isFirst && i === 0),
      );
      if (!operands.every((operand) => operand !== undefined)) return undefined;
      // ( ~ A B ) is outside their union.
      const operator = (node.operator === '&') !== isOutside ? '&' : '+';
      const flat = operands.flatMap((tree) =>
        'operator' in tree && tree.operator === operator ? tree.operands : [tree],
      );
      return flat.length === 1 ? flat[0] : { operator, operands: flat };
    }
    const [set] = setsNamed(sets, [node.name]);
    if (++count > MAX_PRIMITIVES)
      throw new InputError(`a part may have at most ${MAX_PRIMITIVES} shapes`, set.place);
    const isBase = isFirst && node !== root && isPart(set.name) && !here.isOutside && appended.length === 0;
    const { type: _kind, ...own } = withoutPlacing(set.values);
    const inner = { ...here, frame: placedBy(here.frame, [set]), values: { ...own, ...here.values } };
    const tree = set.equation && walk(set.equation, inner, isFirst && !isBase);
    const leaf = { name: set.name, place: set.place, ...inner, isBase };
    if (set.equation) return tree && isBase ? leaf : tree;
    return isSolid(inner.values) ? leaf : undefined;
  }
  return walk(root, { frame: WORLD, values: {}, isOutside: false }, true);
}

/** At most one operand of a term may be a term itself, and goes first. */
function listOf(tree: Tree): (Primitive & { isBase: boolean })[] | undefined {
  if (!('operator' in tree)) return tree.isOutside ? undefined : [{ ...tree, op: 'add' }];
  const first =
    tree.operands.find((node) => 'operator' in node) ??
    tree.operands.find((node) => 'name' in node && !node.isOutside);
  const list = first && listOf(first);
  for (const node of tree.operands.filter((other) => other !== first)) {
    if ('operator' in node || node.isBase || (node.isOutside && tree.operator === '+')) return undefined;
    list?.push({ ...node, op: tree.operator === '+' ? 'add' : node.isOutside ? 'cut' : 'intersect' });
  }
  return list;
}

const pointOf = ({ at }: Keys): Vec3 =>
  Array.isArray(at) ? [Number(at[0]), Number(at[1]), Number(at[2])] : [0, 0, 0];

/** A set that is used again the same way up becomes a copy, and so is planned once. */
export function solidOf(sets: Sets, equation: Written, isPart: (name: string) => boolean): Solid | undefined {
  const tree = treeOf(sets, equation, isPart);
  const list = tree && listOf(tree);
  if (!list) return undefined;
  const solid: Solid = { from: list[0].isBase ? list[0].name : undefined, features: [], origins: new Map() };
  const added = list.filter(({ op }) => op === 'add');
  const fresh = namer(new Set(sets.keys()));
  const firsts = new Map<string, { id: string; at: Vec3 }>();
  for (const primitive of list.filter(({ isBase }) => !isBase)) {
    const keys = featureOf(primitive, (point) => added.some((other) => holdsPoint(other, point)));
    const id = solid.origins.has(primitive.name) ? fresh(`${primitive.name}_`) : primitive.name;
    const likeness = JSON.stringify([primitive.name, { ...keys, at: 0 }]);
    const first = firsts.get(likeness);
    const move = first && subtract(pointOf(keys), first.at);
    solid.origins.set(id, primitive);
    if (first && move && magnitude(move) > 1e-3) {
      const spacing = rounded(magnitude(move), 9);
      solid.features.push({
        id,
        type: 'linear-pattern',
        of: [first.id],
        count: 2,
        spacing,
        direction: tidied(normalise(move)),
      });
    } else {
      solid.features.push({ id, ...keys });
      firsts.set(likeness, { id, at: pointOf(keys) });
    }
  }
  return solid;
}
