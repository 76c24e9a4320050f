import { readFileSync } from 'node:fs';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { applyChanges } from '../../../core/factory/changes.ts';
import { TABLE_NAMES } from '../../../core/factory/schema.ts';
import { guessMapping } from '../../../core/formats/factory/headings.ts';
import { planImport } from '../../../core/formats/factory/import.ts';
import { readSheets } from '../../../core/formats/factory/read.ts';
import { writeTables } from '../../../core/formats/factory/write.ts';
import { writeWorkbook } from '../../../core/formats/workbook.ts';
import { CORPUS, corpus } from '../../support/paths.ts';
import { stored } from '../../support/shop.ts';

const bare = { ...stored, tools: [] };

async function imported(content, { file = 'list.csv', into = bare, replace = false, ...mapping } = {}) {
  const sheets = await readSheets(file, typeof content === 'string' ? strToU8(content) : content);
  const plan = planImport(
    into,
    sheets,
    sheets.map((sheet) => ({ ...guessMapping(sheet), ...mapping })),
    replace,
  );
  return {
    ...plan,
    ...applyChanges(into, plan.changes),
    problems: plan.sheets.flatMap(({ problems }) => problems),
    notes: plan.sheets.flatMap(({ notes }) => notes).join('\n'),
  };
}
const sizes = ({ tools, problems }) => [
  ...problems,
  ...tools.map(({ diameterMm, reachMm }) => [diameterMm, reachMm]),
];

