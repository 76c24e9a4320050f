/** Every parser, with samples that it accepts. Each `read` goes on to the first stage that relies on its result. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { readDesign, writeDesign } from '../../core/design/file.ts';
import { evaluator } from '../../core/design/parameters.ts';
import { resolveDesign } from '../../core/design/resolve.ts';
import { parseEquation, writeEquation } from '../../core/equation/parse.ts';
import { parseFit, toleranceWidthMm } from '../../core/factory/fits.ts';
import { parseClearance } from '../../core/factory/threads.ts';
import { readDesignFile } from '../../core/formats/designs.ts';
import { guessMapping } from '../../core/formats/factory/headings.ts';
import { planImport } from '../../core/formats/factory/import.ts';
import { readSheets } from '../../core/formats/factory/read.ts';
import { assembliesIn } from '../../core/formats/meshes/step-products.ts';
import { formatOf, TASK_FORMATS } from '../../core/formats/names.ts';
import { readTaskFile } from '../../core/formats/tasks/read.ts';
import { readTasksText, writeTasksText } from '../../core/formats/tasks/text.ts';
import { designOfScene } from '../../core/importing/design.ts';
import { InputError } from '../../core/input/errors.ts';
import { decodeText } from '../../core/input/text.ts';
import { formatConstraint, parseConstraint } from '../../core/oracle/constraint-text.ts';
import { pictureOf } from '../../core/oracle/picture.ts';
import { parseRules } from '../../core/rules/pack.ts';
import { readCell } from '../../core/tables/cells.ts';
import { columnsOf } from '../../core/tables/columns.ts';
import { listRows } from '../../core/tables/listing.ts';
import { shippedRules } from '../../electron/host/library.ts';
import { asTextStl, exported, importBytes, sceneOf } from './importing.ts';
import { RESOURCES, ROOT } from './paths.ts';
import { bracket, build, designOf, example, hole, kernel, plan, plate, stored } from './shop.ts';
import { workbookOf } from './xlsx.ts';

export interface Parser {
  name: string;
  /** The name of the file that it is given. */
  file: string;
  samples: Uint8Array[];
  /** How many mutants a test tries. */
  runs: number;
  read(bytes: Uint8Array, file: string): unknown;
}

const fixture = (name) => readFileSync(join(ROOT, 'test', 'fixtures', 'formats', name));
const examples = (...names) => names.map((name) => readFileSync(join(RESOURCES, 'examples', name)));
const texts = (...samples) => samples.map((text) => strToU8(text));
const asWorkbook = (name) =>
  workbookOf(
    String(fixture(name))
      .split('\n')
      .map((line) => line.split(',').map((cell) => Number(cell) || cell)),
  );

/** What one stage has accepted, the next must not refuse. */
function accepted(next: () => unknown): void {
  try {
    next();
  } catch (error) {
    throw error instanceof InputError ? new Error(`accepted, and then refused: ${error.message}`) : error;
  }
}

function finite(value): void {
  if (typeof value === 'number' && !Number.isFinite(value)) throw new Error(`the result is ${value}`);
}

function design(bytes, file) {
  const read = readDesignFile(file, decodeText(bytes));
  accepted(() => [resolveDesign(read), writeDesign(read)]);
  return read;
}

/** The window edits every format as `.tasks` text. */
async function tasks(bytes, file) {
  const problem = await readTaskFile(formatOf(file, TASK_FORMATS), bytes);
  accepted(() => readTasksText(writeTasksText(problem)));
  pictureOf(problem, [], 0);
}

const shop = { ...stored, tools: stored.tools.slice(0, 20) };

async function tables(bytes, file) {
  const sheets = await readSheets(file, bytes);
  const mappings = sheets.map((sheet) => guessMapping(sheet));
  accepted(() => planImport(shop, sheets, mappings, false));
}

async function mesh(bytes, file) {
  const read = designOfScene(await sceneOf(file, bytes), kernel, { file });
  accepted(() => build(readDesign(writeDesign(read))));
}

const packs = shippedRules(RESOURCES);

/** One of the shipped packs is replaced, and a design that needs it is planned. */
function rules(planned): Parser['read'] {
  return (bytes, file) => {
    const sources = packs.map((pack) =>
      pack.name === file ? { name: file, text: decodeText(bytes) } : pack,
    );
    return plan(planned, { pack: parseRules(sources) });
  };
}
const pack = (file, runs, planned): Parser => ({
  name: file,
  file,
  samples: texts(packs.find(({ name }) => name === file).text),
  runs,
  read: rules(planned),
});

