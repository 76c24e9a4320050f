/**
 * Recovery copies of unsaved documents. A copy's file name says who owns it, as `pid.run.window.kind.json`, so no
 * window writes over another's, and taking one over is a rename that only one taker can win.
 * All is synchronous, so that a write can never land after the removal that was asked for later.
 */
import { randomUUID } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync } from 'node:fs';
import { uptime } from 'node:os';
import { join } from 'node:path';
import { z } from 'zod';
import { fileName, type RecoveryCopy, type Slot } from '../../core/host/contract.ts';
import { InputError } from '../../core/input/errors.ts';
import { fileError } from './files.ts';
import { replaceFile } from './replace-file.ts';

/** Tells this process from an earlier one that had the same pid. */
const RUN = randomUUID();
const COPY_NAME = /^(\d+)\.([\w-]+)\.([\w-]+)\.(design|tasks)\.json$/;

const contentSchema = z.object({ name: fileName, path: z.string().optional(), text: z.string() });
type Content = z.infer<typeof contentSchema>;

export interface Recovery {
  keep(slot: Slot, content: Content): void;
  drop(slot: Slot): void;
  /** Removes the copies of every window of this process. */
  dropAll(): void;
  /** The copies of processes that have ended, and of this one's `closed` windows; the newest first. */
  abandoned(closed: string[]): RecoveryCopy[];
  /** Makes an abandoned copy the window's own. */
  take(id: string, window: string): Content;
  discard(id: string): void;
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    // Either it has ended, or the pid now belongs to another user.
    return false;
  }
}

function changedAt(path: string | undefined): number {
  try {
    return path === undefined ? 0 : statSync(path).mtimeMs;
  } catch {
    return 0;
  }
}

export function recoveryIn(dataFolder: string): Recovery {
  const folder = join(dataFolder, 'recovery');
  /** Only these may be taken or discarded. */
  const offered = new Map<string, { file: string; kind: Slot['kind'] }>();
  const fileOf = ({ window, kind }: Slot): string =>
    join(folder, `${process.pid}.${RUN}.${window}.${kind}.json`);
  const read = (file: string): Content => contentSchema.parse(JSON.parse(readFileSync(file, 'utf8')));

  function copies(): (Slot & { file: string; pid: number; run: string })[] {
    try {
      return readdirSync(folder).flatMap((name) => {
        const [, pid, run, window, kind] = COPY_NAME.exec(name) ?? [];
        const file = join(folder, name);
        return pid ? { file, pid: Number(pid), run, window, kind: kind === 'tasks' ? kind : 'design' } : [];
      });
    } catch {
      return [];
    }
  }

  function offer(file: string, kind: Slot['kind']): RecoveryCopy[] {
    try {
      const { name, path, text } = read(file);
      const [id, keptAt] = [randomUUID(), changedAt(file)];
      offered.set(id, { file, kind });
      return [{ id, kind, name, text, keptAt, fileIsNewer: changedAt(path) > keptAt }];
    } catch {
      // A damaged copy stays where it is, for whoever wants to mend it.
      return [];
    }
  }

  return {
    keep(slot, content) {
      try {
        mkdirSync(folder, { recursive: true, mode: 0o700 });
        replaceFile(fileOf(slot), JSON.stringify(content));
      } catch (error) {
        throw fileError(error, 'the recovery copy', 'written');
      }
    },
    drop: (slot) => rmSync(fileOf(slot), { force: true }),
    dropAll() {
      for (const { file, run } of copies()) if (run === RUN) rmSync(file, { force: true });
    },
    abandoned(closed) {
      const bootedAt = Date.now() - uptime() * 1000;
      return copies()
        .filter(({ file, pid, run, window }) =>
          run === RUN
            ? closed.includes(window)
            : pid === process.pid || !isRunning(pid) || changedAt(file) < bootedAt,
        )
        .flatMap(({ file, kind }) => offer(file, kind))
        .sort((a, b) => b.keptAt - a.keptAt);
    },
    take(id, window) {
      const copy = offered.get(id);
      if (!copy || !changedAt(copy.file))
        throw new InputError('That copy has been recovered or discarded in another window.');
      const own = fileOf({ window, kind: copy.kind });
      try {
        renameSync(copy.file, own);
        const content = read(own);
        // Written again, since a copy from before the last boot counts as abandoned.
        replaceFile(own, JSON.stringify(content));
        return content;
      } catch (error) {
        throw fileError(error, 'the recovery copy', 'taken over');
      }
    },
    discard(id) {
      const copy = offered.get(id);
      if (copy) rmSync(copy.file, { force: true });
    },
  };
}
