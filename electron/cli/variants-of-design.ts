/** `cde variants similar`, `release` and `reuse`. */
import { partIn, profilePart, releasePart, reuseForPart, type Study } from '../../core/analysis/variants.ts';
import { writeDesign } from '../../core/design/file.ts';
import type { Part } from '../../core/design/schema.ts';
import { at, InputError } from '../../core/input/errors.ts';
import { describeCost } from '../../core/process/cost-text.ts';
import { explainCode, formatCode } from '../../core/variants/code.ts';
import { ALIKE, mostAlike } from '../../core/variants/likeness.ts';
import { labelOf } from '../../core/variants/release.ts';
import { titleOf, today, type ListedPart } from '../../core/variants/released.ts';
import { saveReleased } from '../../db/released-repository.ts';
import { inColumns } from './columns.ts';
import type { CommonOptions, Report } from './command.ts';
import { factoriesFor } from './factory-files.ts';
import { loadDesign, loadRules } from './load-design.ts';
import { writeDesignFile } from './output.ts';
import { briefly, cellsOf, codeLines, partNamed, releasedParts, releaseWith } from './variants-released.ts';

const MAX_SIMILAR = 10;

interface Options extends CommonOptions {
  part?: string;
  quantity?: number;
}

async function load(file: string, options: Options): Promise<{ study: Study; parts: Part[] }> {
  const study = await loadDesign(file, options);
  const { part } = options;
  return {
    study,
    parts: part === undefined ? study.design.parts : [at({ file }, () => partIn(study.design, part))],
  };
}

function onlyPart(file: string, parts: Part[]): Part {
  if (parts.length === 1) return parts[0];
  throw new InputError(
    `say with --part which is meant: ${parts.map(({ id }) => id).join(', ') || 'it has none'}`,
    { file },
  );
}

export async function similar(file: string, options: Options & { least?: number }): Promise<Report> {
  const [{ study, parts }, released] = [await load(file, options), releasedParts(options)];
  const results = parts.map(({ id }) => {
    const profile = profilePart(study, id);
    const alike = profile
      ? mostAlike(profile, released, MAX_SIMILAR, options.least ? options.least / 100 : ALIKE)
      : [];
    return { id, code: profile?.code, alike };
  });
  return {
    json: {
      parts: results.map(({ id, code, alike }) => ({
        id,
        code: code ? formatCode(code) : null,
        digits: code ? explainCode(code) : [],
        similar: alike.map((part) => ({ ...briefly(part), likeness: part.likeness })),
      })),
    },
    lines: results.flatMap(({ id, code, alike }) => {
      if (!code) return `${id} has no solid, and so no code`;
      const rows = inColumns(
        alike.map((part) => ['', `${Math.round(100 * part.likeness)}%`, ...cellsOf(part)]),
      );
      return [
        `${id}: ${formatCode(code)}`,
        ...codeLines(code),
        ...(rows.length > 0 ? ['Like it:', ...rows] : ['No released part is like it.']),
      ];
    }),
    sound: true,
  };
}

/** All the parts, or none. */
export async function release(
  file: string,
  options: Options & { name?: string; revision?: string; note?: string; replace?: boolean },
): Promise<Report> {
  const [{ study, parts }, pack] = [await load(file, options), await loadRules()];
  const releases = (options.name === undefined && parts.length > 0 ? parts : [onlyPart(file, parts)]).map(
    (part) => {
      const own = labelOf(study.design, part);
      const { name = own.name, revision = own.revision, note = '' } = options;
      return at({ file }, () => releasePart(study, part.id, pack, { name, revision, note, date: today() }));
    },
  );
  factoriesFor(options)
    .current()
    .use((database) => saveReleased(database, releases, options.replace ?? false));
  const summaries = releases.map(({ summary }) => summary);
  return {
    json: { parts: summaries.map(briefly) },
    lines: ['Released:', ...inColumns(summaries.map(cellsOf))],
    sound: true,
  };
}

export async function reuse(
  file: string,
  options: Options & { from?: string; revision?: string; out?: string },
): Promise<Report> {
  const [{ study, parts }, pack, released] = [
    await load(file, options),
    await loadRules(),
    releasedParts(options),
  ];
  const [{ id }, { from, revision, out }] = [onlyPart(file, parts), options];
  const profile = profilePart(study, id);
  const source: ListedPart | undefined =
    from === undefined
      ? profile && mostAlike(profile, released, 1, ALIKE).at(0)
      : partNamed(released, from, revision);
  if (!source) throw new InputError(`no released part is like ${id}; name one with --from`, { file });
  const chosen = releaseWith(source.id, options);
  const { design, taken, left, costBefore, costAfter, isPriced } = at({ file }, () =>
    reuseForPart(study, id, pack, chosen),
  );
  if (out !== undefined) writeDesignFile(out, writeDesign(design));
  const { pins = [], steps = [] } = partIn(design, id);
  return {
    json: {
      from: briefly(source),
      part: id,
      taken,
      left,
      pins,
      steps,
      costBefore,
      costAfter,
      isPriced,
      out: out ?? null,
    },
    lines: [
      `From ${titleOf(source)}:`,
      ...(taken.length > 0 ? taken : ['nothing to take over']).map((line) => `  ${line}`),
      ...left.map((line) => `  not taken: ${line}`),
      `Unit cost of ${id}: ${describeCost({ unitCost: costBefore, isPriced })} before, ${describeCost({ unitCost: costAfter, isPriced })} after`,
      out === undefined
        ? 'Nothing was written; --out FILE writes the design with these pins.'
        : `Wrote ${out}`,
    ],
    sound: true,
  };
}
