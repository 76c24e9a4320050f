/** Telling and asking the user. */
import { messageOf } from '../../core/input/errors.ts';
import { useStudio } from './studio.ts';

export function tell(kind: 'error' | 'warning' | 'done', text: string): void {
  useStudio.setState({ notice: { kind, text } });
}

/** Runs something that the user asked for; if it fails, they are told why. */
export function attempt(action: () => unknown): void {
  void (async (): Promise<void> => {
    try {
      await action();
    } catch (error) {
      tell('error', messageOf(error));
    }
  })();
}

/** Undefined if the user cancels. */
export async function ask(text: string, choices: string[]): Promise<string | undefined> {
  const choice = await new Promise<string | undefined>((answer) =>
    useStudio.setState({ question: { text, choices, answer } }),
  );
  useStudio.setState({ question: undefined });
  return choice;
}
