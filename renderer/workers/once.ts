/** Runs one job on a worker of its own, and ends the worker. */
import { wrap, type Remote } from 'comlink';

export async function withWorker<Api, T>(worker: Worker, job: (api: Remote<Api>) => Promise<T>): Promise<T> {
  const crash = new Promise<never>((_, reject) =>
    worker.addEventListener('error', (event) =>
      reject(new Error(event.message || 'a worker could not be loaded')),
    ),
  );
  try {
    return await Promise.race([job(wrap<Api>(worker)), crash]);
  } finally {
    worker.terminate();
  }
}
