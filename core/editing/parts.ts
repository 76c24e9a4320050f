/** Edits of a part as a whole. */
import { produce } from 'immer';
import { levelsOf } from '../design/references.ts';
import type { Design } from '../design/schema.ts';
import { InputError } from '../input/errors.ts';

/** A part's id is its number on sheets and in exports. Equations are not followed. */
export function renumberPart(design: Design, from: string, to: string): Design {
  if (to.trim() === '') throw new InputError('Give a part number.');
  if (to !== from && design.parts.some(({ id }) => id === to))
    throw new InputError(`There is a part "${to}" already.`);
  return produce(design, (draft) => {
    for (const part of draft.parts) {
      if (part.id === from) part.id = to;
      if (part.from === from) part.from = to;
    }
    const users = [...levelsOf(draft).flatMap(({ instances }) => instances), ...(draft.dismissed ?? [])];
    for (const user of users) if (user.part === from) user.part = to;
  });
}
