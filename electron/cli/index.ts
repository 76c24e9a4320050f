/** The `cde` command. Each command's code loads only when it is run. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command, CommanderError, Option } from 'commander';
import { InputError, messageOf } from '../../core/input/errors.ts';
import { addCommand, addDesignCommand, collect, run, seconds, wholeNumber } from './command.ts';
import { addFactoryCommands } from './factory-commands.ts';
import { ROOT } from './installation.ts';
import { addVariantCommands } from './variant-commands.ts';

const BAD_INPUT = 2;
const INTERNAL_FAULT = 70;
const SEED = wholeNumber(0, 2 ** 32 - 1);

const version = /"version": "(.*?)"/.exec(readFileSync(join(ROOT, 'package.json'), 'utf8'))?.[1] ?? '';
const program = new Command('cde')
  .description('CDE Studio: check, plan and sequence designs for your own shop')
  .version(version)
  .exitOverride();

addDesignCommand(program, 'check <file>', 'report what the shop cannot make')
  .addOption(
    new Option('--fail-on <severity>', 'the mildest finding that gives exit code 1')
      .choices(['error', 'warning', 'info'])
      .default('error'),
  )
  .option('--savings', 'plan the design with each fix, and say what it saves')
  .option('--quantity <n>', 'products in the batch, for --savings', wholeNumber(1, 1e9))
  .action(run(async () => (await import('./check.ts')).check));

addDesignCommand(program, 'plan <file>', 'plan the route and write its sheet')
  .option('--quantity <n>', "products in the batch; by default the design's", wholeNumber(1, 1e9))
  .option('--rules <file>', 'a rule pack, in place of the shipped ones (repeatable)', collect)
  .option('--add-rules <file>', 'a rule pack, beside the others (repeatable)', collect)
  .option('--down <machine>', 'plan without this machine (repeatable)', collect)
  .option('--out <file>', 'write the route sheet: .pdf, .xlsx, .html, .csv, .erp.csv or .txt')
  .addOption(new Option('--paper <size>', 'for the sheet').choices(['A4', 'Letter']).default('A4'))
  .option('--working', 'show how each figure comes about, and the alternatives')
  .option('--costs', 'show where the cost goes, and the unit cost by batch')
  .option('--verify', 'cut the stock as planned, and compare it with the design')
  .option('--trace', 'show which rules matched, and which conditions failed')
  .action(run(async () => (await import('./plan.ts')).plan));

addDesignCommand(program, 'assemble <file>', 'find the best sequence of assembly')
  .addOption(new Option('--objective <name>', 'what to make least').choices(['time', 'modularity']))
  .option('--cell <name>', 'the assembly cell of the factory')
  .option('--base <instance>', 'the part that the rest is built on')
  .option('--seconds <s>', 'time to spend at most on bettering the first plan', seconds, 3)
  .option('--seed <n>', 'taken as by the other searches, though this one is not random', SEED, 1)
  .option('--graph', 'count the subassemblies and trees of the AND/OR graph')
  .option('--orders', 'count the orders for the plan and for each main direction')
  .action(run(async () => (await import('./assemble.ts')).assemble));

addDesignCommand(program, 'count <file>', 'count the orders in which the tasks can be done')
  .option('--seconds <s>', 'time to spend at most', seconds, 10)
  .option('--seed <n>', 'for sampling', SEED, 1)
  .option('--list <n>', 'list the first n orders', wholeNumber(1, 100_000))
  .option('--sample <n>', 'draw n orders at random', wholeNumber(1, 100_000))
  .option('--share <constraint>', 'the share of orders in which one task precedes another: "a < b"')
  .option('--trace', 'show the series, parallel and N reductions')
  .action(run(async () => (await import('./count.ts')).count));

addDesignCommand(program, 'sequence <file>', 'find the order with the cheapest changeovers')
  .option('--seconds <s>', 'time to spend at most', seconds, 5)
  .option('--seed <n>', 'for the search', SEED, 1)
  .option('--best <n>', 'rank the n cheapest orders found', wholeNumber(1, 100), 1)
  .action(run(async () => (await import('./sequence.ts')).sequence));

addDesignCommand(program, 'import <file>', 'save a STEP, IGES or mesh file as a design')
  .requiredOption('--out <file>', 'the design to write: .cde')
  .option('--revise <design>', 'replace the imported body of this design, keeping what was set on it')
  .option('--part <id>', 'which part of that design')
  .action(run(async () => (await import('./import.ts')).importFile));

addDesignCommand(program, 'export <file>', "write a design's solids, or the tasks of a design or a task file")
  .requiredOption('--out <file>', '.stl, .3mf, .obj or .glb for solids; .tasks, .csv, .dot or .svg for tasks')
  .option('--part <id>', 'one part as modelled, and not the assembly')
  .option('--graph <n>', 'which of the graphs that "or" and "<=" give', wholeNumber(1, 1e6))
  .action(run(async () => (await import('./export.ts')).exportFile));

addDesignCommand(program, 'bom <file>', 'list the bill of materials')
  .option('--out <file>', 'write it as .csv')
  .action(run(async () => (await import('./bom.ts')).bom));

addFactoryCommands(program);
addVariantCommands(program);

addCommand(program, 'serve [file]', 'serve the app on loopback, for a browser')
  .option('--port <n>', 'the port; by default any free one', wholeNumber(0, 65535))
  .action(run(async () => (await import('./serve.ts')).serve));

addCommand(program, 'open [file]', 'open the desktop app, or serve it where Electron cannot run')
  .option('--port <n>', 'the port, should it be served', wholeNumber(0, 65535))
  .action(run(async () => (await import('./open.ts')).open));

// A reader that has seen enough, such as `head`, is no fault.
process.stdout.on('error', () => process.exit());

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
  else {
    const ours = !(error instanceof InputError);
    process.stderr.write(
      `cde: ${ours ? 'internal fault (set CDE_DEBUG=1 for details): ' : ''}${messageOf(error)}\n`,
    );
    if (process.env.CDE_DEBUG) console.error(error);
    process.exitCode = ours ? INTERNAL_FAULT : BAD_INPUT;
  }
}
