import { Plus, Trash2 } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import type { Design, ManualStep } from '../../core/design/schema.ts';
import { rounded } from '../../core/design/units.ts';
import { addStep, changeStep, nextStepId, pinRoute, pinTask, removeStep } from '../../core/editing/pins.ts';
import type { Decision } from '../../core/process/choices.ts';
import type { PartPlan } from '../../core/process/plan.ts';
import type { Operation } from '../../core/process/route.ts';
import { Row } from '../properties/Row.tsx';
import { edit } from '../store/editing.ts';
import { useStudio } from '../store/studio.ts';
import { IconButton } from '../widgets/IconButton.tsx';
import { Pane } from '../widgets/Pane.tsx';
import { TextField } from '../widgets/TextField.tsx';

const MAX_AMOUNT = 1e6;

const amountOf = (text: string): number | undefined =>
  text ? Number(text.replace(/^(\d+),(\d{1,2})$/, '$1.$2')) : undefined;

function objection(text: string): string | undefined {
  const amount = amountOf(text) ?? 0;
  return amount >= 0 && amount <= MAX_AMOUNT ? undefined : 'Type a number from 0 to 1000000, or nothing.';
}

function Amount({
  label,
  value,
  planned,
  onCommit,
}: {
  label: string;
  value?: number;
  planned: number;
  onCommit: (value?: number) => void;
}): ReactNode {
  return (
    <Row label={label}>
      <TextField
        label={label}
        value={String(value ?? '')}
        placeholder={`${rounded(planned, 2)}, as planned`}
        check={objection}
        onCommit={(text) => onCommit(amountOf(text))}
      />
    </Row>
  );
}

function Ways({
  part,
  decision: { feature, route, alternatives },
  pinned,
}: {
  part: string;
  decision: Decision;
  pinned?: string;
}): ReactNode {
  const pin = (to: string | undefined): void =>
    edit(to ? `Pin ${feature} to ${to}` : `Unpin ${feature}`, (design) =>
      pinRoute(design, part, feature, to),
    );
  return (
    <>
      <h3>Ways to make {feature}</h3>
      <ul className="ways" aria-label={`Ways to make ${feature}`}>
        {alternatives.map((way) => (
          <li key={way.route} aria-current={way.route === route} title={way.steps.join('\n')}>
            <span>
              {way.route.replaceAll(' ', ' → ')}
              {way.leaves.length > 0 && (
                <small className="error">Leaves undone: {way.leaves.join('; ')}</small>
              )}
            </span>
            <span className="number muted">{way.cost.toFixed(2)}</span>
            <button
              aria-label={`${way.route === pinned ? 'Unpin' : 'Pin'} ${way.route}`}
              onClick={() => pin(way.route === pinned ? undefined : way.route)}
            >
              {way.route === pinned ? 'Unpin' : 'Pin'}
            </button>
          </li>
        ))}
      </ul>
    </>
  );
}

interface Props {
  design: Design;
  plan: PartPlan;
  operation: Operation;
  onAdd: (task: string) => void;
}

export function OperationForm({ design, plan, operation, onAdd }: Props): ReactNode {
  const { task, number, machine, machines, working } = operation;
  const part = useStudio((state) =>
    (state.document?.present ?? design).parts.find(({ id }) => id === plan.part),
  );
  if (!part) return null;
  const step = part.steps?.find(({ id }) => id === task);
  const pins = part.pins ?? [];
  const own = step ?? pins.flatMap((pin) => ('task' in pin && pin.task === task ? pin : [])).at(0);
  const decision = plan.decisions.find(
    ({ feature, alternatives }) => task.startsWith(`${feature}.`) && alternatives.length > 1,
  );
  const set = (what: string, values: Parameters<typeof pinTask>[3]): void =>
    edit(`Set the ${what} of ${task}`, (old) => pinTask(old, part.id, task, values));
  const change = (values: Partial<ManualStep>): void =>
    edit(`Change ${task}`, (old) => changeStep(old, part.id, task, values));
  const add = (): void => {
    const id = nextStepId(part);
    edit('Add a step', (old) => addStep(old, part.id, { id, description: 'Manual step', after: task }));
    onAdd(id);
  };
  const buttons = (
    <>
      {step && (
        <IconButton
          icon={Trash2}
          label="Delete this step"
          onClick={() => edit(`Delete ${task}`, (old) => removeStep(old, part.id, task))}
        />
      )}
      <button onClick={add}>
        <Plus /> Add a step after
      </button>
    </>
  );
  return (
    <Pane title={`Operation ${number}`} aside={buttons}>
      <div className="form" key={task}>
        {step && (
          <Row label="Description">
            <TextField
              label="Description"
              value={step.description}
              onCommit={(description) => change({ description })}
            />
          </Row>
        )}
        {machines.length > 0 && (
          <Row label="Machine">
            <select
              aria-label="Machine"
              value={own?.machine ?? ''}
              onChange={({ target }) => set('machine', { machine: target.value || undefined })}
            >
              <option value="">
                {step ? 'None' : own?.machine ? 'As planned' : `${machine}, as planned`}
              </option>
              {[...new Set([...machines, ...(own?.machine ? [own.machine] : [])])].map((name) => (
                <option key={name}>{name}</option>
              ))}
            </select>
          </Row>
        )}
        <Amount
          label="Setup min"
          value={own?.setupMinutes}
          planned={operation.setupMinutes}
          onCommit={(setupMinutes) => set('setup time', { setupMinutes })}
        />
        <Amount
          label="Run min"
          value={own?.runMinutes}
          planned={operation.runMinutes}
          onCommit={(runMinutes) => set('run time', { runMinutes })}
        />
        {step && (
          <Amount label="Other cost" value={step.cost} planned={0} onCommit={(cost) => change({ cost })} />
        )}
        {decision && (
          <Ways
            part={part.id}
            decision={decision}
            pinned={pins
              .flatMap((pin) => ('route' in pin && pin.feature === decision.feature ? pin.route : []))
              .at(0)}
          />
        )}
        <h3>Working</h3>
        <dl className="working">
          {Object.entries(working).map(([figure, text]) => (
            <Fragment key={figure}>
              <dt>{figure}</dt>
              <dd>{text}</dd>
            </Fragment>
          ))}
        </dl>
      </div>
    </Pane>
  );
}
