/** A document with its undo history: named snapshots of immutable data, and nothing derived. */

const MAX_STEPS = 500;

interface Step<T> {
  label: string;
  value: T;
}

export interface History<T> {
  present: T;
  past: Step<T>[];
  future: Step<T>[];
  /** What the file holds. */
  saved: T;
  file: { name: string; handle?: string };
}

export function begin<T>(present: T, file: History<T>['file']): History<T> {
  return { present, past: [], future: [], saved: present, file };
}

export function commit<T>(history: History<T>, label: string, value: T): History<T> {
  if (value === history.present) return history;
  const past = [...history.past, { label, value: history.present }].slice(-MAX_STEPS);
  return { ...history, present: value, past, future: [] };
}

/** Undoes a step from the `past`, or redoes one from the `future`. */
export function travel<T>(history: History<T>, from: 'past' | 'future'): History<T> {
  const step = history[from].at(-1);
  if (!step) return history;
  const to = from === 'past' ? 'future' : 'past';
  const left = { label: step.label, value: history.present };
  return {
    ...history,
    present: step.value,
    [from]: history[from].slice(0, -1),
    [to]: [...history[to], left],
  };
}

export const isDirty = <T>(history: History<T> | undefined): boolean => history?.present !== history?.saved;
