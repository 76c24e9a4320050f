/** Runs jobs on a worker so that the newest request wins, a stale one is cancelled and a crashed worker is replaced. */
import { wrap, type Remote } from 'comlink';
import { messageOf } from '../../core/input/errors.ts';

type Job<Api> = (api: Remote<Api>) => Promise<void>;

interface Options<Api> {
  spawn(): Worker;
  /** Runs on each new worker before its first job. */
  prepare?: Job<Api>;
  /** How long a stale job may go on. Stopping it costs a new worker, so short jobs are left to end. */
  graceMs: number;
  onFailure(message: string): void;
}

export class LatestWorker<Api> {
  private readonly options: Options<Api>;
  private current?: { worker: Worker; api: Remote<Api>; ready: Promise<void> | undefined };
  private running?: Job<Api>;
  private waiting?: Job<Api>;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(options: Options<Api>) {
    this.options = options;
  }

  request(job: Job<Api>): void {
    this.waiting = job;
    if (this.running) this.timer ??= setTimeout(() => this.restart(), this.options.graceMs);
    else void this.next();
  }

  /** Drops the worker and whatever it is doing; the next job gets a new one. */
  restart(): void {
    this.current?.worker.terminate();
    this.current = undefined;
    void this.next();
  }

  /** Sends the worker news, ahead of any later job. One that has not started yet will get it from `prepare`. */
  inform(job: Job<Api>): void {
    if (!this.current) return;
    const { worker, api } = this.current;
    job(api).catch((error: unknown) => this.fail(worker, messageOf(error)));
  }

  /** For a worker that was started before there was anything to prepare it with. */
  prepareAgain(): void {
    if (this.current) this.current.ready = this.prepared(this.current);
  }

  cancel(): void {
    this.waiting = undefined;
    if (this.running) this.restart();
  }

  /** Starts the worker ahead of its first job. */
  warm(): NonNullable<LatestWorker<Api>['current']> {
    if (this.current) return this.current;
    const worker = this.options.spawn();
    worker.addEventListener('error', (event) => this.fail(worker, event.message || 'it could not be loaded'));
    const api = wrap<Api>(worker);
    return (this.current = { worker, api, ready: this.prepared({ worker, api }) });
  }

  private prepared({ worker, api }: { worker: Worker; api: Remote<Api> }): Promise<void> | undefined {
    return this.options.prepare?.(api).catch((error: unknown) => this.fail(worker, messageOf(error)));
  }

  private fail(worker: Worker, message: string): void {
    if (worker !== this.current?.worker) return;
    this.options.onFailure(message);
    this.restart();
  }

  private async next(): Promise<void> {
    clearTimeout(this.timer);
    const job = this.waiting;
    [this.running, this.waiting, this.timer] = [job, undefined, undefined];
    if (!job) return;
    const { worker, api, ready } = this.warm();
    try {
      await ready;
      if (worker === this.current?.worker) await job(api);
      if (worker === this.current?.worker) void this.next();
    } catch (error) {
      this.fail(worker, messageOf(error));
    }
  }
}
