/** Follows a worker's job that reports as it goes. */
import { proxy } from 'comlink';

/** `show` gets each answer, and the last one with `final`. Reports that straggle in after that are dropped. */
export async function withProgress<T>(
  job: (report: (answer: T) => void) => Promise<T | undefined>,
  show: (answer: T, final: boolean) => void,
): Promise<void> {
  let ended = false;
  const last = await job(proxy((answer: T): void => (ended ? undefined : show(answer, false))));
  ended = true;
  if (last !== undefined) show(last, true);
}
