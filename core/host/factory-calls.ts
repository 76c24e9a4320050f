/** The part of the Host's contract that concerns factories. */
import { z } from 'zod';
import { changeSchema, stampsSchema, storedFactorySchema } from '../factory/changes.ts';
import { MAX_FILE_BYTES } from '../input/text.ts';
import { listedSchema, releaseSchema } from '../variants/released.ts';

export const bytes = z.custom<Uint8Array>(
  (value) => value instanceof Uint8Array && value.length <= MAX_FILE_BYTES,
);

const name = z.string().max(255);
const partId = z.strictObject({ id: z.number().int() });
const backUp = z.strictObject({ name, bytes });

export const FACTORY_CALLS = {
  factories: {
    input: z.null(),
    output: z.object({ names: z.array(name), current: name, isReadOnly: z.boolean() }),
  },
  /** A table that still has the stamp that is given comes back empty. */
  factory: {
    input: stampsSchema.nullable(),
    output: z.object({ factory: storedFactorySchema, stamps: stampsSchema }),
  },
  /** All or nothing. `known` are the stamps of the tables from which the changes were worked out. */
  changeFactory: {
    input: z.strictObject({ name, changes: z.array(changeSchema), known: stampsSchema }),
    output: stampsSchema,
  },
  /** Gives the name of the file in which whatever was removed or replaced is kept. */
  manageFactories: {
    input: z.discriminatedUnion('action', [
      z.strictObject({ action: z.literal('choose'), name }),
      z.strictObject({
        action: z.literal('create'),
        name,
        from: z.enum(['starter', 'empty', 'copy']).or(backUp),
      }),
      z.strictObject({ action: z.literal('rename'), name, newName: name }),
      z.strictObject({ action: z.literal('remove'), name }),
      z.strictObject({ action: z.literal('restore'), from: backUp }),
      z.strictObject({ action: z.literal('link') }),
    ]),
    output: z.string().nullable(),
  },
  backUpFactory: { input: z.null(), output: z.object({ bytes }) },

  /** Given the stamp of the last list, it gives the parts only if they have changed. */
  releasedParts: {
    input: z.string().nullable(),
    output: z.object({
      stamp: z.string(),
      parts: z.array(listedSchema).optional(),
      damaged: z.array(z.string()),
    }),
  },
  releasedPart: { input: partId, output: releaseSchema },
  releasePart: { input: z.strictObject({ release: releaseSchema, replace: z.boolean() }), output: z.null() },
  removeReleased: { input: partId, output: z.null() },
};
