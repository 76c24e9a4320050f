/** `cde variants search`, `show` and `remove`. */
import { sameName } from '../../core/factory/lookup.ts';
import { didYouMean, InputError } from '../../core/input/errors.ts';
import { explainCode, formatCode } from '../../core/variants/code.ts';
import {
  describeSize,
  titleOf,
  type ListedPart,
  type Release,
  type Summary,
} from '../../core/variants/released.ts';
import { searchParts } from '../../core/variants/search.ts';
import { listReleased, readReleased, removeReleased } from '../../db/released-repository.ts';
import { inColumns } from './columns.ts';
import type { CommonOptions, Report } from './command.ts';
import { factoriesFor } from './factory-files.ts';
import { writeDesignFile } from './output.ts';

export function releasedParts(options: CommonOptions): ListedPart[] {
  const { parts = [], damaged } = factoriesFor(options).current().use(listReleased);
  for (const title of damaged)
    process.stderr.write(`cde: the released part ${title} is damaged, and is left out\n`);
  return parts;
}

export const releaseWith = (id: number, options: CommonOptions): Release =>
  factoriesFor(options)
    .current()
    .use((database) => readReleased(database, id));

/** Without a revision, the last that was released. */
export function partNamed(parts: ListedPart[], name: string, revision: string | undefined): ListedPart {
  const named = parts.filter((part) => sameName(part.name, name));
  const found = named.find((part) => revision === undefined || sameName(part.revision, revision));
  if (found) return found;
  throw new InputError(
    named.length > 0
      ? `"${name}" has no revision "${revision}"; it has ${named.map((part) => part.revision).join(', ')}`
      : `no part "${name}" has been released${didYouMean(
          name,
          parts.map((part) => part.name),
        )}`,
  );
}

export function briefly({
  name,
  revision,
  note,
  date,
  profile,
  machines,
  quantity,
  unitCost,
}: Summary): object {
  const { code, material, sizesMm: size } = profile;
  return { name, revision, code: formatCode(code), material, size, machines, quantity, unitCost, date, note };
}

export const cellsOf = (part: Summary): string[] => [
  formatCode(part.profile.code),
  titleOf(part),
  part.profile.material,
  describeSize(part.profile, 'mm'),
  `${part.unitCost.toFixed(2)} at ${part.quantity}`,
  part.note,
];

export const codeLines = (code: string): string[] =>
  inColumns(explainCode(code).map(({ name, digit, meaning }) => ['', digit, name, meaning]));

export async function search(words: string[], options: CommonOptions): Promise<Report> {
  const found = searchParts(releasedParts(options), words.join(' '));
  return {
    json: { parts: found.map(briefly) },
    lines: found.length > 0 ? inColumns(found.map(cellsOf)) : ['No released part matches.'],
    sound: true,
  };
}

export async function show(
  name: string,
  options: CommonOptions & { revision?: string; out?: string },
): Promise<Report> {
  const { summary, record } = releaseWith(
    partNamed(releasedParts(options), name, options.revision).id,
    options,
  );
  const { stock, operations } = record;
  if (options.out !== undefined) writeDesignFile(options.out, record.design);
  return {
    json: { ...briefly(summary), digits: explainCode(summary.profile.code), stock, operations },
    lines: [
      ...inColumns([cellsOf(summary)]),
      ...codeLines(summary.profile.code),
      `Released on ${summary.date}${stock && `, from ${stock}`}`,
      ...inColumns(
        operations.map(({ number, machine, description }) => [String(number), machine, description]),
      ),
      ...(options.out === undefined ? [] : [`Wrote ${options.out}`]),
    ],
    sound: true,
  };
}

export async function remove(name: string, options: CommonOptions & { revision: string }): Promise<Report> {
  const part = partNamed(releasedParts(options), name, options.revision);
  factoriesFor(options)
    .current()
    .use((database) => removeReleased(database, part.id));
  return { json: { removed: briefly(part) }, lines: [`Removed ${titleOf(part)}`], sound: true };
}
