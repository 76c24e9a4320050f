/** Guesses a sheet's mapping: which row holds the headings, which table they are of, and which field each stands for. */
import { TABLE_NAMES, type TableName } from '../../factory/schema.ts';
import { withoutCurrency } from '../../input/numbers.ts';
import { columnsOf, TABLE_FACTS, type Column } from '../../tables/columns.ts';
import { LENGTH, unitNamed } from '../../tables/measures.ts';
import { HEADING_ROWS, isBlank, type Cell, type Mapping, type Sheet } from './sheet.ts';

/** A longer cell is no heading. */
const MAX_HEADING = 80;

/** Other headings for a field, the likeliest first, in the form that `plain` gives. A table's own come before all. */
const ALIASES: Partial<Record<string, string>> = {
  name: 'description desc designation bezeichnung nom nombre label item title',
  kind: 'type category typ art',
  type: 'kind category typ art',
  diameterMm:
    'dia diam cuttingdiameter cutterdiameter cutterdia dc d ø size durchmesser diametre diametro mindiameter',
  maxDiameterMm: 'maximumdiameter maxdia largestdiameter',
  reachMm:
    'usablelength maxdepth stickout projection lengthbelowholder bodylength lb nutzlange auskragung length',
  flutes: 'numberofflutes noofflutes numflutes flutecount flute teeth nof z schneiden zahne',
  grade: 'material substrate schneidstoff',
  thread: 'threadsize gewinde',
  holder: 'holderdescription holdername halter',
  holderDiameterMm: 'holderdia',
  fluteLengthMm: 'cuttinglength lengthofcut loc lcf schneidenlange',
  cornerRadiusMm: 'radius cr re eckenradius',
  processes: 'operations capabilities',
  axes: 'axis numberofaxes',
  travelXMm: 'xtravel x',
  travelYMm: 'ytravel y',
  travelZMm: 'ztravel z',
  maxRpm: 'spindlespeed maxspindlespeed rpm speed drehzahl',
  powerKw: 'spindlepower motorpower leistung hp kw horsepower spindlehp spindlekw motorhp motorkw maxhp',
  positionSeconds: 'positioning positioningtime positiontime',
  ratePerHour: 'hourlyrate shoprate hourlycost costperhour cost stundensatz perhour hr',
  setupMinutes: 'setuptime rustzeit',
  loadMinutes: 'loadtime',
  toolSetupMinutes: 'toolsetuptime',
  toolChangeMinutes: 'toolchangetime',
  status: 'state available',
  family: 'group class category',
  densityGPerCm3: 'dichte',
  pricePerKg: 'cost preis',
  price: 'cost unitprice unitcost priceeach preis',
  material: 'alloy werkstoff',
  shape: 'form type',
  thicknessMm: 'diameter dia thicknessordiameter thick dicke',
  widthMm: 'breite',
  lengthMm: 'len lange',
};

/** The headings of a column that numbers the rows: "Tool #", "Asset", "ID". */
const NUMBERING = /^(t|tool|machine|asset|item|pocket)?(no|nr|num|number|id|tag|code)?$/;

/** Without case, accents or punctuation. */
const plain = (text: string): string =>
  text
    .replace(/[⌀∅]/g, 'ø')
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');

/** East Asian keyboards type "（mm）" for "(mm)". */
const halfWidth = (text: string): string => text.replace(/[！-～]/g, (mark) => mark.normalize('NFKC'));

function spellingsOf(table: TableName, { field, label }: Column): string[] {
  const noun = plain(TABLE_FACTS[table].noun);
  const names = [plain(field), plain(label), ...(ALIASES[field]?.split(' ') ?? [])];
  const prefixed = names.map((name) => noun + name);
  return field === 'name'
    ? [...names.slice(0, 2), prefixed[1], ...names.slice(2), ...prefixed, noun]
    : [...names, ...prefixed];
}

