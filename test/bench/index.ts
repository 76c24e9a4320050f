/** `npm run bench -- [suite…] [--linext PATH]`: prints the tables of docs/benchmarks.md. */
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';

const SUITES = [
  'start',
  'loop',
  'modeller',
  'critics',
  'factory',
  'planner',
  'counts',
  'peer',
  'estimates',
  'scale',
  'sequencing',
  'panel',
  'assembly',
  'importing',
];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { linext: { type: 'string' } },
});
const unknown = positionals.find((name) => !SUITES.includes(name));
if (unknown) throw new Error(`There is no suite "${unknown}"; there are ${SUITES.join(', ')}`);

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`);
for (const name of positionals.length > 0 ? positionals : SUITES)
  await (await import(`./${name}.ts`)).run(values);
