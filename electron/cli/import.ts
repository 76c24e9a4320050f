/** `cde import`: a CAD or mesh file is saved as a design, or as a new revision of a part of one. */
import { writeDesign } from '../../core/design/file.ts';
import { formatNamedBy, IMPORT_FORMATS } from '../../core/formats/names.ts';
import { bodyIn, describeRevision, revise } from '../../core/importing/revision.ts';
import { at } from '../../core/input/errors.ts';
import type { CommonOptions, Report } from './command.ts';
import { loadDesign } from './load-design.ts';
import { writeDesignFile } from './output.ts';

interface Options extends CommonOptions {
  out: string;
  revise?: string;
  part?: string;
}

export async function importFile(file: string, options: Options): Promise<Report> {
  const { out, revise: earlier, part, factory } = options;
  formatNamedBy(file, IMPORT_FORMATS, 'a CAD or mesh file');
  const old = earlier === undefined ? undefined : (await loadDesign(earlier, { factory })).design;
  const body = old && at({ file: earlier }, () => bodyIn(old, part).body);
  const { design } = await loadDesign(
    file,
    { ...options, units: options.units ?? body?.fileUnits },
    body?.frame,
  );
  const revision = old && at({ file }, () => revise(old, part, design));
  writeDesignFile(out, writeDesign(revision?.design ?? design));
  return {
    json: { out, kept: revision?.kept, moved: revision?.moved, lost: revision?.lost },
    lines: [...(revision ? [describeRevision(revision)] : []), `Wrote ${out}`],
    sound: true,
  };
}
