/** The options of `cde variants …`. */
import type { Command } from 'commander';
import { addCommand, addDesignCommand, run, wholeNumber } from './command.ts';

export function addVariantCommands(program: Command): void {
  const variants = program
    .command('variants')
    .description('release parts, find similar ones and reuse their plans');
  const ofDesign = (): Promise<typeof import('./variants-of-design.ts')> => import('./variants-of-design.ts');
  const released = (): Promise<typeof import('./variants-released.ts')> => import('./variants-released.ts');
  const forDesign = (usage: string, description: string): Command =>
    addDesignCommand(variants, usage, description)
      .option('--part <id>', 'one part of the design')
      .option('--quantity <n>', "products in the batch; by default the design's", wholeNumber(1, 1e9));

  forDesign('similar <file>', "give each part's code, and the released parts that are like it")
    .option('--least <percent>', 'how alike they must be', wholeNumber(1, 100))
    .action(run(async () => (await ofDesign()).similar));

  forDesign('release <file>', "keep a design's parts and their plans in the factory")
    .option('--name <name>', "in place of the part's own")
    .option('--revision <text>', "in place of the part's own, which is A by default")
    .option('--note <text>', 'anything to find it by later')
    .option('--replace', 'replace a revision that is already released')
    .action(run(async () => (await ofDesign()).release));

  forDesign('reuse <file>', "pin a released part's routes, machines, times and steps in a design")
    .option('--from <name>', 'the released part; by default the most alike')
    .option('--revision <text>', 'of that part; by default the last released')
    .option('--out <file>', 'write the design with its pins; without this, only say what they would be')
    .action(run(async () => (await ofDesign()).reuse));

  addCommand(
    variants,
    'search [words...]',
    'list released parts by words and codes, with ?, * and [0-2]',
  ).action(run(async () => (await released()).search));

  addCommand(variants, 'show <name>', "show a released part's code and route")
    .option('--revision <text>', 'by default the last released')
    .option('--out <file>', 'write its design, as .cde')
    .action(run(async () => (await released()).show));

  addCommand(variants, 'remove <name>', 'remove one revision of a released part')
    .requiredOption('--revision <text>', 'which')
    .action(run(async () => (await released()).remove));
}
