import { X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { changesBetween, describeChange } from '../../core/analysis/costs.ts';
import type { DesignPlan } from '../../core/analysis/plan.ts';
import { describeCost } from '../../core/process/cost-text.ts';
import { IconButton } from '../widgets/IconButton.tsx';

const MAX_LISTED = 200;

/** Only two complete plans have prices to compare. */
function headline(before: DesignPlan, after: DesignPlan): string {
  if (!after.complete) return 'Replanned, and incomplete';
  if (!before.complete) return `Replanned in full: ${describeCost(after)} each`;
  const rise = after.unitCost - before.unitCost;
  return `Replanned: ${describeCost(before)} → ${describeCost(after)} each (${rise < 0 ? '−' : '+'}${Math.abs(rise).toFixed(2)})`;
}

/** What a change of the factory or the rules did to the plan. */
export function Difference({ before, after }: { before: DesignPlan; after: DesignPlan }): ReactNode {
  const [closed, setClosed] = useState<DesignPlan>();
  const changes = changesBetween(before, after);
  const isSameCost = Math.abs(after.unitCost - before.unitCost) < 0.005;
  const left = after.unplanned.length - before.unplanned.length;
  if (closed === after || (changes.length === 0 && isSameCost)) return null;
  return (
    <section className="difference" aria-label="What the change did">
      <div>
        <strong>{headline(before, after)}</strong>
        {left > 0 && <strong className="error">, with {left} more left unplanned</strong>}
        <ul tabIndex={0}>
          {changes.slice(0, MAX_LISTED).map((change) => (
            <li key={`${change.part}/${change.task}`}>
              {after.parts.length > 1 && `${change.part}: `}
              {describeChange(change)}
            </li>
          ))}
        </ul>
      </div>
      <IconButton icon={X} label="Close" onClick={() => setClosed(after)} />
    </section>
  );
}
