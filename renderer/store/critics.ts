/** What the designer does with findings: has them made live or on demand, applies a fix, dismisses one. */
import type { Finding, Fix } from '../../core/critics/finding.ts';
import { dismiss, restore } from '../../core/editing/findings.ts';
import { applyFix } from '../../core/editing/fixes.ts';
import { edit, type Change } from './editing.ts';
import { select, selectInstance, shownDesign, useStudio } from './studio.ts';

export function setCriticsLive(criticsLive: boolean): void {
  localStorage.setItem('critics', criticsLive ? 'live' : 'on demand');
  useStudio.setState({ criticsLive });
}

export function checkNow(): void {
  useStudio.setState((state) => ({ checkAsked: shownDesign(state) }));
}

/** Whoever works through the list wants it kept up, even with the critics on demand. */
function editAndCheck(label: string, change: Change): void {
  edit(label, change);
  if (!useStudio.getState().criticsLive) checkNow();
}

export const takeFix = (fix: Fix): void => editAndCheck(fix.label, (design) => applyFix(design, fix));

export const dismissFinding = (finding: Finding, reason: string): void =>
  editAndCheck(`Dismiss ${finding.rule}`, (design) => dismiss(design, finding, reason));

export const restoreFinding = (finding: Finding): void =>
  editAndCheck(`Restore ${finding.rule}`, (design) => restore(design, finding));

/** Selects what a finding is about, in the workspace that shows its mark. */
export function showFinding({ part, features, instances }: Finding, level?: string): void {
  useStudio.setState({ workspace: instances ? 'assembly' : 'design', level });
  if (instances) selectInstance(instances[0]?.split('/')[0]);
  else select(part || undefined, features[0]);
}
