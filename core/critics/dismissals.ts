/** Findings that the designer has chosen to live with. One comes back if it spreads to another feature or gets worse. */
import type { Design, Dismissal } from '../design/schema.ts';
import { SEVERITIES, type Finding } from './finding.ts';

export function covers(
  dismissal: Dismissal,
  { rule, part, features, instances = [], severity }: Finding,
): boolean {
  return (
    dismissal.rule === rule &&
    (dismissal.part ?? '') === part &&
    features.every((id) => dismissal.features?.includes(id)) &&
    instances.every((path) => dismissal.instances?.includes(path)) &&
    SEVERITIES.indexOf(severity) >= SEVERITIES.indexOf(dismissal.severity ?? 'warning')
  );
}

export function withDismissals({ dismissed = [] }: Design, findings: Finding[]): Finding[] {
  return findings.map((finding) => {
    const reason = dismissed.find((dismissal) => covers(dismissal, finding))?.reason;
    return reason === undefined ? finding : { ...finding, dismissed: reason };
  });
}

export const isStanding = ({ dismissed }: Finding): boolean => dismissed === undefined;
