/** Applies a finding's remedy. */
import type { Change, Fix } from '../critics/finding.ts';
import { setFeature, setParameter } from '../design/edits.ts';
import type { Design } from '../design/schema.ts';
import { declareJoint } from './assembly-plan.ts';
import { editInstance } from './instances.ts';

function apply(design: Design, change: Change): Design {
  if ('parameter' in change) return setParameter(design, change.parameter, change.value);
  if ('joint' in change) return declareJoint(design, change.joint);
  if ('feature' in change) return setFeature(design, change.part, change.feature, change.values);
  return editInstance(design, change.level, change.instance, (instance) =>
    Object.assign(instance, change.values),
  );
}

export const applyFix = (design: Design, { changes }: Fix): Design => changes.reduce(apply, design);
