import './process.css';
import { Tabs } from 'radix-ui';
import { lazy, Suspense, type ReactNode } from 'react';
import { COMMANDS, type CommandName } from '../../core/host/commands.ts';
import { run } from '../shell/commands.ts';
import { isBlankDesign, useStudio } from '../store/studio.ts';
import { Menu } from '../widgets/Menu.tsx';
import { CostsTab } from './CostsTab.tsx';
import { Difference } from './Difference.tsx';
import { MachinesMenu } from './MachinesMenu.tsx';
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
  const job = planned && !isBlankDesign(planned.of) && { design: planned.of, plan: planned.plan };
  const nothing = (
    <p className="empty">
      {planned ? 'There is nothing to plan yet. Model a part under Design.' : 'Planning…'}
    </p>
  );
  const tabs = {
    Route: job ? <RouteTab {...job} /> : nothing,
    Costs: job ? <CostsTab {...job} /> : nothing,
    Rules: <RulesTab />,
    Sheet: job ? <SheetTab {...job} /> : nothing,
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
