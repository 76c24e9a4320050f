import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatConstraint } from '../../core/oracle/constraint-text.ts';
import { before, type Constraint } from '../../core/oracle/constraints.ts';
import { wish } from '../assembly/sequence.ts';
import { attempt } from '../store/messages.ts';
import { activePart, useStudio } from '../store/studio.ts';
import { IconButton } from '../widgets/IconButton.tsx';
import { link, pick, unlink } from './actions.ts';
import { MAX_LISTED } from './answers.ts';
import { setPartKeys, type Board } from './board.ts';
import { usePrice } from './Inspector.tsx';
import { TaskPair } from './TaskPair.tsx';

function OwnRow({ board, constraint }: { board: Board; constraint: Constraint }): ReactNode {
  const text = formatConstraint(constraint);
  const price = usePrice(text);
  const redundant = price === 'no change';
  return (
    <li className={redundant ? 'muted' : undefined}>
      {constraint.kind === 'before' ? (
        <button className="entry" onClick={() => pick(board, { from: constraint.from, to: constraint.to })}>
          {text}
        </button>
      ) : (
        <span className="entry">{text}</span>
      )}
      <span className="muted price" title="Its effect on the number of orders">
        {redundant ? 'redundant' : price}
      </span>
      <IconButton
        icon={Trash2}
        label={`Delete ${text}`}
        onClick={() => attempt(() => unlink(board, constraint))}
      />
    </li>
  );
}

function dropLine(board: Board, text: string): void {
  const state = useStudio.getState();
  const part = board.part === undefined ? undefined : activePart(state);
  const constraints = (part ?? state.document?.present.assemblyPlan)?.constraints?.filter(
    (line) => line !== text,
  );
  if (part) setPartKeys(`Delete ${text}`, part.id, { constraints });
  else wish(`Delete ${text}`, { constraints });
}

const More = ({ count }: { count: number }): ReactNode =>
  count > 0 && <p className="muted">And {count} more: pick them in the graph.</p>;

export function ConstraintsTab({ board }: { board: Board }): ReactNode {
  const { own, idle, derived, problem } = board;
  const listed = new Map(
    own.slice(0, MAX_LISTED).map((constraint) => [formatConstraint(constraint), constraint]),
  );
  return (
    <>
      <TaskPair
        tasks={problem.tasks}
        action="Add"
        onSubmit={(from, to) => attempt(() => link(board, from, to))}
      />
      <h3>Yours</h3>
      {own.length + idle.length === 0 && (
        <p className="muted">
          None yet. Drag from one task to another, or write “or” and “&lt;=” under Text.
        </p>
      )}
      <ul className="entries" aria-label="Your constraints">
        {[...listed].map(([text, constraint]) => (
          <OwnRow key={text} board={board} constraint={constraint} />
        ))}
        {idle.map(({ text, idle: why }) => (
          <li key={text}>
            <span className="entry muted">
              {text}
              <small className="warning">Not applied: {why}</small>
            </span>
            <IconButton icon={Trash2} label={`Delete ${text}`} onClick={() => dropLine(board, text)} />
          </li>
        ))}
      </ul>
      <More count={own.length - MAX_LISTED} />
      {derived.length > 0 && <h3>Derived from the model</h3>}
      <ul className="entries" aria-label="Derived constraints">
        {derived.slice(0, MAX_LISTED).map(({ from, to, reason }) => (
          <li key={`${from} ${to}`}>
            <button className="entry" onClick={() => pick(board, { from, to })}>
              {formatConstraint(before(from, to))}
              <small className="muted">{reason}</small>
            </button>
          </li>
        ))}
      </ul>
      <More count={derived.length - MAX_LISTED} />
    </>
  );
}
