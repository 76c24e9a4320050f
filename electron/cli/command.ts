/** What the commands share: their common options, their way of printing, and their exit codes. */
import { existsSync } from 'node:fs';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { FILE_UNITS, type FileUnits } from '../../core/design/units.ts';

export interface CommonOptions {
  json?: boolean;
  factory?: string;
  material?: string;
  units?: FileUnits;
}

export interface Report {
  json: object;
  lines: string[];
  /** False for exit code 1: an error-level finding, an incomplete plan, or no valid order. */
  sound: boolean;
}

export function addCommand(program: Command, usage: string, description: string): Command {
  return program
    .command(usage)
    .description(description)
    .option('--json', 'print one JSON object and nothing else')
    .option('--factory <file>', 'a factory database; created with the starter shop if missing');
}

/** For a command that takes a design, and so a CAD or mesh file too. */
export function addDesignCommand(program: Command, usage: string, description: string): Command {
  return addCommand(program, usage, description)
    .option('--material <name>', 'the material of every part; a CAD or mesh file names none')
    .addOption(
      new Option('--units <unit>', 'those of an STL or OBJ file; mm are assumed').choices(FILE_UNITS),
    );
}

export function print({ json, lines, sound }: Report, options: CommonOptions): void {
  const text = options.json
    ? JSON.stringify(json, (_, value: unknown) => (typeof value === 'bigint' ? String(value) : value), 2)
    : lines.join('\n');
  process.stdout.write(`${text}\n`);
  process.exitCode = sound ? 0 : 1;
}

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

export function seconds(text: string): number {
  if (text.trim() && Number(text) >= 0 && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('Give a number of seconds.');
}

export const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

/** A command's action, whose code loads only when it is run. */
export function run<F, O extends CommonOptions>(
  load: () => Promise<(file: F, options: O) => Promise<Report>>,
): (file: F, options: O) => Promise<void> {
  return async (file, options) => {
    const { factory } = options;
    const isNew = factory !== undefined && !existsSync(factory);
    const report = await (await load())(file, options);
    // Its name may have been mistyped, and then the figures are not the user's own.
    if (isNew && existsSync(factory))
      process.stderr.write(`cde: ${factory} was not there, and has been created\n`);
    print(report, options);
  };
}
