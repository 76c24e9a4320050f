/**
 * A profile's faces are named by their place in it, "side3", so adding or deleting a corner renames those after it.
 * Whatever sits on, blends or mates with them is renamed too, and so stays where it was.
 */
import { produce } from 'immer';
import { levelsOf } from '../../core/design/references.ts';
import { instancesIn, type Design, type Instance, type Part } from '../../core/design/schema.ts';
import { faceSchema, type FaceRef, type Profile } from '../../core/design/values.ts';

/** Which corner `longer` has that `shorter` lacks, if that is all the difference in their corners. */
function extraCorner(shorter: Profile, longer: Profile): number | undefined {
  if (longer.length !== shorter.length + 1) return undefined;
  const same = (a: Profile[number], b?: Profile[number]): boolean => a[0] === b?.[0] && a[1] === b[1];
  const extra = longer.findIndex((corner, i) => !same(corner, shorter.at(i)));
  return shorter.every((corner, i) => i < extra || same(corner, longer[i + 1])) ? extra : undefined;
}

/** The new names of the first profile's sides, after each of `steps` in turn. Joined sides share one. */
export function renamedSides(steps: Profile[]): Map<string, string> {
  let places = [...steps[0].keys()];
  for (const [i, after] of steps.slice(1).entries()) {
    const [added, deleted] = [extraCorner(steps[i], after), extraCorner(after, steps[i])];
    if (added !== undefined) places = places.map((side) => (side < added ? side : side + 1));
    if (deleted !== undefined)
      places = places.map((side) => (side < deleted ? side : side === 0 ? after.length - 1 : side - 1));
  }
  return new Map(places.map((place, side) => [`side${side + 1}`, `side${place + 1}`]));
}

/** A feature, and the patterns and mirrors that copy its faces and nothing else. */
function withCopies({ features }: Part, featureId: string): Set<string> {
  const ids = new Set([featureId]);
  for (const { id, of } of features)
    if (Array.isArray(of) && of.every((source) => ids.has(String(source)))) ids.add(id);
  return ids;
}

function* facesUsedIn({ features }: Part): Generator<FaceRef> {
  for (const feature of features) {
    if (feature.type === 'chamfer' || feature.type === 'fillet') yield* feature.edges.flat();
    else if (isFace(feature.on)) yield feature.on;
  }
}

const isFace = (value: unknown): value is FaceRef => faceSchema.safeParse(value).success;

function* facesMatedIn(design: Design, partId: string): Generator<FaceRef> {
  function partAt(instances: Instance[], [id, ...inner]: string[]): string | undefined {
    const found = instances.find((instance) => instance.id === id);
    return inner.length > 0 && found?.subassembly !== undefined
      ? partAt(instancesIn(design, found.subassembly), inner)
      : found?.part;
  }
  for (const { instances } of levelsOf(design)) {
    for (const { id, mates = [] } of instances) {
      for (const { own, to } of mates) {
        if (partAt(instances, [id, ...(own.instance?.split('/') ?? [])]) === partId) yield own;
        if (partAt(instances, to.instance.split('/')) === partId) yield to;
      }
    }
  }
}

export function renameSides(
  design: Design,
  partId: string,
  featureId: string,
  names: Map<string, string>,
): Design {
  if ([...names].every(([before, after]) => before === after)) return design;
  return produce(design, (draft) => {
    const part = draft.parts.find(({ id }) => id === partId);
    if (!part) return;
    const owners = withCopies(part, featureId);
    for (const used of [...facesUsedIn(part), ...facesMatedIn(draft, partId)])
      if (owners.has(used.feature)) used.face = names.get(used.face) ?? used.face;
  });
}
