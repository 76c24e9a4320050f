import './process.css';
import { Tabs } from 'radix-ui';
import { lazy, Suspense, type ReactNode } from 'react';
import { COMMANDS, type CommandName } from '../../core/host/commands.ts';
import { run } from '../shell/commands.ts';
import { useStudio } from '../store/studio.ts';
import { Menu } from '../widgets/Menu.tsx';
import { CostsTab } from './CostsTab.tsx';
import { Difference, MachinesMenu } from './Machines.tsx';
import { RouteTab } from './RouteTab.tsx';
import { SheetTab } from './SheetTab.tsx';

const RulesTab = lazy(async () => ({ default: (await import('../rules/RulesTab.tsx')).RulesTab }));

const EXPORTS: CommandName[][] = [
  ['exportPdf', 'exportXlsx', 'exportHtml', 'exportCsv'],
  ['exportRouting', 'exportWorkOrder'],
];

export function ProcessWorkspace(): ReactNode {
  const planned = useStudio((state) => state.planned);
  const tab = useStudio((state) => state.processTab);
  const waiting = <p className="empty">Planning…</p>;
  const tabs = {
    Route: planned ? <RouteTab design={planned.of} plan={planned.plan} /> : waiting,
    Costs: planned ? <CostsTab design={planned.of} plan={planned.plan} /> : waiting,
    Rules: <RulesTab />,
    Sheet: planned ? <SheetTab design={planned.of} plan={planned.plan} /> : waiting,
  };
  return (
    <Tabs.Root
      className="workspace column process"
      value={tab}
      onValueChange={(processTab) => useStudio.setState({ processTab })}
    >
      <div className="bar tabs">
        <Tabs.List aria-label="Process">
          {Object.keys(tabs).map((name) => (
            <Tabs.Trigger key={name} value={name}>
              {name}
            </Tabs.Trigger>
          ))}
        </Tabs.List>
        <span className="end" />
        <MachinesMenu />
        <Menu
          label="Export"
          groups={EXPORTS.map((group) =>
            group.map((name) => ({ label: COMMANDS[name].label, run: () => run(name) })),
          )}
        />
      </div>
      {planned?.replaces && <Difference before={planned.replaces} after={planned.plan} />}
      {Object.entries(tabs).map(([name, content]) => (
        <Tabs.Content key={name} value={name} className="process-tab" tabIndex={-1}>
          <Suspense>{content}</Suspense>
        </Tabs.Content>
      ))}
    </Tabs.Root>
  );
}
