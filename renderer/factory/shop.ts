/**
 * The window's copy of the factory, kept in step with its file. A change shows at once and is written behind it, in
 * order; if the file refuses it, the window goes back to what the file holds.
 */
import { create } from 'zustand';
import {
  applyChanges,
  changesBetween,
  type Change,
  type Stamps,
  type StoredFactory,
} from '../../core/factory/changes.ts';
import { TABLE_NAMES, type TableName } from '../../core/factory/schema.ts';
import type { Input, Output } from '../../core/host/contract.ts';
import { messageOf } from '../../core/input/errors.ts';
import { host } from '../host/index.ts';
import { useStudio } from '../store/studio.ts';

const MAX_STEPS = 200;

interface Step {
  label: string;
  table: TableName;
  changes: Change[];
}

interface Steps {
  past: Step[];
  future: Step[];
}

interface Shop extends Output<'factories'>, Steps {
  /** Why the factory cannot be read, if it cannot. */
  trouble?: string;
  /** Changes that the file does not hold yet. */
  unwritten: number;
}

const NO_STEPS: Steps = { past: [], future: [] };

export const useShop = create<Shop>(() => ({
  names: [],
  current: '',
  isReadOnly: false,
  unwritten: 0,
  ...NO_STEPS,
}));

/** What the file is known to hold. */
let stored: { name: string; factory: StoredFactory; stamps: Stamps; steps: Steps } | undefined;
/** Replaced whenever the window goes back to `stored`: the changes that are still waiting then fail for that cause. */
let run: { broken?: string } = {};
let queue: Promise<unknown> = Promise.resolve();

function inTurn<T>(job: () => Promise<T>): Promise<T> {
  const result = queue.then(job);
  queue = result.catch(() => undefined);
  return result;
}

function showStored(cause: string): void {
  run.broken = cause;
  run = {};
  useShop.setState(stored?.steps ?? NO_STEPS);
  useStudio.setState({ factory: stored?.factory });
}

/** Only the tables that have changed are fetched. */
async function read(afresh: boolean): Promise<void> {
  const factories = await host.factories(null);
  useShop.setState(factories);
  const known = afresh || stored?.name !== factories.current ? undefined : stored;
  try {
    const { factory: fetched, stamps } = await host.factory(known?.stamps ?? null);
    useShop.setState({ trouble: undefined });
    const same = TABLE_NAMES.filter((table) => known?.stamps[table] === stamps[table]);
    if (same.length === TABLE_NAMES.length) return;
    const factory = {
      ...fetched,
      ...Object.fromEntries(same.map((table) => [table, known?.factory[table]])),
    };
    stored = { name: factories.current, factory, stamps, steps: NO_STEPS };
    showStored('another program has just changed the factory; look at it and try again');
  } catch (error) {
    useShop.setState({ trouble: messageOf(error) });
    throw error;
  }
}

/** The file may have been changed by another program while this window was behind it. */
export const refreshFactory = (): Promise<void> => inTurn(() => read(false));

/** A factory that cannot be read does not stop the window: its workspace says why, and offers another or a back-up. */
export async function loadFactory(): Promise<void> {
  await refreshFactory().catch((error: unknown) => {
    if (!useShop.getState().trouble) throw error;
  });
}

export function manageFactories(request: Input<'manageFactories'>): Promise<string | null> {
  return inTurn(async () => {
    const kept = await host.manageFactories(request);
    await read(request.action === 'restore');
    return kept;
  });
}

export const backUpFactory = (): Promise<Uint8Array> =>
  inTurn(async () => (await host.backUpFactory(null)).bytes);

function write(changes: Change[], stepsWith: (inverse: Change[]) => Steps): Promise<void> {
  const before = useStudio.getState().factory;
  if (!before || changes.length === 0) return Promise.resolve();
  const factory = applyChanges(before, changes);
  const [steps, own] = [stepsWith(changesBetween(factory, before)), run];
  useShop.setState(({ unwritten }) => ({ ...steps, unwritten: unwritten + 1 }));
  useStudio.setState({ factory });
  return inTurn(async () => {
    if (own.broken !== undefined || !stored) throw new Error(`The change was not saved: ${own.broken}`);
    const { name, stamps: known } = stored;
    try {
      stored = { name, factory, steps, stamps: await host.changeFactory({ name, changes, known }) };
    } catch (error) {
      showStored(messageOf(error));
      await read(false).catch(() => undefined);
      throw new Error(`The change was not saved: ${messageOf(error)}`, { cause: error });
    }
  }).finally(() => useShop.setState(({ unwritten }) => ({ unwritten: unwritten - 1 })));
}

/** One step of undo. Ends when the file holds it. */
export function changeFactory(label: string, table: TableName, changes: Change[]): Promise<void> {
  return write(changes, (inverse) => ({
    past: [...useShop.getState().past, { label, table, changes: inverse }].slice(-MAX_STEPS),
    future: [],
  }));
}

/** Undoes a step from the `past`, or redoes one from the `future`. */
export function takeStep(from: 'past' | 'future'): Promise<void> {
  const { past, future } = useShop.getState();
  const step = (from === 'past' ? past : future).at(-1);
  if (!step) return Promise.resolve();
  return write(step.changes, (changes) =>
    from === 'past'
      ? { past: past.slice(0, -1), future: [...future, { ...step, changes }] }
      : { past: [...past, { ...step, changes }], future: future.slice(0, -1) },
  );
}
