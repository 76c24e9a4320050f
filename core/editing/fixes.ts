/** Applies a finding's remedy. */
import type { Fix } from '../critics/finding.ts';
import { setFeature } from '../design/edits.ts';
import type { Design } from '../design/schema.ts';
import { editInstance } from './instances.ts';

export function applyFix(design: Design, { changes }: Fix): Design {
  return changes.reduce(
    (now, change) =>
      'feature' in change
        ? setFeature(now, change.part, change.feature, change.values)
        : editInstance(now, change.level, change.instance, (instance) =>
            Object.assign(instance, change.values),
          ),
    design,
  );
}
