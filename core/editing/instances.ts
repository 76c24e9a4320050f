/** Edits of the assembly. `level` is a subassembly's id, or undefined for the product. */
import { produce } from 'immer';
import { redirectDismissals } from '../design/edits.ts';
import { partsIn } from '../design/pieces.ts';
import { levelsOf, stepsAlong } from '../design/references.ts';
import { instancesIn, type Design, type Instance, type Mate } from '../design/schema.ts';
import type { FaceRef } from '../design/values.ts';
import { InputError } from '../input/errors.ts';
import { renameInWishes } from './assembly-plan.ts';
import { redirect, usesOfInstances } from './uses.ts';

function editLevel(
  design: Design,
  level: string | undefined,
  change: (instances: Instance[]) => void,
): Design {
  return produce(design, (draft) => {
    change(level === undefined ? (draft.assembly ??= []) : instancesIn(draft, level));
  });
}

export function editInstance(
  design: Design,
  level: string | undefined,
  id: string,
  change: (instance: Instance) => void,
): Design {
  return editLevel(design, level, (instances) =>
    instances.filter((instance) => instance.id === id).forEach(change),
  );
}

/** A washer goes under whatever already sits in the same end of its hole. */
export function addInstance(design: Design, level: string | undefined, instance: Instance): Design {
  const seat = ({ in: hole }: Instance): string =>
    JSON.stringify([hole?.instance, hole?.feature, hole?.copy ?? 0, hole?.end ?? 'entry']);
  return editLevel(design, level, (instances) => {
    const over =
      instance.in && instance.fastener?.type === 'washer'
        ? instances.findIndex((other) => seat(other) === seat(instance))
        : -1;
    instances.splice(over < 0 ? instances.length : over, 0, instance);
  });
}

export function deleteInstance(design: Design, level: string | undefined, id: string): Design {
  const without = editLevel(design, level, (instances) =>
    instances.splice(0, Infinity, ...instances.filter((instance) => instance.id !== id)),
  );
  return level === undefined
    ? produce(without, (draft) => redirectDismissals(draft, 'instances', undefined, id))
    : without;
}

export function renameInstance(design: Design, level: string | undefined, from: string, to: string): Design {
  const renamed = (path: string): string =>
    stepsAlong(design, path)
      .map((step) => (step.level === level && step.id === from ? to : step.id))
      .join('/');
  return produce(renameInWishes(design, renamed), (draft) => {
    const instances = instancesIn(draft, level);
    if (instances.some(({ id }) => id === to)) throw new InputError(`There is an instance "${to}" already.`);
    if (to.includes('/')) throw new InputError('The name of an instance cannot have a "/".');
    redirect(usesOfInstances(draft, level), from, to);
    for (const dismissal of draft.dismissed ?? []) dismissal.instances &&= dismissal.instances.map(renamed);
    for (const instance of instances) if (instance.id === from) instance.id = to;
  });
}

export function renameSubassembly(design: Design, from: string, to: string): Design {
  if (design.subassemblies?.some(({ id }) => id === to))
    throw new InputError(`There is a subassembly "${to}" already.`);
  return produce(design, (draft) => {
    for (const inner of draft.subassemblies ?? []) if (inner.id === from) inner.id = to;
    for (const instance of levelsOf(draft).flatMap(({ instances }) => instances))
      if (instance.subassembly === from) instance.subassembly = to;
  });
}

export type MateEnd = FaceRef & { instance: string };

/** Instances are placed in their order, so it is the later of the two that takes the mate, and moves. */
export function addMate(
  design: Design,
  level: string | undefined,
  type: Mate['type'],
  ends: [MateEnd, MateEnd],
): Design {
  return editLevel(design, level, (instances) => {
    const placeOf = ({ instance }: MateEnd): number =>
      instances.findIndex(({ id }) => id === instance.split('/')[0]);
    const [to, moved] = [...ends].sort((a, b) => placeOf(a) - placeOf(b));
    if (placeOf(to) === placeOf(moved)) throw new InputError('A mate joins two different instances.');
    const { instance: path, ...face } = moved;
    const inner = path.split('/').slice(1).join('/');
    const instance = instances[placeOf(moved)];
    if (instance.in) throw new InputError(`${instance.id} sits in a hole, which places it.`);
    (instance.mates ??= []).push({ type, own: inner ? { ...face, instance: inner } : face, to });
  });
}

export function instancesOfDefinition(design: Design, kind: 'part' | 'subassembly', id: string): string[] {
  return levelsOf(design).flatMap(({ instances }) =>
    instances.filter((instance) => instance[kind] === id).map((instance) => `instance ${instance.id}`),
  );
}

/** Its instances go with it, as a file that names a missing part cannot be read. */
export function deleteDefinition(design: Design, kind: 'part' | 'subassembly', id: string): Design {
  const user = design.parts.find(
    ({ from }, p) => kind === 'part' && (from === id || partsIn(design, p).includes(id)),
  );
  if (user) throw new InputError(`${user.id} is made from ${id}. Delete that first.`);
  return produce(design, (draft) => {
    if (kind === 'part') draft.dismissed &&= draft.dismissed.filter(({ part }) => part !== id);
    if (kind === 'part') draft.parts = draft.parts.filter((part) => part.id !== id);
    else draft.subassemblies = draft.subassemblies?.filter((other) => other.id !== id);
    for (const { instances } of levelsOf(draft))
      instances.splice(0, Infinity, ...instances.filter((instance) => instance[kind] !== id));
  });
}
