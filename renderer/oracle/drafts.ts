/** Text typed in the Text tab that could not be applied. No file holds it, so saving and closing ask first. */
import { ask } from '../store/messages.ts';
import { useStudio } from '../store/studio.ts';
import { boardTexts, type Owner } from './board.ts';

/** What has been typed, and the board's text that it stands for. It is dropped once that text changes otherwise. */
interface Draft {
  text: string;
  base: string;
  pending: boolean;
  error?: string;
}

/** By board, so that it is kept while another tab is shown. */
export const unfinished = new Map<string, Draft>();

export function unappliedText(owner: Owner): Draft | undefined {
  return boardTexts(useStudio.getState(), owner)
    .flatMap(({ key, text }) => (unfinished.get(key)?.base === text ? unfinished.get(key) : undefined) ?? [])
    .at(0);
}

/** True if there is no such text, or the user chooses to go on without it. */
export async function mayLeaveOutText(owner: Owner, action: 'Save' | 'Close'): Promise<boolean> {
  const draft = unappliedText(owner);
  if (!draft) return true;
  const goOn = `${action} without it`;
  const question = `The Oracle's Text tab holds text that is not applied: ${draft.error}.`;
  return (await ask(question, [goOn])) === goOn;
}
