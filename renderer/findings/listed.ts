/** All that the Findings panel lists: what cannot be built, what cannot be planned, and what the critics say. */
import type { DesignPlan } from '../../core/analysis/plan.ts';
import type { Finding } from '../../core/critics/finding.ts';
import { describeProblem } from '../../core/design/problem-text.ts';
import type { Studio } from '../store/studio.ts';

export interface Listed extends Finding {
  /** The subassembly that its instance is in. */
  level?: string;
  /** It is no critic's opinion, and so cannot be dismissed. */
  isFact?: boolean;
}

export function brokenIn({ of: design, view }: NonNullable<Studio['viewed']>): Listed[] {
  return view.problems.map(({ path, part = '', feature, instance, message }) => ({
    rule: 'cannot be built',
    severity: 'error',
    part,
    features: feature ? [feature] : [],
    instances: instance === undefined ? undefined : [instance],
    level: path[0] === 'subassemblies' ? design.subassemblies?.[Number(path[1])].id : undefined,
    message: describeProblem(design, { path, feature, instance, message }),
    isFact: true,
  }));
}

/** Leaves out a feature that a critic has already called an error. */
export function unplannedIn(plan: DesignPlan | undefined, findings: Finding[]): Listed[] {
  const errors = findings.filter(({ severity }) => severity === 'error');
  return (plan?.parts ?? [])
    .flatMap(({ unplanned }) => unplanned)
    .filter(
      ({ part, features }) =>
        features.length > 0 &&
        !errors.some((other) => other.part === part && other.features.includes(features[0])),
    )
    .map(({ part, features, reason }) => ({
      rule: 'not planned',
      severity: 'error',
      part,
      features: [...features],
      message: `The shop cannot make ${features.join(', ')}: ${reason}.`,
      isFact: true,
    }));
}
