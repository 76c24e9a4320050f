import { Pin } from 'lucide-react';
import { useEffect, useRef, type KeyboardEvent, type ReactNode } from 'react';
import { unpin } from '../../core/editing/pins.ts';
import type { PartPlan } from '../../core/process/plan.ts';
import type { PartSheet, SheetLine } from '../../core/sheets/route-sheet.ts';
import { edit } from '../store/editing.ts';
import { useStudio } from '../store/studio.ts';
import { SeverityIcon } from '../widgets/SeverityIcon.tsx';
import { bringIntoSight } from '../widgets/sight.ts';

const HEADINGS = ['Op', 'Operation', 'Tool, speed and feed', 'Setup min', 'Run min', 'Cost'];

interface LineProps {
  part: string;
  line: SheetLine;
  isCurrent: boolean;
  /** Tab stops at one operation of each route; the arrow keys go to the others. */
  isEntry: boolean;
  isPinned: boolean;
  onChoose: () => void;
}

function Line({ part, line, isCurrent, isEntry, isPinned, onChoose }: LineProps): ReactNode {
  const selected = useStudio(
    ({ selection }) => selection.part === part && line.features.some((id) => id === selection.feature),
  );
  const row = useRef<HTMLTableRowElement>(null);
  useEffect(() => {
    if (isCurrent) bringIntoSight(row.current);
  }, [isCurrent]);
  return (
    <tr
      ref={row}
      className={selected || isCurrent ? 'selected' : undefined}
      aria-current={isCurrent}
      onClick={onChoose}
    >
      <th scope="row">
        <button className="quiet" aria-label={`Operation ${line.number}`} tabIndex={isEntry ? 0 : -1}>
          {line.number}
        </button>
      </th>
      <td>
        {line.description} {isPinned && <Pin role="img" aria-label="pinned" />}
      </td>
      <td>
        {line.tool} <small>{line.cuttingData}</small>
      </td>
      <td className="number" title={line.working['Setup time']}>
        {line.setupMinutes.toFixed(1)}
      </td>
      <td className="number" title={line.working['Run time']}>
        {line.runMinutes.toFixed(2)}
      </td>
      <td className="number" title={line.working.Cost}>
        {line.cost.toFixed(2)}
      </td>
    </tr>
  );
}

function moveFocus(event: KeyboardEvent): void {
  const buttons = [...event.currentTarget.querySelectorAll('button')];
  const at = buttons.findIndex((button) => button === event.target);
  const to = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: buttons.length - 1 }[event.key];
  if (to === undefined) return;
  event.preventDefault();
  buttons[to]?.focus();
}

export function Unplanned({ reasons }: { reasons: string[] }): ReactNode {
  return reasons.map((reason) => (
    <p key={reason} className="unplanned">
      <SeverityIcon severity="error" /> Not planned: {reason}
    </p>
  ));
}

interface Props {
  sheet: PartSheet;
  plan?: PartPlan;
  current?: string;
  onChoose: (index: number) => void;
}

export function RouteTable({ sheet, plan, current, onChoose }: Props): ReactNode {
  const pins = plan?.pins ?? [];
  const isPinned = ({ task }: SheetLine): boolean =>
    pins.some(
      ({ pin, idle }) => !idle && ('task' in pin ? pin.task === task : task.startsWith(`${pin.feature}.`)),
    );
  return (
    <article className="sheet">
      <h2>
        {sheet.name} <span className="muted">× {sheet.quantity}</span>
      </h2>
      <dl>
        <dt>Stock</dt>
        <dd>{sheet.stock}</dd>
        {plan && (
          <>
            <dt>Equation</dt>
            <dd>
              <code>{plan.equation}</code>
            </dd>
          </>
        )}
      </dl>
      <Unplanned reasons={sheet.unplanned} />
      {pins.map(
        ({ pin, idle }) =>
          idle && (
            <p key={JSON.stringify(pin)} className="unplanned warning">
              <SeverityIcon severity="warning" /> A pin has no effect: {idle}.
              <button
                className="link"
                onClick={() => edit('Remove a pin', (design) => unpin(design, sheet.part, pin))}
              >
                Remove it
              </button>
            </p>
          ),
      )}
      <table onKeyDown={moveFocus}>
        <thead>
          <tr>
            {HEADINGS.map((name, i) => (
              <th key={name} className={i > 2 ? 'number' : undefined}>
                {name}
              </th>
            ))}
          </tr>
        </thead>
        {sheet.setups.map(({ number, title, lines }) => (
          <tbody key={number}>
            <tr className="band">
              <th colSpan={HEADINGS.length}>{title}</th>
            </tr>
            {lines.map((line) => (
              <Line
                key={line.task}
                part={sheet.part}
                line={line}
                isCurrent={line.task === current}
                isEntry={line.task === (current ?? sheet.lines[0].task)}
                isPinned={isPinned(line)}
                onChoose={() => onChoose(sheet.lines.indexOf(line))}
              />
            ))}
          </tbody>
        ))}
        <tfoot>
          <tr>
            <td colSpan={5}>
              Stock{' '}
              {plan?.stock && <span className="muted">{plan.stock.massKg.toFixed(3)} kg with the kerf</span>}
            </td>
            <td className="number">{sheet.stockCost > 0 ? sheet.stockCost.toFixed(2) : '–'}</td>
          </tr>
          {sheet.unplanned.length > 0 ? (
            <tr>
              <th colSpan={HEADINGS.length} className="error">
                No total: the route is incomplete
              </th>
            </tr>
          ) : (
            <tr>
              <th colSpan={3}>Total: setup for the batch, run time and cost for each piece</th>
              <th className="number">{sheet.setupMinutes.toFixed(1)}</th>
              <th className="number">{sheet.runMinutes.toFixed(2)}</th>
              <th className="number">{sheet.unitCost.toFixed(2)}</th>
            </tr>
          )}
        </tfoot>
      </table>
    </article>
  );
}
