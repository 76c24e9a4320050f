import { GripVertical, RefreshCw } from 'lucide-react';
import { Fragment, useEffect, useRef, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';
import type { Order, Step } from '../../core/assembly/steps.ts';
import { describeDrops, describeSearch, describeStep } from '../../core/assembly/wording.ts';
import { rounded } from '../../core/design/units.ts';
import { selectInstance, shownDesign, useStudio } from '../store/studio.ts';
import { SeverityIcon } from '../widgets/SeverityIcon.tsx';
import type { Sequence } from '../workers/sequence.worker.ts';
import { currentStep, goTo, usePlayback } from './playback.ts';
import {
  dropTrial,
  giveUp,
  isProduct,
  keepOrder,
  LONG_SECONDS,
  moveStep,
  searchLonger,
  shownPlan,
  stopSearch,
  useSequence,
  wish,
} from './sequence.ts';

function Summary({ plan: { summary, seconds, complete, modularity } }: { plan: Sequence }): ReactNode {
  const figures = {
    Time: complete ? `${rounded(seconds, 1)} s` : '–',
    Parts: summary.parts,
    Fasteners: summary.fasteners,
    Kinds: summary.fastenerKinds,
    Directions: summary.directions,
    Flips: summary.flips,
    'Tool changes': summary.toolChanges,
    Modularity: rounded(modularity, 1),
  };
  return (
    <dl className="dfa" aria-label="Design for assembly">
      {Object.entries(figures).map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

function Standing({ best }: { best: Sequence }): ReactNode {
  const trial = useSequence((state) => state.trial);
  const searching = useSequence((state) => state.searching);
  if (trial) {
    const more = rounded(trial.seconds - best.seconds, 1);
    const verdict =
      more === 0 ? 'takes as long as the plan' : `takes ${Math.abs(more)} s ${more > 0 ? 'more' : 'less'}`;
    return (
      <div className="standing trial" role="status">
        <span className={trial.complete ? undefined : 'error'}>
          {trial.complete ? `This order ${verdict}.` : trial.steps.find(({ fault }) => fault)?.fault?.text}
        </span>
        <button disabled={!trial.complete} onClick={keepOrder}>
          Keep
        </button>
        <button onClick={dropTrial}>Revert</button>
      </div>
    );
  }
  return (
    <div className="standing" role="status">
      <span className="muted">{describeSearch(best)}</span>
      {searching !== undefined && <progress aria-label="Searching" />}
      {searching !== undefined && <button onClick={stopSearch}>Stop</button>}
      {searching === undefined && best.search?.optimal === false && (
        <div className="stacked">
          <button title={`For up to ${LONG_SECONDS} s`} onClick={searchLonger}>
            Search on
          </button>
          <button title="Save this order in the design, for the route sheet" onClick={keepOrder}>
            Keep
          </button>
        </div>
      )}
      {!best.search && (
        <button onClick={() => wish('Plan the order', { order: undefined })}>Plan again</button>
      )}
    </div>
  );
}

function StepList({ plan: { steps, order } }: { plan: Sequence }): ReactNode {
  const current = usePlayback(currentStep);
  const selected = useStudio(({ selection }) => selection.instance);
  const held = useRef<{ step: Step; order: Order; place: number }>(undefined);
  const list = useRef<HTMLOListElement>(null);
  const shown = current === undefined ? undefined : steps.at(current)?.lead;
  useEffect(() => {
    if (current !== undefined)
      list.current?.querySelector('[aria-current=step]')?.scrollIntoView({ block: 'nearest' });
  }, [current, shown]);
  const placeOf = ({ job, lead }: Step): number => order[job].indexOf(lead);

  function drag({ buttons }: PointerEvent, over: Step): void {
    const from = buttons === 1 ? held.current : undefined;
    held.current = from;
    if (from?.step.job !== over.job || from.place === placeOf(over)) return;
    from.place = placeOf(over);
    goTo(undefined);
    moveStep(from.order, over.job, from.step.lead, from.place);
  }

  function nudge(event: KeyboardEvent, step: Step): void {
    const place = placeOf(step) + (event.key === 'ArrowUp' ? -1 : 1);
    if (!event.altKey || !/^Arrow(Up|Down)$/.test(event.key) || order[step.job][place] === undefined) return;
    event.preventDefault();
    goTo(undefined);
    moveStep(order, step.job, step.lead, place);
  }

  return (
    <ol
      className="steps"
      ref={list}
      aria-label="Steps"
      onPointerLeave={({ buttons }) => buttons === 0 && (held.current = undefined)}
    >
      {steps.map((step, i) => (
        <Fragment key={`${step.job} ${step.lead}`}>
          {step.isBase && order.length > 1 && (
            <li className="band">
              {step.job < order.length - 1 ? `Subassembly ${step.job + 1}` : 'The product'}
            </li>
          )}
          <li>
            <button
              aria-current={i === current && 'step'}
              data-selected={step.parts.some((path) => path.split('/')[0] === selected)}
              title="Drag it, or press Alt with ↑ or ↓, to try another order"
              onPointerDown={() => (held.current = { step, order, place: placeOf(step) })}
              onPointerMove={(event) => drag(event, step)}
              onKeyDown={(event) => nudge(event, step)}
              onClick={() => {
                selectInstance(undefined);
                goTo(i === current ? undefined : i + 1);
              }}
            >
              <GripVertical className="muted" />
              <span className="muted number">{i + 1}</span>
              <span className="what">
                {step.flip && <RefreshCw />} {describeStep(step)}
                <small className="muted">
                  {[step.tool, step.joint && `${step.joint} joint`].filter(Boolean).join(' · ')}
                </small>
                {step.fault && <small className="error">{step.fault.text}</small>}
                {step.drops.length > 0 && <small className="warning">{describeDrops(step)}</small>}
              </span>
              <span className="number">{step.seconds.toFixed(1)} s</span>
            </button>
          </li>
        </Fragment>
      ))}
    </ol>
  );
}

/** The plan, what it comes to, and what stands in its way. */
export function Steps(): ReactNode {
  const best = useSequence((state) => state.best);
  const plan = useSequence(shownPlan);
  const design = useStudio(shownDesign);
  if (!isProduct(design))
    return <p className="empty">Place two or more parts under Build, and their sequence appears here.</p>;
  if (!best || !plan)
    return (
      <p className="empty">
        Finding contacts and paths… <progress aria-label="Planning" /> <button onClick={giveUp}>Stop</button>
      </p>
    );
  return (
    <section className="sequence" aria-label="Sequence" aria-busy={best.of !== design}>
      <Summary plan={plan} />
      {plan.steps.length > 0 && <Standing best={best.plan} />}
      <div className="scroll">
        {plan.locks.map(({ message, parts }) => (
          <button key={message} className="said" onClick={() => selectInstance(parts.at(-1)?.split('/')[0])}>
            <SeverityIcon severity="error" /> {message}
          </button>
        ))}
        {best.plan.notes.map((note) => (
          <p key={note} className="said">
            <SeverityIcon severity="warning" /> {note}
          </p>
        ))}
        <StepList plan={plan} />
      </div>
    </section>
  );
}
