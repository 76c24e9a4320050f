/**
 * All that the window knows of the outside. Electron carries these calls over IPC and `cde serve` over HTTP;
 * both ends check every message against the schemas here. Files are known by handles, never by paths.
 */
import { z } from 'zod';
import { MAX_FILE_BYTES } from '../input/text.ts';
import { bytes, FACTORY_CALLS } from './factory-calls.ts';

export const fileName = z.string().regex(/^[^/\\\0]{1,255}$/);
/** What a file dialog offers, if not designs and task files. */
const fileKind = z.enum(['rules', 'factory', 'table']);
const handle = z.string().max(64);
const nothing = z.null();
const text = z.object({ name: z.string(), text: z.string() });
const saved = z.object({ name: z.string(), handle: handle.optional() });
const opened = saved.extend({ bytes });
/** With `changedOnDisk`, nothing was written. */
const saveResult = saved.extend({ changedOnDisk: z.boolean().optional() });
const id = z.string().max(64);
/** `folder` is the last name of the file's folder, to tell namesakes apart. */
const recent = z.object({ id, name: z.string(), folder: z.string() });
const windowId = z.string().regex(/^[\w-]{1,64}$/);
/** Each window has room for one recovery copy of each kind. */
const slot = z.strictObject({ window: windowId, kind: z.enum(['design', 'tasks']) });
const copy = text.extend({ id, kind: slot.shape.kind, keptAt: z.number(), fileIsNewer: z.boolean() });

export const RULE_FILE_NAME = /^[\p{L}\p{N}][\p{L}\p{N} _-]{0,60}\.rules$/iu;
const ruleFile = text.extend({ origin: z.enum(['shipped', 'edited', 'own']) });

export const CALLS = {
  ...FACTORY_CALLS,
  library: { input: nothing, output: z.object({ rules: z.array(ruleFile), examples: z.array(text) }) },
  /** With no text, it removes the shop's own pack of that name. */
  keepRules: {
    input: z.strictObject({
      name: z.string().regex(RULE_FILE_NAME),
      text: z.string().max(MAX_FILE_BYTES).nullable(),
    }),
    output: z.array(ruleFile),
  },
  /** The file that the app was started with. */
  startFile: { input: nothing, output: opened.nullable() },
  /** These three give null if the user cancels. */
  openFile: { input: fileKind.nullable(), output: opened.nullable() },
  saveFile: {
    input: z.strictObject({
      name: fileName,
      handle: handle.optional(),
      bytes,
      overwrite: z.boolean().optional(),
    }),
    output: saveResult.nullable(),
  },
  exportFile: { input: z.strictObject({ name: fileName, bytes }), output: saved.nullable() },

  recentFiles: { input: nothing, output: z.array(recent) },
  addRecent: { input: z.strictObject({ handle }), output: z.array(recent) },
  openRecent: { input: z.strictObject({ id }), output: opened },

  keepCopy: {
    input: slot.extend({ name: fileName, handle: handle.optional(), text: z.string().max(MAX_FILE_BYTES) }),
    output: nothing,
  },
  dropCopy: { input: slot, output: nothing },
  /** The copies that no running window owns. `closed` names windows that the caller knows to have ended. */
  abandonedCopies: { input: z.strictObject({ closed: z.array(z.string()) }), output: z.array(copy) },
  /** Makes one of those the window's own, and gives the file that it is a copy of. */
  takeCopy: { input: z.strictObject({ id, window: windowId }), output: saved },
  discardCopy: { input: z.strictObject({ id }), output: nothing },
};

export type CallName = keyof typeof CALLS;
export type Input<C extends CallName> = z.infer<(typeof CALLS)[C]['input']>;
export type Output<C extends CallName> = z.infer<(typeof CALLS)[C]['output']>;
export type FileKind = z.infer<typeof fileKind>;
export type OpenedFile = z.infer<typeof opened>;
export type RuleFile = z.infer<typeof ruleFile>;
export type SavedFile = z.infer<typeof saveResult>;
export type RecentFile = z.infer<typeof recent>;
export type Slot = z.infer<typeof slot>;
export type RecoveryCopy = z.infer<typeof copy>;

/** Followed by an id, the command by which the native menu opens a recent file. */
export const OPEN_RECENT = 'recent:';
/** The command by which the shell says that the app was started again, perhaps with another file or factory. */
export const OPEN_GIVEN = 'given';
/** What a second start of the desktop app prints before it ends. */
export const ALREADY_RUNNING = 'CDE Studio is already running; its window has been brought forward.';

export type Host = { [C in CallName]: (input: Input<C>) => Promise<Output<C>> };

/** Errors cross as values, since IPC strips a thrown one of its fields. */
export const replySchema = z.union([
  z.object({ ok: z.literal(true), value: z.unknown() }),
  z.object({ ok: z.literal(false), message: z.string() }),
]);
export type Reply = z.infer<typeof replySchema>;

export const isCallName = (name: unknown): name is CallName =>
  typeof name === 'string' && Object.hasOwn(CALLS, name);
