/** The released parts. Name, revision and code are columns, for anyone's SQL; the rest is JSON. */
import type { Database } from 'better-sqlite3';
import type { z } from 'zod';
import { InputError } from '../core/input/errors.ts';
import {
  listedSchema,
  releaseSchema,
  titleOf,
  type ListedPart,
  type Release,
} from '../core/variants/released.ts';

interface Row {
  id: number;
  name: string;
  revision: string;
  summary: string;
  record?: string;
}

function parsed<T>(schema: z.ZodType<T>, read: () => unknown): T | undefined {
  try {
    return schema.safeParse(read()).data;
  } catch {
    return undefined;
  }
}

const summaryOf = ({ id, name, revision, summary }: Row): unknown => ({
  ...JSON.parse(summary),
  id,
  name,
  revision,
});

export interface ReleasedList {
  stamp: string;
  /** The newest first. Absent if the stamp is the one that was known. */
  parts?: ListedPart[];
  /** The titles of rows that cannot be read. One such does not keep the others from use. */
  damaged: string[];
}

export function listReleased(database: Database, known?: string): ReleasedList {
  return database.transaction((): ReleasedList => {
    const stamp =
      database.prepare<[], { stamp: string }>("SELECT stamp FROM stamps WHERE name = 'released_parts'").get()
        ?.stamp ?? '';
    if (stamp === known) return { stamp, damaged: [] };
    const rows = database
      .prepare<[], Row>('SELECT id, name, revision, summary FROM released_parts ORDER BY id DESC')
      .all();
    const parts = rows.map((row) => parsed(listedSchema, () => summaryOf(row)));
    return {
      stamp,
      parts: parts.flatMap((part) => part ?? []),
      damaged: rows.filter((_, i) => !parts[i]).map(titleOf),
    };
  })();
}

export function readReleased(database: Database, id: number): Release {
  const row = database.prepare<[number], Row>('SELECT * FROM released_parts WHERE id = ?').get(id);
  if (!row) throw new InputError('that released part has been removed');
  const release = parsed(releaseSchema, () => ({
    summary: summaryOf(row),
    record: JSON.parse(row.record ?? ''),
  }));
  if (release) return release;
  throw new InputError(`the record of ${titleOf(row)} is damaged; release it again, or restore a back-up`);
}

/** All or none. A revision that is already there is replaced only on request. */
export function saveReleased(database: Database, releases: Release[], replace: boolean): void {
  const remove = database.prepare('DELETE FROM released_parts WHERE name = ? AND revision = ?');
  const insert = database.prepare(
    'INSERT INTO released_parts (name, revision, code, summary, record) VALUES (?, ?, ?, ?, ?)',
  );
  const titles = releases.map(({ summary }) => titleOf(summary).toLowerCase());
  database
    .transaction(() => {
      for (const [i, { summary, record }] of releases.entries()) {
        const { name, revision, profile } = summary;
        if (titles.indexOf(titles[i]) < i)
          throw new InputError(`two of the parts are called ${titleOf(summary)}`);
        if (remove.run(name, revision).changes > 0 && !replace)
          throw new InputError(
            `${titleOf(summary)} is already released; give another revision, or replace it`,
          );
        insert.run(name, revision, profile.code, JSON.stringify(summary), JSON.stringify(record));
      }
    })
    .immediate();
}

export function removeReleased(database: Database, id: number): void {
  database.prepare('DELETE FROM released_parts WHERE id = ?').run(id);
}
