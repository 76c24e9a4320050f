import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatConstraint } from '../../core/oracle/constraint-text.ts';
import { before } from '../../core/oracle/constraints.ts';
import { attempt } from '../store/messages.ts';
import { IconButton } from '../widgets/IconButton.tsx';
import { TextField } from '../widgets/TextField.tsx';
import { deletePicked, ownArrow, rename, stopNaming } from './actions.ts';
import { useAnswers } from './answers.ts';
import type { Board } from './board.ts';
import { changeText } from './CountCard.tsx';
import { whyOf } from './scene.ts';

/** By what factor a constraint divides the count, once that is known. */
export function usePrice(text: string): string | undefined {
  return useAnswers(({ count, edition, without }) =>
    changeText(count?.edition === edition ? count.value : undefined, without.get(text)),
  );
}

function PickedTask({ board, task, naming }: { board: Board; task: string; naming?: boolean }): ReactNode {
  const operation = board.planned.get(task);
  if (operation) {
    return (
      <>
        <strong>{task}</strong>
        <p>{operation.description}</p>
        <p className="muted">
          {[operation.machine, operation.tool].filter(Boolean).join(', ')}. Planned from the model: change it
          there.
        </p>
      </>
    );
  }
  const objection = (name: string): string | undefined => {
    if (name === '') return 'Give the task a name';
    return name !== task && board.problem.tasks.includes(name.normalize())
      ? 'There is a task of that name'
      : undefined;
  };
  return (
    <div className="pair">
      <label className="task-name">
        <span className="muted">Task name</span>
        <TextField
          key={task}
          label="Task name"
          value={task}
          check={objection}
          onCommit={(name) => attempt(() => rename(board, task, name.normalize()))}
          onLeave={naming ? (): void => stopNaming(task) : undefined}
        />
      </label>
      <IconButton
        icon={Trash2}
        label="Delete task"
        hint="Delete"
        onClick={() => attempt(() => deletePicked(board))}
      />
    </div>
  );
}

function PickedArrow({ board, from, to }: { board: Board; from: string; to: string }): ReactNode {
  const arrow = useAnswers(({ picture }) =>
    picture?.arrows.find((other) => other.from === from && other.to === to),
  );
  const text = formatConstraint(before(from, to));
  const price = usePrice(text);
  return (
    <>
      <div className="pair">
        <strong>{text}</strong>
        {ownArrow(board, from, to) && (
          <IconButton
            icon={Trash2}
            label="Delete constraint"
            hint="Delete"
            onClick={() => attempt(() => deletePicked(board))}
          />
        )}
      </div>
      {arrow && <p>{whyOf(arrow)}</p>}
      {price && arrow?.kind !== 'choice' && (
        <p className="muted">Its effect on the number of orders: {price}</p>
      )}
    </>
  );
}

export function Inspector({ board }: { board: Board }): ReactNode {
  const picked = useAnswers((answers) => answers.picked);
  const names = picked && ('task' in picked ? [picked.task] : [picked.from, picked.to]);
  if (!picked || !names?.every((name) => board.problem.tasks.includes(name))) return null;
  return (
    <section className="inspector" aria-label="Selection" aria-live="polite">
      {'task' in picked ? (
        <PickedTask board={board} {...picked} />
      ) : (
        <PickedArrow board={board} {...picked} />
      )}
    </section>
  );
}