describe('tables', () => {
  const german =
    'Werkzeugliste Halle 2;;;\r\n;;;\r\nBezeichnung;Typ;Ø [mm];Nutzlänge\r\nFräser ä;Schaftfräser;6,35;25,4\r\nB;Bohrer;12,700;1.016\r\n';
  test.each([
    ['inch marks and fractions', 'Tool,Type,Dia,Reach\nA,End Mill,"1/4""",1 in\nB,Drill,½″,40"\n'],
    ['units in headings', 'name\tkind\tdiameter_in\tReach (inches)\nA\tendmill\t1/4\t1\nB\tdrill\t.5\t40\n'],
    ['a row of units', 'Name,Kind,Diameter,Reach\n,,in,cm\nA,endmill,0.25,2.54\nB,drill,0.5,101.6\n'],
    ['a column of units', 'Name,Kind,Diameter,Reach,Units\nA,endmill,0.25,1,inch\nB,drill,12.7,"1,016",mm\n'],
    ['a title, semicolons and decimal commas in Windows-1252', Buffer.from(german, 'latin1')],
    ['full-width brackets', 'Name,Kind,Diameter（in）,Reach（cm）\nA,endmill,0.25,2.54\nB,drill,0.5,101.6\n'],
    [
      'the fences of Markdown',
      '```csv\nName,Kind,Diameter,Reach\nA,endmill,6.35,25.4\nB,drill,12.7,1016\n```\n',
    ],
    [
      'dashes in a row of units',
      'Name,Kind,Diameter,Reach\n-,-,in,cm\nA,endmill,0.25,2.54\nB,drill,0.5,101.6\n',
    ],
    ['the same in UTF-16', Buffer.from(`\ufeff${german}`, 'utf16le')],
    [
      'repeated headings, a total and a remark',
      'Name,Kind,Diameter,Reach\nA,endmill,6.35,25.4\n\nName,Kind,Diameter,Reach\nB,drill,12.7,1016\nTotal,,19.05,\n\nPrinted on Monday\n',
    ],
  ])('%s', async (_, content) => {
    const result = await imported(content);
    expect(sizes(result)).toEqual([
      [6.35, 25.4],
      [12.7, 1016],
    ]);
    expect(result.tools.map(({ kind }) => kind)).toEqual(['endmill', 'drill']);
  });

  test.each([
    [
      'Name;Kind;Diameter;Reach\nA;drill;3,175;40',
      'row 2, Diameter: "3,175" may be 3.175 or 3175',
      { decimal: ',' },
    ],
    [
      'Name;Kind;Diameter;Reach\nA;drill;3.175;40',
      'row 2, Diameter: "3.175" may be 3.175 or 3175',
      { decimal: '.' },
    ],
    ['Name,Kind,Diameter,Reach\nA,drill,1/8,40 mm', 'row 2, Diameter: "1/8" has no unit', { units: 'in' }],
    [
      'Name,Kind,Diameter,Reach\nA,drill,0.125,40 mm',
      'lengths such as 0.125 have no unit, and look like inches',
      { units: 'in' },
    ],
  ])('a doubt is named, and can be settled: %j', async (text, doubt, answer) => {
    expect(sizes(await imported(text))).toEqual([expect.stringContaining(doubt)]);
    expect(sizes(await imported(text, answer))).toEqual([[3.175, 40]]);
  });

  test('a small bare number among inches is in doubt, and a large one is in millimetres', async () => {
    const list = (bareSize) =>
      imported(`Name,Kind,Diameter,Reach\nA,drill,1/4 in,60\nB,drill,${bareSize},60`);
    expect(sizes(await list(0.201))).toEqual([expect.stringContaining('0.201 have no unit')]);
    expect(sizes(await list(8))).toEqual([
      [6.35, 60],
      [8, 60],
    ]);
  });

  test('a code page that is guessed is named, and another can be given', async () => {
    const bytes = Buffer.from('Name,Kind,Diameter\nWiert\xb3o,drill,6', 'latin1');
    expect((await imported(bytes)).notes).toContain('is read as windows-1252');
    expect((await readSheets('a.csv', bytes, 'windows-1250'))[0].rows[1][0]).toBe('Wiertło');
  });

  test('every faulty row is named with its cause, and nothing is imported', async () => {
    const rows = [
      'A,drill,6,60',
      'B,drill,six,60',
      'C,drill,-6,60',
      'a,drill,7,70',
      'D,drill,6,5,60',
      'E,drill,04-Jan,60',
      'F,,6,60',
    ];
    const { problems, changes } = await imported(`Our tools\nName,Kind,Diameter,Reach\n${rows.join('\n')}`);
    expect(changes).toEqual([]);
    expect(problems).toEqual([
      'row 4, Diameter: "six" is not a number',
      'row 5, Diameter: -6 is not more than 0',
      'row 6: "a" is in row 3 too',
      expect.stringContaining('row 7: it has 5 cells under 4 headings'),
      expect.stringContaining('row 8, Diameter: "04-Jan" is a date'),
      expect.stringContaining('row 9, Kind: it needs a value'),
    ]);
  });

  test('an error in a cell of a workbook is named, and not taken for an empty cell', async () => {
    const bytes = await writeWorkbook((book) => {
      book.addWorksheet('Materials').addRows([
        ['Material', 'Price per kg'],
        ['1018', { error: '#REF!' }],
      ]);
    });
    expect((await imported(bytes, { file: 'a.xlsx' })).problems).toEqual([
      'row 2, Price: "#REF!" is not a number',
    ]);
  });

  test('a size in a name that is no number gives no diameter', async () => {
    expect((await imported('Name,Kind,Reach\n1/0 mm drill,drill,40')).problems).toEqual([
      expect.stringContaining('row 2: no column gives Diameter'),
    ]);
  });

  test('a price list changes prices alone, and a new row needs the rest', async () => {
    const { materials, tallies } = await imported('Material,Price ($/lb)\ndelrin,10\n');
    expect(materials).toEqual(
      stored.materials.map((row) => (row.name === 'Delrin' ? { ...row, pricePerKg: 22.04622622 } : row)),
    );
    expect(tallies).toEqual([{ table: 'materials', added: 0, changed: 1, removed: 0 }]);
    expect((await imported('Material,Price ($/lb)\nTitanium,30\n')).problems).toEqual([
      expect.stringMatching(/^row 2: no column gives Family, Density/),
    ]);
  });

  test('replacing removes what the file lacks, with the stock of a material, but no setting', async () => {
    const { materials, stock } = await imported('Material,Price per kg\n1018,3\n', { replace: true });
    expect([
      ...new Set([...materials.map(({ name }) => name), ...stock.map(({ material }) => material)]),
    ]).toEqual(['1018']);
    expect((await imported('Name,Value\nsawKerfMm,3\n', { replace: true })).settings).toHaveLength(
      stored.settings.length,
    );
  });

  test("a workbook's numbers are never in doubt, and its stock may be of a material from a later sheet", async () => {
    const { id: _, ...steel } = { ...stored.materials[1], name: '4140' };
    const bytes = await writeWorkbook((book) => {
      book
        .addWorksheet('Bars')
        .addRows([['Shelf 3'], [], ['Alloy', 'Form', 'Dia', 'Length (m)'], [4140, 'Round bar', 31.755, 3]]);
      book.addWorksheet('Read me').addRow(['Ask Kim']);
      book.addWorksheet('Sheet3').addRows([Object.keys(steel), Object.values(steel)]);
    });
    const { stock, notes } = await imported(bytes, { file: 'shop.xlsx' });
    expect(stock.at(-1)).toMatchObject({
      material: '4140',
      name: 'round bar Ø31.755 mm',
      widthMm: 31.755,
      lengthMm: 3000,
    });
    expect(notes).toContain('This sheet is left out');
  });

  test.each([
    ['', 'this file is empty'],
    ['Name,Kind\n"A,drill\n', 'row 2: a quotation is not closed'],
    ['SQLite format 3\0', 'restore it instead'],
    [Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 1), 'an old .xls workbook'],
    [zipSync({ 'a.json': strToU8('{}') }).slice(0, 40), 'cut short or damaged'],
    ['{"data": [{"type": "drill",\n "unit" 3}]}', 'line 2:9: not valid JSON'],
    [
      '{"data": [{"type": "drill", "unit": "inches", "geometry": {"DC": "wide"}}]}',
      'tool 1, geometry.DC: it is not a number',
    ],
    ['T1 P1 D6 ;a\nT2 P2 D6mm ;b', 'line 2: "mm" is not a letter with its number'],
  ])('%j is refused', async (content, cause) => {
    await expect(imported(content)).rejects.toThrow(cause);
  });
});

