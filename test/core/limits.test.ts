/** What is too large, too deep or too many is refused by name. */
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { evaluator } from '../../core/design/parameters.ts';
import { readSetsDesign } from '../../core/formats/sets/read.ts';
import { InputError } from '../../core/input/errors.ts';
import { range } from '../../core/maths/collections.ts';
import { parseRules } from '../../core/rules/pack.ts';
import { reduce } from '../../core/rules/search.ts';
import { PARSERS } from '../support/parsers.ts';
import { workbookOf } from '../support/xlsx.ts';

const many = (count, text, separator = '') => range(count).map(text).join(separator);

function read(parser, content) {
  const { file, read: parse } = PARSERS.find(({ name }) => name === parser);
  return Promise.resolve().then(() => parse(typeof content === 'string' ? strToU8(content) : content, file));
}

const cde = (keys) => JSON.stringify({ format: 'cde', version: 1, parts: [], ...keys });
const nested = (depth, copies) =>
  cde({
    assembly: [{ id: 'top', subassembly: 's0' }],
    subassemblies: range(depth).map((i) => ({
      id: `s${i}`,
      assembly: range(i + 1 < depth ? copies : 0).map((copy) => ({
        id: `c${copy}`,
        subassembly: `s${i + 1}`,
      })),
    })),
  });

function workbook(from, to, name = 'xl/worksheets/sheet1.xml') {
  const files = unzipSync(workbookOf([['Task', 'After'], ['a']]));
  return zipSync({ ...files, [name]: strToU8(strFromU8(files[name]).replace(from, to)) });
}
const lastRow = (cells) => workbook('</sheetData>', `<row>${cells}</row></sheetData>`);

/** Its directory says that its one file unpacks to a gibibyte. */
function bomb(name) {
  const bytes = zipSync({ [name]: [strToU8('<a/>'), { level: 0 }] });
  new DataView(bytes.buffer).setUint32(Buffer.from(bytes).lastIndexOf('PK\x01\x02') + 24, 2 ** 30, true);
  return bytes;
}

const model = (objects, attributes = '') =>
  zipSync({
    'a.model': strToU8(
      `<model ${attributes}><resources>${objects}</resources><build><item objectid="0"/></build></model>`,
    ),
  });
const components = (depth, copies) =>
  model(
    many(depth, (i) => `<object id="${i}">${`<component objectid="${i + 1}"/>`.repeat(copies)}</object>`) +
      `<object id="${depth}"/>`,
  );

const wedge = (x) =>
  `v ${x} 0 0\nv ${x + 8} 0 0\nv ${x} 8 0\nv ${x} 0 8\nf -4 -2 -3\nf -4 -3 -1\nf -3 -2 -1\nf -4 -1 -2\n`;
const names = many(1100, (i) => i, ' ');

