/** `cde import`: a CAD or mesh file is saved as a design, or as a new revision of a part of one. */
import { writeDesign } from '../../core/design/file.ts';
import { formatOf, IMPORT_FORMATS } from '../../core/formats/names.ts';
import { bodyIn, describeRevision, revise } from '../../core/importing/revision.ts';
import { at, InputError } from '../../core/input/errors.ts';
import { writeBytes } from '../host/files.ts';
import type { CommonOptions, Report } from './command.ts';
import { loadDesign } from './load-design.ts';

interface Options extends CommonOptions {
  out: string;
  revise?: string;
  part?: string;
}

export async function importFile(file: string, options: Options): Promise<Report> {
  const { out, revise: earlier, part, factory } = options;
  if (!formatOf(file, IMPORT_FORMATS))
    throw new InputError(`the name of a CAD or mesh file ends in .${IMPORT_FORMATS.join(', .')}`, { file });
  if (!formatOf(out, ['cde'])) throw new InputError('the name of a design ends in .cde', { file: out });
  const old = earlier === undefined ? undefined : (await loadDesign(earlier, { factory })).design;
  const body = old && at({ file: earlier }, () => bodyIn(old, part).body);
  const { design } = await loadDesign(
    file,
    { ...options, units: options.units ?? body?.fileUnits },
    body?.frame,
  );
  const revision = old && at({ file }, () => revise(old, part, design));
  writeBytes(out, new TextEncoder().encode(writeDesign(revision?.design ?? design)));
  return {
    json: { out, kept: revision?.kept, moved: revision?.moved, lost: revision?.lost },
    lines: [...(revision ? [describeRevision(revision)] : []), `Wrote ${out}`],
    sound: true,
  };
}
