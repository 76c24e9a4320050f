/** The options of `cde factory …`. Each command's code loads only when it is run. */
import { Option, type Command } from 'commander';
import { addCommand, collect, run, wholeNumber } from './command.ts';

const unitsOption = (meaning: string): Option => new Option('--units <unit>', meaning).choices(['mm', 'in']);

export function addFactoryCommands(program: Command): void {
  const factory = program.command('factory').description("keep the shop's machines, tools, stock and limits");
  const files = (): Promise<typeof import('./factory-files.ts')> => import('./factory-files.ts');

  addCommand(factory, 'import <file>', 'import CSV, XLSX, a Fusion tool library or a LinuxCNC table')
    .option('--table <name>', 'the table, if the headings do not show it')
    .option('--replace', 'remove the rows that the file lacks')
    .option('--skip-faulty', 'import the sound rows, and list the faulty ones')
    .option('--dry-run', 'show the mapping and the first rows, and change nothing')
    .option(
      '--map <field=column>',
      'take a field from a column, by its heading or letter (repeatable)',
      collect,
    )
    .option('--set <field=value>', 'a value for the rows that have none (repeatable)', collect)
    .addOption(unitsOption('the unit of lengths that have none'))
    .addOption(new Option('--decimal <mark>', 'the decimal mark').choices(['point', 'comma', '.', ',']))
    .option('--encoding <name>', 'the code page of a file that is not Unicode, such as windows-1250')
    .option('--sheet <name>', 'one sheet of a workbook')
    .option('--heading <row>', 'the row of the headings; 0 for none', wholeNumber(0, 1e7))
    .option('--rows <first-last>', 'the rows to take, such as 5-11')
    .action(run(async () => (await import('./factory-import.ts')).importTables));

  addCommand(factory, 'export [file]', 'write every table as .xlsx, or one as .csv')
    .option('--out <file>', 'the same as the argument')
    .option('--table <name>', 'only this table')
    .addOption(unitsOption('the unit of lengths').default('mm'))
    .action(run(async () => (await import('./factory-tables.ts')).exportTables));

  addCommand(factory, 'list [table]', "list the factories, or a table's rows")
    .option('--search <words>', 'only rows that hold these words, or pass comparisons such as "reach>50"')
    .addOption(unitsOption('the unit of lengths, but for --json').default('mm'))
    .action(run(async () => (await import('./factory-tables.ts')).list));

  addCommand(factory, 'backup [file]', 'write a copy of the factory; by default into the backups folder')
    .option('--out <file>', 'the same as the argument')
    .action(run(async () => (await files()).backUp));

  addCommand(factory, 'restore <file>', 'put a back-up in place of the factory, which is itself kept')
    .option('--as <name>', 'make a new factory of it instead, and use that')
    .action(run(async () => (await files()).restore));

  addCommand(factory, 'new <name>', 'make another factory, and use it')
    .addOption(
      new Option('--from <what>', 'what it starts with')
        .choices(['starter', 'empty', 'copy'])
        .default('starter'),
    )
    .action(run(async () => (await files()).create));

  addCommand(factory, 'use <name>', 'choose the factory to work with, by its name or its file').action(
    run(async () => (await files()).choose),
  );

  addCommand(factory, 'rename <name>', 'rename a factory')
    .requiredOption('--to <name>', 'the new name')
    .action(run(async () => (await files()).rename));

  addCommand(factory, 'remove <name>', 'move a factory into the backups folder').action(
    run(async () => (await files()).remove),
  );
}
