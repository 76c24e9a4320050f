import './oracle.css';
import './graph.css';
import { Tabs } from 'radix-ui';
import { useEffect, useLayoutEffect, type ReactNode } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import type { Picture } from '../../core/oracle/picture.ts';
import { useStudio } from '../store/studio.ts';
import { follow, leave, useAnswers } from './answers.ts';
import { boardOf, type Board } from './board.ts';
import { CheapestTab, useCheapest } from './CheapestTab.tsx';
import { ConstraintsTab } from './ConstraintsTab.tsx';
import { CountCard } from './CountCard.tsx';
import { GraphView } from './GraphView.tsx';
import { Inspector } from './Inspector.tsx';
import { OrdersTab } from './OrdersTab.tsx';
import { ReductionsTab } from './ReductionsTab.tsx';
import { SourcePicker } from './SourcePicker.tsx';
import { TextTab } from './TextTab.tsx';

function Side({ board, picture }: { board: Board; picture: Picture }): ReactNode {
  const edition = useAnswers((answers) => answers.edition);
  const cheapest = useCheapest();
  const tabs = {
    Constraints: <ConstraintsTab board={board} />,
    Text: <TextTab board={board} />,
    Cheapest: <CheapestTab board={board} />,
    Orders: <OrdersTab key={edition} board={board} />,
    Reductions: <ReductionsTab picture={picture} />,
  };
  return (
    <aside className="oracle-side">
      <CountCard tasks={board.problem.tasks.length} />
      {cheapest && (
        <p className="cheapest">
          <span className="muted">Changeovers cost </span>
          <output aria-label="Cheapest order" aria-busy={cheapest.stale}>
            {cheapest.text}
          </output>
        </p>
      )}
      <Tabs.Root className="tabs" defaultValue="Constraints">
        <Tabs.List aria-label="Oracle">
          {Object.keys(tabs).map((name) => (
            <Tabs.Trigger key={name} value={name}>
              {name}
            </Tabs.Trigger>
          ))}
        </Tabs.List>
        {Object.entries(tabs).map(([name, content]) => (
          <Tabs.Content key={name} value={name} className="scroll stack">
            {content}
          </Tabs.Content>
        ))}
      </Tabs.Root>
      <Inspector board={board} />
    </aside>
  );
}

export function OracleWorkspace(): ReactNode {
  const board = useStudio(boardOf);
  const planning = useStudio((state) => !state.planned);
  const picture = useAnswers((answers) => (answers.board === board?.key ? answers.picture : undefined));
  useLayoutEffect(() => {
    if (board) follow(board);
  }, [board]);
  useEffect(() => leave, []);
  if (!board || !picture) {
    return (
      <div className="workspace column">
        <div className="bar">
          <SourcePicker />
        </div>
        <p className="empty">
          {board || planning
            ? 'Working…'
            : 'This part has no plan, and so no tasks. See its findings under Design.'}
        </p>
      </div>
    );
  }
  return (
    <Group key={board.key}>
      <Panel minSize={420}>
        <GraphView board={board} picture={picture} />
      </Panel>
      <Separator />
      <Panel defaultSize={400} minSize={370} groupResizeBehavior="preserve-pixel-size">
        <Side board={board} picture={picture} />
      </Panel>
    </Group>
  );
}
