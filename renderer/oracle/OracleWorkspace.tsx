import './oracle.css';
import { Maximize, Trash2 } from 'lucide-react';
import { useCallback, useEffect, useMemo, useState, type ReactNode } from 'react';
import { editPart } from '../../core/design/edits.ts';
import { formatConstraint } from '../../core/oracle/constraint-text.ts';
import { before, splitConstraints } from '../../core/oracle/constraints.ts';
import { findCycle, findPath, posetOf } from '../../core/oracle/poset.ts';
import type { PartPlan } from '../../core/process/plan.ts';
import { edit } from '../store/editing.ts';
import { tell } from '../store/messages.ts';
import { activePart, countIsStale, select, useStudio, type Studio } from '../store/studio.ts';
import { IconButton } from '../widgets/IconButton.tsx';
import { Pane } from '../widgets/Pane.tsx';
import { PartPicker } from '../widgets/PartPicker.tsx';
import { describeCount } from './count-text.ts';
import { GraphCanvas, nodeWidth } from './graph-canvas.ts';
import { useLayout } from './useLayout.ts';

const activePlan = (state: Studio): PartPlan | undefined =>
  state.planned?.plan.parts.find(({ part }) => part === activePart(state)?.id);

function addConstraint(from: string, to: string): void {
  const plan = activePlan(useStudio.getState());
  if (!plan) return;
  const { tasks } = plan.problem;
  const back = findPath(splitConstraints(plan.problem).graph, tasks.indexOf(to), tasks.indexOf(from));
  const text = formatConstraint(before(from, to));
  if (back)
    tell(
      'error',
      `${text} would close a cycle: ${[...back, back[0]].map((task) => tasks[task]).join(' < ')}`,
    );
  else
    edit(`Add ${text}`, (design) =>
      editPart(
        design,
        plan.part,
        (part) => (part.constraints = [...new Set([...(part.constraints ?? []), text])]),
      ),
    );
}

function Graph({ plan }: { plan: PartPlan }): ReactNode {
  const [canvas, setCanvas] = useState<GraphCanvas>();
  const diagram = useMemo(() => {
    const { graph } = splitConstraints(plan.problem);
    const { tasks } = plan.problem;
    const order = findCycle(graph) ? tasks : posetOf(graph).order.map((task) => tasks[task]);
    return {
      nodes: order.map((id) => ({ id, width: nodeWidth(id) })),
      arrows: graph.edges.map(([a, b]) => ({ from: tasks[a], to: tasks[b] })),
    };
  }, [plan]);
  const { placed } = useLayout(diagram);
  const attach = useCallback((svg: SVGSVGElement) => {
    const made = new GraphCanvas(svg, {
      onAim: () => undefined,
      onLink: addConstraint,
      onPick(picked) {
        const current = activePlan(useStudio.getState());
        select(
          current?.part,
          current?.operations.find(({ task }) => picked && 'task' in picked && task === picked.task)
            ?.features[0],
        );
      },
    });
    setCanvas(made);
    return (): void => made.dispose();
  }, []);
  useEffect(() => {
    const reasonOf = (from: string, to: string): string | undefined =>
      plan.derived.find((link) => link.from === from && link.to === to)?.reason;
    const nodes = diagram.nodes.map((node) => ({
      ...node,
      label: node.id,
      classes: '',
      detail: plan.operations.find(({ task }) => task === node.id)?.description ?? '',
    }));
    const arrows = diagram.arrows.map(({ from, to }) => ({
      from,
      to,
      detail: reasonOf(from, to) ?? 'Your constraint',
      classes: reasonOf(from, to) ? 'derived' : 'own',
    }));
    if (placed) canvas?.draw(nodes, arrows, placed.layout);
  }, [canvas, plan, diagram, placed]);
  const fresh = placed?.fresh;
  useEffect(() => {
    if (fresh) canvas?.fit();
  }, [canvas, fresh]);
  return (
    <div className="workspace column">
      <div className="bar">
        <PartPicker />
        <span className="muted">Drag from one task to another to put it first.</span>
        <span className="end" />
        <IconButton icon={Maximize} label="Fit" onClick={() => canvas?.fit()} />
      </div>
      <svg className="graph" ref={attach} role="img" aria-label="Precedence graph" />
    </div>
  );
}

export function OracleWorkspace(): ReactNode {
  const plan = useStudio(activePlan);
  const count = useStudio((state) => state.counted?.count);
  const stale = useStudio(countIsStale);
  if (!plan) return <p className="empty">There is no plan for this part yet.</p>;
  const remove = (text: string): void =>
    edit(`Delete ${text}`, (design) =>
      editPart(
        design,
        plan.part,
        (part) => (part.constraints = part.constraints?.filter((other) => other !== text)),
      ),
    );
  return (
    <div className="oracle">
      <Graph key={plan.part} plan={plan} />
      <Pane title="Orders">
        <output className="count" aria-label="Number of orders" aria-busy={stale}>
          <strong>{count && describeCount(count).figure}</strong>, {count && describeCount(count).standing}
        </output>
        <ul className="constraints">
          {plan.own.map(({ text, idle }) => (
            <li key={text} title={idle}>
              <span className={idle && 'muted'}>{text}</span>
              <IconButton icon={Trash2} label={`Delete ${text}`} onClick={() => remove(text)} />
            </li>
          ))}
        </ul>
      </Pane>
    </div>
  );
}
