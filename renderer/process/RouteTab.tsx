import { useMemo, useState, type ReactNode } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import type { DesignPlan } from '../../core/analysis/plan.ts';
import type { Design } from '../../core/design/schema.ts';
import { routeSheet } from '../../core/sheets/route-sheet.ts';
import { showStep } from '../assembly/playback.ts';
import { planIsStale, select, useStudio } from '../store/studio.ts';
import { OperationForm } from './OperationForm.tsx';
import { RouteTable, Unplanned } from './RouteTable.tsx';
import { StepView } from './StepView.tsx';

export function RouteTab({ design, plan }: { design: Design; plan: DesignPlan }): ReactNode {
  const stale = useStudio(planIsStale);
  const selection = useStudio((state) => state.selection);
  const [chosen, setChosen] = useState<{ task: string; index: number }>();
  const route = useMemo(() => routeSheet(design, plan), [design, plan]);
  const part = plan.parts.find((other) => other.part === selection.part) ?? plan.parts.at(0);
  const operations = part?.operations ?? [];
  // Where the chosen task has gone, as when another way is pinned, its feature's next one takes its place.
  const places = [
    operations.findIndex(({ task }) => task === chosen?.task),
    operations.findIndex(({ features }) => features.some((id) => id === selection.feature)),
    Math.min(chosen?.index ?? 0, operations.length - 1),
  ];
  const index = places.find((place) => place >= 0) ?? 0;
  const operation = operations.at(index);

  function choose(partId: string, place: number): void {
    if (partId === plan.assembly?.part) return showStep(plan.assembly.moves[place].steps[0]);
    const { task, features } = plan.parts.find((other) => other.part === partId)?.operations.at(place) ?? {};
    if (task === undefined) return;
    setChosen({ task, index: place });
    select(partId, features?.at(0));
  }

  return (
    <Group>
      <Panel minSize={480}>
        <section className="sheets" aria-label="Route" aria-busy={stale}>
          <Unplanned reasons={route.unplanned} />
          {route.sheets.map((sheet) => (
            <RouteTable
              key={sheet.part}
              sheet={sheet}
              plan={plan.parts.find((other) => other.part === sheet.part)}
              current={sheet.part === part?.part ? operation?.task : undefined}
              onChoose={(place) => choose(sheet.part, place)}
            />
          ))}
        </section>
      </Panel>
      <Separator />
      <Panel defaultSize="36%" minSize={340}>
        {part && operation ? (
          <Group orientation="vertical">
            <Panel defaultSize="50%" minSize={200}>
              <StepView
                key={part.part}
                design={design}
                plan={part}
                index={index}
                onStep={(place) => choose(part.part, place)}
              />
            </Panel>
            <Separator />
            <Panel minSize={120}>
              <OperationForm
                design={design}
                plan={part}
                operation={operation}
                onAdd={(task) => setChosen({ task, index: index + 1 })}
              />
            </Panel>
          </Group>
        ) : (
          <p className="empty">This part has no operations.</p>
        )}
      </Panel>
    </Group>
  );
}