// prettier-ignore
test.each([
  ['.cde', 'nested over 64 deep', () => `{"a":${'['.repeat(1e5)}`],
  ['.cde', 'not valid JSON', () => ']'.repeat(1e5) + '['.repeat(1e5)],
  ['.cde', 'parts: may have at most 1000 entries', () => cde({ parts: range(1001).map(() => ({})) })],
  ['.cde', 'instance 1, id: is missing', () => cde({ assembly: range(2e5).map(() => ({})) })],
  ['.cde', 'at most 5000 parameters', () => cde({ parameters: Object.fromEntries(range(5001).map((i) => [`p${i}`, 1])) })],
  ['.cde', 'nested at most 64 deep', () => nested(65, 1)],
  ['.cde', 'at most 10000 instances', () => nested(60, 2)],
  ['.sets', '4,194,304 characters', () => '\n'.repeat(5e6)],
  ['.sets', '1,000 characters in a word', () => `A { width = ${'1'.repeat(1e6)} }`],
  ['.sets', 'at most 5000 shapes', () => many(30, (i) => `s${i} { equation = ( + s${i + 1} s${i + 1} ) }\n`) + 's30 { form = SPHERE radius = 1 }'],
  ['equations', 'at most 32 deep', () => '( & '.repeat(1e5)],
  ['expressions', 'at most 1000 characters', () => '('.repeat(1e5)],
  ['numbers and measures', '100 characters in a number', () => `1${' '.repeat(1e6)}mm`],
  ['threads', 'not a known thread', () => `M8${' '.repeat(1e6)}x`],
  ['gates.rules', '1,048,576 characters', () => '( '.repeat(1e6)],
  ['gates.rules', '1,000 characters in a word', () => 'a'.repeat(1e4)],
  ['gates.rules', 'conditions nest at most 32 deep', () => `rule r { EQUATION: ${'( & '.repeat(1e4)}`],
  ['gates.rules', '100 operands', () => `equation_form F { EQUATION: ( & ${'... '.repeat(1e4)} }`],
  ['gates.rules', 'every call written out', () => `equation_form F { EQUATION: ( & ${'\nRULE: r'.repeat(999)} } rule r { ${'RESULT: R '.repeat(999)} } result R { ${'ADD_SET ( SOME_LONG_NAME ) '.repeat(999)} }`],
  ['.tasks', '2,000,000 lines', () => '\n'.repeat(3e6)],
  ['.tasks', 'line 1: there may be at most 1,000,000 characters in a line', () => `"${'a'.repeat(2e7)}`],
  ['.IN2', 'expected a pair', () => `1\n1${' '.repeat(1e6)}x`],
  ['.sop', 'the limit for a matrix is 2000', () => 'DIMENSION: 999999\nEDGE_WEIGHT_SECTION'],
  ['DOT', '4,194,304 characters', () => ' '.repeat(5e6)],
  ['DOT', 'nested at most 32 deep', () => `digraph {${'{'.repeat(33)}${'}'.repeat(33)}}`],
  ['DOT', 'nested at most 32 deep', () => `digraph ${'{'.repeat(1e5)}`],
  ['DOT', 'at most 1000 arrows', () => `digraph { ${'a -> '.repeat(1e5)} }`],
  ['DOT', '1,000,000 constraints', () => `digraph { { ${names} } -> { ${names} } }`],
  ['tasks in CSV', '1,000,000 constraints', () => `Before;After\n1;2\n${names.replaceAll(' ', ',')};${names.replaceAll(' ', ',')}`],
  ['tasks in CSV', '5,000,000 cells', () => ','.repeat(6e6)],
  ['tables in CSV', '200,000 rows', () => `Name,Kind${'\n'.repeat(2e5)}a`],
  ['tables in CSV', 'row 2: there may be at most 1,000 columns', () => `Name,Kind\n${','.repeat(1000)}a`],
  ['tables in CSV', 'row 2: there may be at most 32,767 characters in a cell', () => `Name,Kind\n${'a'.repeat(4e4)}`],
  ['tasks in XLSX', 'more than 128 MiB', () => bomb('xl/workbook.xml')],
  ['tasks in XLSX', '5,000,000 cells', () => workbook('</sheetData>', '<row r="4000000000"/></sheetData>')],
  ['tasks in XLSX', '5,000,000 cells', () => lastRow('<c r="ZZ99999"><v>1</v></c>')],
  ['tasks in XLSX', '200,000 rows', () => lastRow('<c r="A1048576"><v>1</v></c>')],
  ['tasks in XLSX', '1,000 columns', () => lastRow('<c r="ZZZZZZZ3"><v>1</v></c>')],
  ['tasks in XLSX', '200 sheets', () => workbook(/<sheet .*?>/, (sheet) => sheet.repeat(201), 'xl/workbook.xml')],
  ['tasks in XLSX', '100,000 characters', () => workbook('<row', `<row${' '.repeat(1e6)}`)],
  ['Fusion .tools', 'more than 64 MiB', () => bomb('tools.json')],
  ['Fusion JSON', 'nested over 64 deep', () => '{"data":'.repeat(1e5)],
  ['Fusion JSON', '200,000 rows', () => `{"data":[${'0,'.repeat(200_001)}]}`],
  ['LinuxCNC', 'line 1: there may be at most 1,000 characters', () => 'D1 '.repeat(1e5)],
  ['3MF', 'more than 256 MiB', () => bomb('a.model')],
  ['3MF', 'nested at most 32 deep', () => components(40, 1)],
  ['3MF', '10,000 placed objects', () => components(30, 2)],
  ['3MF', '10,000 objects', () => model(many(10_001, (i) => `<object id="${i}"/>`))],
  ['3MF', 'an extension of 3MF that is not read here, urn:later', () => model('', 'requiredextensions="n" xmlns:n="urn:later"')],
  ['OBJ', 'it holds no faces', () => '/**/ '.repeat(100)],
  ['OBJ', '10,000 corners', () => `${wedge(0)}f ${'1 2 3 '.repeat(1e4)}`],
  ['OBJ', '200 triangles on one edge', () => wedge(0) + 'f 1 2 3\n'.repeat(2e4)],
  ['OBJ', 'must be within 500 m', () => wedge(2e6)],
])('%s: %s', async (parser, message, content) => {
  const error = await read(parser, content()).then(() => undefined, (thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(message);
  expect(error.message.length).toBeLessThanOrEqual(1000);
});

test.each([
  ['.cde', 'subassemblies 64 deep', () => nested(64, 1)],
  [
    'tasks in CSV',
    'empty cells far beyond the table',
    () => `Task,After${','.repeat(16_000)}\na,\n${',\n'.repeat(210_000)}`,
  ],
  ['tasks in XLSX', 'a far cell that is only formatted', () => lastRow('<c r="XFD9" s="0"/>')],
])('%s: %s are read', async (parser, _, content) => {
  await expect(read(parser, content()).then(() => 'read')).resolves.toBe('read');
});

test('the longest expressions may be nested to the limit', () => {
  const parameters = Object.fromEntries(
    range(100).map((i) => [`p${i}`, `${i < 99 ? `p${i + 1}` : 0}${'+1'.repeat(490)}`]),
  );
  expect(evaluator({ parameters })('p0')).toBe(49_000);
  expect(() => evaluator({ parameters: { ...parameters, top: 'p0' } })('top')).toThrow('at most 100 deep');
});

test('a set may be used a thousand times', () => {
  const { parts } = readSetsDesign(
    `A { equation = ( + ${'b '.repeat(1000)}) }\nb { form = SPHERE radius = 1 }`,
  );
  expect(parts[0].features.at(-1).id).toBe('b_999');
});

// prettier-ignore
test.each([
  ['(> & VAR:V:0', 'ASSIGN ( V0.text = "{V0.text}{V0.text}" )', 'characters in a text'],
  ['(> & ... VAR:V:0 ):LABEL:T', 'EQUATION_INSERT_TERM ( :0 ( & T T ) ) ASSIGN ( V0.text = "{V0.text}." )', 'what a rule inserts'],
  [`(> & ${'... VAR:V:0 '.repeat(12)}( ~`, '', 'ways to try a template'],
])('a rule that grows without end is stopped: %s', (template, result, message) => {
  const text = `equation_form F { EQUATION: ${template}\n RULE: r } rule r { RESULT: R } result R { ${result} }`;
  const operands = range(result ? 1 : 40).map((i) => ({ name: `s${i}`, subject: `s${i}`, properties: new Map([['text', 'a']]) }));
  const world = { finders: new Map(), formatLength: String };
  expect(() => reduce(parseRules([{ name: 'my.rules', text }]), world, { operator: '&', operands })).toThrow(new RegExp(`^my.rules:\\d+:\\d+: .*${message}`));
});
