import { X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { changesBetween, describeChange } from '../../core/analysis/costs.ts';
import type { DesignPlan } from '../../core/analysis/plan.ts';
import { put, type StoredFactory } from '../../core/factory/changes.ts';
import { mayEdit } from '../factory/actions.ts';
import { changeFactory } from '../factory/shop.ts';
import { attempt } from '../store/messages.ts';
import { useStudio } from '../store/studio.ts';
import { IconButton } from '../widgets/IconButton.tsx';
import { Menu, type MenuItem } from '../widgets/Menu.tsx';

const MAX_LISTED = 200;

function switchOf(machine: StoredFactory['machines'][number]): MenuItem {
  const status = machine.status === 'up' ? 'down' : 'up';
  const label = `Mark ${machine.name} as ${status}`;
  return {
    label,
    run: () =>
      attempt(() => mayEdit() && changeFactory(label, 'machines', [put('machines', { ...machine, status })])),
  };
}

/** The machines on the route, and those that are down. */
export function MachinesMenu(): ReactNode {
  const machines = useStudio((state) => state.factory?.machines) ?? [];
  const plan = useStudio((state) => state.planned?.plan);
  const used = new Set(plan?.parts.flatMap(({ operations }) => operations.map(({ machine }) => machine)));
  const down = machines.filter(({ status }) => status === 'down');
  const groups = [machines.filter(({ name, status }) => status === 'up' && used.has(name)), down];
  return (
    <Menu
      label={down.length > 0 ? `Machines: ${down.length} down` : 'Machines'}
      groups={groups.map((group) => group.map(switchOf))}
    />
  );
}

export function Difference({ before, after }: { before: DesignPlan; after: DesignPlan }): ReactNode {
  const [closed, setClosed] = useState<DesignPlan>();
  const changes = changesBetween(before, after);
  const rise = after.unitCost - before.unitCost;
  const left = after.unplanned.length - before.unplanned.length;
  if (closed === after || (changes.length === 0 && Math.abs(rise) < 0.005)) return null;
  return (
    <section className="difference" aria-label="What the change did">
      <div>
        <strong>
          Replanned: {before.unitCost.toFixed(2)} → {after.unitCost.toFixed(2)} each ({rise < 0 ? '−' : '+'}
          {Math.abs(rise).toFixed(2)})
        </strong>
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
