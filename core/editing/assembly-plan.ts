/** Edits of what the designer asks of the assembly planner. */
import { produce } from 'immer';
import type { DeclaredJoint, Design, Wishes } from '../design/schema.ts';
import { InputError } from '../input/errors.ts';
import { formatConstraint, parseConstraint } from '../oracle/constraint-text.ts';
import { renameTasks, tasksNamedIn } from '../oracle/constraints.ts';

/** An undefined value or an empty list removes its key. */
export function setWishes(design: Design, values: Wishes): Design {
  const kept = Object.entries({ ...design.assemblyPlan, ...values }).filter(([, value]) =>
    Array.isArray(value) ? value.length > 0 : value !== undefined,
  );
  return produce(design, (draft) => {
    if (kept.length > 0) draft.assemblyPlan = Object.fromEntries(kept);
    else delete draft.assemblyPlan;
  });
}

/** It takes the place of any joint between the same two. */
export function declareJoint(design: Design, joint: DeclaredJoint): Design {
  const others = (design.assemblyPlan?.joints ?? []).filter(
    ({ between }) => !between.every((path) => joint.between.includes(path)),
  );
  return setWishes(design, { joints: [...others, joint] });
}

function renamedText(text: string, rename: (path: string) => string): string {
  try {
    const constraint = parseConstraint(text);
    const changes = tasksNamedIn(constraint).some((path) => rename(path) !== path);
    return changes ? formatConstraint(renameTasks(constraint, rename)) : text;
  } catch (error) {
    if (error instanceof InputError) return text;
    throw error;
  }
}

export function renameInWishes(design: Design, rename: (path: string) => string): Design {
  const { base, subassemblies, constraints, joints, order } = design.assemblyPlan ?? {};
  return setWishes(design, {
    base: base && rename(base),
    subassemblies: subassemblies?.map((paths) => paths.map(rename)),
    constraints: constraints?.map((text) => renamedText(text, rename)),
    joints: joints?.map(({ between: [a, b], ...joint }) => ({ ...joint, between: [rename(a), rename(b)] })),
    order: order?.map((paths) => paths.map(rename)),
  });
}
