/** Dismisses a finding, and takes that back. */
import { covers } from '../critics/dismissals.ts';
import type { Finding } from '../critics/finding.ts';
import type { Design } from '../design/schema.ts';

export function dismiss(
  design: Design,
  { rule, part, features, instances, severity }: Finding,
  reason: string,
): Design {
  const dismissal = {
    rule,
    ...(part && { part }),
    ...(features.length > 0 && { features }),
    ...(instances && { instances }),
    severity,
    reason,
  };
  return { ...design, dismissed: [...(design.dismissed ?? []), dismissal] };
}

export function restore({ dismissed = [], ...design }: Design, finding: Finding): Design {
  const kept = dismissed.filter((dismissal) => !covers(dismissal, finding));
  return kept.length > 0 ? { ...design, dismissed: kept } : design;
}
