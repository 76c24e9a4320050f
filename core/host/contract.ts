/**
 * All that the window knows of the outside. Electron carries these calls over IPC and `cde serve` over HTTP;
 * both ends check every message against the schemas here. Files are known by handles, never by paths.
 */
import { z } from 'zod';
import { factorySchema } from '../factory/schema.ts';
import { MAX_FILE_BYTES } from '../input/text.ts';

const bytes = z.custom<Uint8Array>((value) => value instanceof Uint8Array && value.length <= MAX_FILE_BYTES);
const fileName = z.string().regex(/^[^/\\\0]{1,255}$/);
const handle = z.string().max(64);
const nothing = z.null();
const text = z.object({ name: z.string(), text: z.string() });
const saved = z.object({ name: z.string(), handle: handle.optional() });
const opened = saved.extend({ bytes });

export const CALLS = {
  factory: { input: nothing, output: factorySchema },
  library: { input: nothing, output: z.object({ rules: z.array(text), examples: z.array(text) }) },
  /** The file that the app was started with. */
  startFile: { input: nothing, output: opened.nullable() },
  /** These three give null if the user cancels. */
  openFile: { input: nothing, output: opened.nullable() },
  saveFile: {
    input: z.strictObject({ name: fileName, handle: handle.optional(), bytes }),
    output: saved.nullable(),
  },
  exportFile: { input: z.strictObject({ name: fileName, bytes }), output: saved.nullable() },
};

export type CallName = keyof typeof CALLS;
export type Input<C extends CallName> = z.infer<(typeof CALLS)[C]['input']>;
export type Output<C extends CallName> = z.infer<(typeof CALLS)[C]['output']>;
export type OpenedFile = z.infer<typeof opened>;

export type Host = { [C in CallName]: (input: Input<C>) => Promise<Output<C>> };

/** Errors cross as values, since IPC strips a thrown one of its fields. */
export const replySchema = z.union([
  z.object({ ok: z.literal(true), value: z.unknown() }),
  z.object({ ok: z.literal(false), message: z.string() }),
]);
export type Reply = z.infer<typeof replySchema>;

export const isCallName = (name: unknown): name is CallName =>
  typeof name === 'string' && Object.hasOwn(CALLS, name);