const block = designOf([plate([10, 20, 30])]);
const drilled = await exported(designOf([plate(), hole('a', [30, 30, 20])]));
const imported = writeDesign(await importBytes('plate.stl', drilled));
const evaluate = evaluator({ parameters: { t: 5, twice: '2 * t' } });
const diameter = columnsOf('tools').find(({ field }) => field === 'diameterMm');
const measure = (bytes) => finite(readCell(diameter, decodeText(bytes), {}));

// prettier-ignore
const TABLE: [name: string, file: string, runs: number, samples: Uint8Array[], read: Parser['read']][] = [
  ['.cde', 'a.cde', 600, examples('bracket.cde', 'flange.cde', 'stepped-shaft.cde', 'gearbox.cde'), design],
  ['.cde with an imported body', 'a.cde', 100, texts(imported), (bytes, file) => build(design(bytes, file))],
  ['.sets', 'a.sets', 500, examples('clothes-pin.sets', 'nut.sets', 'red-plate.sets', 'decade-to-binary.sets'), design],
  ['expressions', '', 1000, texts('2 * (t + 1 1/4in) - max(twice, 3, sqrt(2))^2 / 0.5"'), (bytes) => finite(evaluate(decodeText(bytes)))],
  ['equations', '', 500, texts('( : spring;fitted ( & half ( ~ hole );moved );logo )'), (bytes) => writeEquation(parseEquation(decodeText(bytes)))],
  ['threads', '', 300, texts('M10 x 1.25-6H close', '1/4-20 UNC loose'), (bytes) => finite(parseClearance(decodeText(bytes)).diameterMm)],
  ['fits', '', 200, texts('H7', 'js11'), (bytes) => finite(toleranceWidthMm(parseFit(decodeText(bytes)) ?? { plusMinusMm: 1 }, 20))],
  ['numbers and measures', '', 500, texts('1 1/4"', "1'200,5 mm", 'Ø1.5e3 µm', '¾ in'), measure],
  ['searches of a table', '', 200, texts('carbide kind=endmill dia<=6 reach > 30,5'), (bytes) => listRows(shop, 'tools', { query: decodeText(bytes), units: 'mm' })],
  ['constraints', '', 1000, texts('a < "b \\" c" <= d and (e -> f or g ≥ 1); h < i # why'), (bytes) => formatConstraint(parseConstraint(decodeText(bytes)))],
  ['.tasks', 'a.tasks', 400, examples('pump-overhaul.tasks'), tasks],
  ['tasks in CSV', 'a.csv', 600, ['shaft-tasks.csv', 'shaft-pairs.csv'].map(fixture), tasks],
  ['tasks in XLSX', 'a.xlsx', 150, [asWorkbook('shaft-tasks.csv')], tasks],
  ['DOT', 'a.dot', 400, [fixture('shaft.dot')], tasks],
  ['.IN2', 'a.in2', 300, [fixture('line.in2')], tasks],
  ['.alb', 'a.alb', 300, [fixture('line.alb')], tasks],
  ['.sop', 'a.sop', 300, [fixture('line.sop')], tasks],
  ['tables in CSV', 'a.csv', 150, ['tools.csv', 'materials.csv'].map(fixture), tables],
  ['tables in XLSX', 'a.xlsx', 100, [asWorkbook('tools.csv')], tables],
  ['Fusion JSON', 'a.json', 200, [fixture('fusion.json')], tables],
  ['Fusion .tools', 'a.tools', 100, [zipSync({ 'tools.json': fixture('fusion.json') })], tables],
  ['Fusion CSV', 'a.csv', 150, [fixture('fusion.csv')], tables],
  ['LinuxCNC', 'a.tbl', 200, [fixture('tool.tbl')], tables],
  ['binary STL', 'a.stl', 150, [await exported(block)], mesh],
  ['text STL', 'a.stl', 150, [asTextStl(await exported(block))], mesh],
  ['OBJ', 'a.obj', 150, [await exported(block, 'obj')], mesh],
  ['OBJ with round faces', 'a.obj', 20, [await exported(designOf([plate(), hole('a', [30, 30, 20], { chamfer: 1 })]), 'obj')], mesh],
  ['3MF', 'a.3mf', 150, [await exported(block, '3mf'), zipSync({ '3D/3dmodel.model': fixture('wedges.model') })], mesh],
  ['the products of STEP', '', 300, [fixture('products.step')], (bytes) => assembliesIn(decodeText(bytes))],
];

export const PARSERS: Parser[] = [
  ...TABLE.map(([name, file, runs, samples, read]) => ({ name, file, runs, samples, read })),
  pack('cuts.rules', 30, bracket()),
  pack('blank.rules', 20, bracket()),
  pack('gates.rules', 30, example('decade-to-binary.sets')),
];
