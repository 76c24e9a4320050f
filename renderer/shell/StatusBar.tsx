import type { ReactNode } from 'react';
import { instancesOf } from '../../core/design/schema.ts';
import { formatMass } from '../../core/design/units.ts';
import { sum } from '../../core/maths/collections.ts';
import { describeCount } from '../../core/oracle/count-text.ts';
import { describeCost } from '../../core/process/cost-text.ts';
import { changeUnits, edit } from '../store/editing.ts';
import {
  countIsStale,
  isBlankDesign,
  planIsStale,
  quantityOf,
  taskFileIsInFront,
  unitsOf,
  useStudio,
  viewIsStale,
} from '../store/studio.ts';
import { TextField } from '../widgets/TextField.tsx';

function Figure(props: { label: string; hint: string; stale: boolean; children: ReactNode }): ReactNode {
  return (
    <span className="figure" title={props.hint}>
      <span className="muted">{props.label}</span>
      <output aria-label={props.label} aria-busy={props.stale}>
        {props.children ?? '–'}
      </output>
    </span>
  );
}

const formatMinutes = (minutes: number): string =>
  minutes < 90 ? `${Math.round(minutes)} min` : `${(minutes / 60).toFixed(1)} h`;

function Batch(): ReactNode {
  const quantity = useStudio(quantityOf);
  return (
    <span className="figure batch">
      <span className="muted">Batch</span>
      <TextField
        label="Batch size"
        value={String(quantity)}
        check={(text) => (/^[1-9]\d{0,8}$/.test(text) ? undefined : 'Give a whole number, 1 or more')}
        onCommit={(text) => edit('Change the batch', (design) => ({ ...design, quantity: Number(text) }))}
      />
    </span>
  );
}

export function StatusBar(): ReactNode {
  const state = useStudio();
  const { viewed, planned, counted, document } = state;
  if (taskFileIsInFront(state))
    return <footer className="status muted">A task file, apart from any design.</footer>;
  if (!document) return <footer className="status muted">No design is open.</footer>;
  const isBlank = isBlankDesign(document.present);
  // What an incomplete plan adds up to is neither the price nor the lead time.
  const plan = planned?.plan.complete && !isBlank ? planned.plan : undefined;
  const weighed = viewed?.view.parts.every(({ massKg }) => massKg !== undefined) ? viewed : undefined;
  const mass =
    weighed && sum(weighed.view.parts, ({ id, massKg = 0 }) => massKg * instancesOf(weighed.of, id));
  return (
    <footer className="status">
      <Figure label="Mass" hint="Of the finished product" stale={viewIsStale(state)}>
        {mass === undefined || isBlank ? undefined : formatMass(mass)}
      </Figure>
      <Batch />
      <Figure
        label="Unit cost"
        hint={
          plan?.isPriced === false
            ? 'A fastener has no price in the factory; see the bill of materials'
            : "Stock, run time and a share of the setups, at the factory's rates"
        }
        stale={planIsStale(state)}
      >
        {plan && describeCost(plan)}
      </Figure>
      {planned?.plan.complete === false && !isBlank && (
        <button
          className="link error"
          title="There is no cost or lead time until all of it is planned. See what is left."
          onClick={() =>
            useStudio.setState({
              workspace: 'process',
              processTab: 'Route',
              selection: { part: planned.plan.unplanned[0].part },
            })
          }
        >
          plan incomplete
        </button>
      )}
      <Figure
        label="Lead time"
        hint="Setup and run time for the batch, without queues"
        stale={planIsStale(state)}
      >
        {plan && formatMinutes(plan.shopMinutes)}
      </Figure>
      <Figure
        label="Task orders"
        hint="The orders in which the planned operations can be done"
        stale={countIsStale(state)}
      >
        {counted && !isBlank ? describeCount(counted.count).figure : undefined}
      </Figure>
      {state.rolledBack && (
        <button
          className="link"
          title="These figures are of the part as far as it is rolled back. Roll it forward."
          onClick={() => useStudio.setState({ rolledBack: undefined })}
        >
          rolled back
        </button>
      )}
      <select
        className="end"
        aria-label="Units"
        title="Changing them keeps every size"
        value={unitsOf(state)}
        onChange={({ target }) => changeUnits(target.value === 'in' ? 'in' : 'mm')}
      >
        <option value="mm">Millimetres</option>
        <option value="in">Inches</option>
      </select>
    </footer>
  );
}
