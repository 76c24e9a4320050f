import { Info, OctagonAlert, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Severity } from '../../core/critics/finding.ts';

const ICONS = { error: OctagonAlert, warning: TriangleAlert, info: Info };

export function SeverityIcon({ severity }: { severity: Severity }): ReactNode {
  const Icon = ICONS[severity];
  return <Icon className={severity} role="img" aria-label={severity} />;
}