describe('exports', () => {
  const hostile = [
    '=HYPERLINK("x")',
    '+1 drill',
    '@a',
    '-2',
    '<b>&"',
    "x'); DROP TABLE tools; --",
    '钻头 😀',
    '007',
  ];
  const shop = {
    ...stored,
    tools: [...stored.tools, ...hostile.map((name, i) => ({ ...stored.tools[0], name, id: 9000 + i }))],
  };
  const empty = Object.fromEntries(TABLE_NAMES.map((table) => [table, []]));
  const tables = TABLE_NAMES.map((table) => ({ table, rows: shop[table] }));
  const plain = (rows) => rows.map((row) => ({ ...row, id: 0 }));

  test.each(['mm', 'in'])('every table comes back as it went, in %s', async (units) => {
    const fromBook = await imported(await writeTables('xlsx', tables, units), {
      file: 'a.xlsx',
      into: empty,
    });
    for (const each of tables) {
      const into = { ...shop, [each.table]: [] };
      const fromCsv = await imported(await writeTables('csv', [each], units), { into });
      expect(plain(fromCsv[each.table])).toEqual(plain(each.rows));
      expect(plain(fromBook[each.table])).toEqual(plain(each.rows));
    }
  });

  test('no name becomes a formula', async () => {
    const tools = tables.filter(({ table }) => table === 'tools');
    expect(new TextDecoder().decode(await writeTables('csv', tools, 'mm'))).not.toMatch(/^"?[=+@-]/m);
    expect(
      new TextDecoder().decode(unzipSync(await writeTables('xlsx', tools, 'mm'))['xl/worksheets/sheet1.xml']),
    ).not.toContain('<f>');
  });
});

describe('tool libraries', () => {
  const holder = {
    description: 'ER20',
    unit: 'millimeters',
    segments: [
      { height: 30, 'lower-diameter': '30', 'upper-diameter': 34 },
      { height: 9, 'lower-diameter': 63, 'upper-diameter': 63 },
    ],
  };
  const data = [
    {
      type: 'drill',
      unit: 'inches',
      BMC: 'hss',
      holder,
      'post-process': { number: 3 },
      geometry: { DC: 0.25, LB: 3, LCF: 2, NOF: 2 },
    },
    {
      type: 'flat end mill',
      unit: 'millimeters',
      BMC: 'carbide',
      description: 'Necked',
      geometry: { DC: 2, SFDM: 6, LB: 30, LCF: 6, 'shoulder-length': 10 },
    },
    {
      type: 'ball end mill',
      unit: 'millimeters',
      description: 'Necked',
      geometry: { DC: 6, SFDM: 6, LB: 30, LCF: 6 },
    },
    { type: 'tap right hand', unit: 'inches', geometry: { DC: 0.25, TP: 0.05, LB: 1 } },
    { type: 'probe', unit: 'inches' },
  ];
  const json = JSON.stringify({ data });

  test.each([
    ['a.json', json],
    ['a.tools', zipSync({ 'tools.json': strToU8(json) })],
  ])('Fusion: %s', async (file, content) => {
    const first = await imported(content, { file });
    expect(first.tools).toMatchObject([
      {
        name: 'T3 Ø0.25 in drill',
        diameterMm: 6.35,
        reachMm: 50.8,
        holder: 'ER20',
        holderDiameterMm: expect.closeTo(34, 6),
      },
      { name: 'Necked', kind: 'endmill', reachMm: 10, grade: 'carbide' },
      { name: 'Necked (2)', kind: 'ballmill', reachMm: 30, cornerRadiusMm: 3 },
      { kind: 'tap', thread: '1/4-20 UNC' },
    ]);
    expect(first.notes).toContain('Left out, as no cutting tool: tool 5 (probe)');
    expect((await imported(content, { file, into: { ...bare, tools: first.tools } })).changes).toEqual([]);
  });

  test('LinuxCNC: units are asked for, guesses are told, and a reach that the user has set stays', async () => {
    const table =
      'T1 P1 Z+1.5 D0.25 ;1/4 4 flute carbide\n end mill\nT2 P2 D+0.201 ;#7 drill\nT3 P3 Z2 ;probe\nT4 P4 D0.03 Q2 ;insert\n';
    expect((await imported(table, { file: 'tool.tbl' })).problems).toEqual([
      expect.stringContaining('look like inches'),
    ]);
    const { tools, notes } = await imported(table, { file: 'tool.tbl', units: 'in' });
    expect(tools).toMatchObject([
      { kind: 'endmill', diameterMm: 6.35, flutes: 4, grade: 'carbide' },
      { name: 'T2 #7 drill', diameterMm: 5.1054 },
    ]);
    expect(notes).toMatch(/want of a diameter: line 4.*lathe tool.*line 5.*Reach: assumed/s);
    const into = { ...bare, tools: tools.map((tool) => ({ ...tool, reachMm: 99 })) };
    expect((await imported(table, { file: 'tool.tbl', units: 'in', into })).changes).toEqual([]);
  });

  const real = (file, options = {}) =>
    imported(readFileSync(corpus('data', 'tools', file)), { file, ...options });

  test.skipIf(!CORPUS)('real libraries, of which two hold the same tools', async () => {
    expect((await real('ipd_datron_fusion.json')).tools).toHaveLength(23);
    const { tools: drills } = await real('makera_drills_fusion.csv');
    expect(drills).toHaveLength(30);
    expect(drills[0]).toMatchObject({ kind: 'drill', diameterMm: 0.2, reachMm: 3.5, grade: 'carbide' });
    const [fusion, linuxCnc] = await Promise.all([real('non-ferrous.tools'), real('non-ferrous.tbl')]);
    const brief = ({ tools }) =>
      tools.map(({ name, kind, diameterMm }) => [name.split(' ')[0], kind, diameterMm]);
    expect(brief(fusion)).toHaveLength(13);
    expect(brief(linuxCnc)).toEqual(brief(fusion));
  });

  test.skipIf(!CORPUS)('a workbook that was never meant for import can be mapped', async () => {
    const fields = { name: { column: 5 }, reachMm: { column: 12, unit: 'in' } };
    const { tools } = await real('nist_plate_setup_and_tooling.xlsx', {
      table: 'tools',
      heading: 2,
      first: 4,
      last: 10,
      fields,
    });
    expect(tools).toHaveLength(7);
    expect(tools[2]).toMatchObject({ kind: 'endmill', diameterMm: 6.35, reachMm: 12.7 });
  });
});
