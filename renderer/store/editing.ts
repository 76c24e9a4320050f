/** Changes to the open design. Each commit is one undo step. */
import type { Design } from '../../core/design/schema.ts';
import type { Units } from '../../core/design/units.ts';
import { convertUnits } from '../../core/editing/values.ts';
import { commit } from './history.ts';
import { ask } from './messages.ts';
import { useStudio } from './studio.ts';

const MAX_NAMED = 8;

export type Change = (design: Design) => Design;

export function edit(label: string, change: Change): void {
  useStudio.setState(({ document }) => ({
    document: document && commit(document, label, change(document.present)),
    preview: undefined,
    notice: undefined,
  }));
}

/** Shows a change without making it; with none, goes back to the design as it is. */
export function preview(change?: Change): void {
  useStudio.setState(({ document }) => ({ preview: document && change?.(document.present) }));
}

export function changeUnits(units: Units): void {
  edit('Change the units', (design) => convertUnits(design, units));
}

/** Asks first if anything depends on it, and says what. False if the user keeps it. */
export async function deleteChecked(
  name: string,
  users: string[],
  change: Change,
  fate = 'will be marked as broken',
): Promise<boolean> {
  const more = users.length > MAX_NAMED ? ` and ${users.length - MAX_NAMED} more` : '';
  const question = `${name} is used by ${users.slice(0, MAX_NAMED).join(', ')}${more}, which ${fate}.`;
  if (users.length > 0 && !(await ask(question, [`Delete ${name}`]))) return false;
  edit(`Delete ${name}`, change);
  return true;
}