const SPELLINGS = new Map(
  TABLE_NAMES.flatMap((table) =>
    columnsOf(table).map((column) => [column, spellingsOf(table, column)] as const),
  ),
);

/** The ways to read a heading as a name and a unit: "Dia (in)", "dia_in", "Dia, in", "diaIn", "Rate $/h". */
function readingsOf(heading: string): { name: string; unit: string }[] {
  const text = withoutCurrency(halfWidth(heading)).trim();
  const cuts = [...text.matchAll(/[\s_,/([{"″]|(?<=\p{Ll}|[XYZ])\p{Lu}/gu)].map(({ index }) => index);
  const bare = (unit: string): string =>
    unit.replace(/[()[\]{}]/g, ' ').replace(/^[\s_,]+(in +(?=\S))?|[\s:*]+$/g, '');
  return [
    { name: plain(text), unit: '' },
    ...cuts.map((cut) => ({ name: plain(text.slice(0, cut)), unit: bare(text.slice(cut)) })),
  ];
}

/**
 * The unit that a heading gives its column, if it gives one of the field's: at its end, as the whole of it ("HP"), or
 * as a word that can be nothing else ("HP at spindle", but not "Min travel").
 */
export function unitInHeading({ measure }: Column, heading: Cell | undefined): string | undefined {
  const text = String(heading ?? '').slice(0, MAX_HEADING);
  const words = text
    .split(/[\s_,()[\]]+/)
    .filter((word) => /^(?!(in|min|mil|second)$)\p{L}{2,}$/iu.test(word));
  return [...readingsOf(text).map(({ unit }) => unit), text, ...words]
    .flatMap((unit) => unitNamed(measure, unit) ?? unitNamed(measure, unit.replace(/^\//, '')) ?? [])
    .at(0)?.symbol;
}

/** How far down a field's spellings a heading is, or −1. What follows the name must be a unit, or stand in brackets. */
function rankOf(column: Column, heading: string, readings: ReturnType<typeof readingsOf>): number {
  const spellings = SPELLINGS.get(column) ?? [];
  const whole = spellings.indexOf(readings[0].name);
  if (whole >= 0) return whole;
  for (const { name, unit } of readings) {
    const rank = spellings.indexOf(name);
    if (rank >= 0 && (unitNamed(column.measure, unit) ?? unitNamed(column.measure, unit.replace(/^\//, ''))))
      return rank;
  }
  const rank = spellings.indexOf(plain(halfWidth(heading).replace(/[([].*[)\]]/, '')));
  return rank < 0 ? -1 : rank + 0.5;
}

/** Each field takes the column that suits it best, and each column serves one field. */
function fieldsIn(table: TableName, headings: Cell[]): Mapping['fields'] {
  const matches = headings.flatMap((heading, place) => {
    if (typeof heading !== 'string' || heading.length > MAX_HEADING || isBlank(heading)) return [];
    const readings = readingsOf(heading);
    return columnsOf(table)
      .map((column) => ({ column, place, rank: rankOf(column, heading, readings) }))
      .filter(({ rank }) => rank >= 0);
  });
  const fields: Mapping['fields'] = {};
  const used = new Set<number>();
  for (const { column, place } of matches.sort((a, b) => a.rank - b.rank)) {
    if (fields[column.field] || used.has(place)) continue;
    used.add(place);
    fields[column.field] = { column: place, unit: unitInHeading(column, headings[place]) };
  }
  return fields;
}

/** The table that the name of a sheet or a file speaks of. */
export function tableNamed(name: string): TableName | undefined {
  const words = name.toLowerCase().split(/[^a-z]+/);
  const named = TABLE_NAMES.filter((table) =>
    words.some((word) => word === table || [`${word}s`, `${word}es`].includes(table)),
  );
  return named.length === 1 ? named[0] : undefined;
}

/** Mostly by the number of its fields that are there; then by its name, and by the share of its fields. */
function scoreOf(table: TableName, headings: Cell[], named: TableName | undefined): number {
  const fields = fieldsIn(table, headings);
  const count = Object.keys(fields).length;
  const isOwnNoun = plain(String(headings[fields.name?.column ?? -1])).startsWith(
    plain(TABLE_FACTS[table].noun),
  );
  const hints = (table === named ? 0.6 : 0) + (isOwnNoun ? 0.3 : 0) + (table === 'tools' ? 0.05 : 0);
  return count && count + hints + 0.01 / columnsOf(table).length;
}

function bestHeading(
  sheet: Sheet,
  tables: TableName[],
  rows: number[],
): { table?: TableName; heading: number; score: number } {
  const named = tableNamed(sheet.name);
  let best: ReturnType<typeof bestHeading> = { heading: -1, score: 0 };
  for (const heading of rows)
    for (const table of tables) {
      const score = scoreOf(table, sheet.rows[heading] ?? [], named);
      if (score > best.score) best = { table, heading, score };
    }
  return best;
}

const firstRows = ({ rows }: Sheet): number[] => [...rows.slice(0, HEADING_ROWS).keys()];

/** How many fields the likeliest row of headings names. */
export const fieldsFound = (rows: Cell[][]): number =>
  Math.floor(bestHeading({ name: '', rows }, TABLE_NAMES, firstRows({ name: '', rows })).score);

/** A row of units under the headings gives them to their columns, and is no data. */
function takeUnitRow(sheet: Sheet, table: TableName, mapping: Mapping): void {
  const row = sheet.rows.at(mapping.heading + 1) ?? [];
  const found = columnsOf(table).flatMap((column) => {
    const source = mapping.fields[column.field];
    const cell = String(row[source?.column ?? -1] ?? '');
    const unit = /^\d/.test(cell) ? undefined : unitInHeading(column, `_ ${cell}`);
    const isCurrency = !isBlank(cell) && isBlank(withoutCurrency(cell));
    return source && (unit || isCurrency) ? [{ source, unit: unit ?? source.unit }] : [];
  });
  if (found.length === 0 || /[\p{L}\p{N}]/u.test(String(row[mapping.fields.name?.column ?? -1] ?? '')))
    return;
  for (const { source, unit } of found) source.unit = unit;
  mapping.first = mapping.heading + 2;
}

/** The user may have said which table it is, or which row the headings are in. */
export function guessMapping(sheet: Sheet, given: { table?: TableName; heading?: number } = {}): Mapping {
  const known = given.table ?? sheet.table;
  const rows = given.heading === undefined ? firstRows(sheet) : [given.heading];
  const best = bestHeading(sheet, known ? [known] : TABLE_NAMES, rows);
  const table = known ?? (best.score >= 2 || best.table === tableNamed(sheet.name) ? best.table : undefined);
  const heading =
    given.heading ?? (best.score > 0 ? best.heading : sheet.rows.findIndex((row) => !row.every(isBlank)));
  if (!table) return { heading, fields: {} };
  const headings = sheet.rows[heading] ?? [];
  const mapping: Mapping = { table, heading, fields: fieldsIn(table, headings) };
  const unitColumn = headings.findIndex((cell) => /^(units?|uom|einheit)$/.test(plain(String(cell))));
  const below = sheet.rows.slice(heading + 1, heading + HEADING_ROWS);
  if (table !== 'limits' && below.some((row) => unitNamed(LENGTH, String(row[unitColumn] ?? ''))))
    mapping.unitColumn = unitColumn;
  const numberColumn = headings.findIndex(
    (cell, i) =>
      /[#\p{L}]/u.test(String(cell)) &&
      NUMBERING.test(plain(String(cell))) &&
      !Object.values(mapping.fields).some((source) => source?.column === i),
  );
  if (numberColumn >= 0 && (table === 'tools' || table === 'machines')) mapping.numberColumn = numberColumn;
  if (heading >= 0) takeUnitRow(sheet, table, mapping);
  return mapping;
}
