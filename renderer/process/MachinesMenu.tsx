import type { ReactNode } from 'react';
import { put, type StoredFactory } from '../../core/factory/changes.ts';
import { mayEdit } from '../factory/actions.ts';
import { changeFactory } from '../factory/shop.ts';
import { attempt } from '../store/messages.ts';
import { useStudio } from '../store/studio.ts';
import { Menu, type MenuItem } from '../widgets/Menu.tsx';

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
