/** Autodesk Fusion's tool libraries: JSON, the zip of it that is called .tools, and CSV with a row for each preset. */
import { z } from 'zod';
import { at, InputError } from '../../input/errors.ts';
import { parseLooseJson } from '../../input/json.ts';
import { decimalMarkIn, readNumber } from '../../input/numbers.ts';
import { converted, LENGTH, unitNamed, type Unit } from '../../tables/measures.ts';
import { gradeIn, kindIn, threadOfSize } from '../../tables/tool-names.ts';
import { limitPlace } from '../grid.ts';
import { HEADING_ROWS, type Cell, type Sheet } from './sheet.ts';
import { leaveOut, toolSheet, type LibraryTool } from './tool-sheet.ts';

/** The part of a holder that comes near the work. Its flange, further up, is wider and seldom in the way. */
const NOSE_MM = 25;

/** Fusion keeps a number that was typed into some of its forms as text. */
const numeric = z.union(
  [
    z.number(),
    z
      .string()
      .regex(/^\d{0,15}\.?\d{1,20}$/)
      .transform(Number),
  ],
  'it is not a number',
);
const figure = numeric.nullish();
const words = z.string().nullish();
const segment = z.object({ height: numeric, 'lower-diameter': numeric, 'upper-diameter': numeric });

const entrySchema = z.object({
  type: z.string('it is missing, or is not text'),
  unit: words,
  description: words,
  BMC: words,
  'post-process': z.object({ number: figure }).nullish(),
  holder: z.object({ description: words, unit: words, segments: z.array(segment).nullish() }).nullish(),
  geometry: z
    .object({
      DC: figure,
      LB: figure,
      LCF: figure,
      NOF: figure,
      RE: figure,
      SFDM: figure,
      TP: figure,
      'shoulder-length': figure,
      'tip-diameter': figure,
    })
    .nullish(),
});
type Entry = z.infer<typeof entrySchema>;

function unitOf(text: string | null | undefined): Unit {
  const unit = unitNamed(LENGTH, text ?? '');
  if (unit) return unit;
  throw new InputError(text ? `the unit "${text}" is neither millimeters nor inches` : 'it has no unit');
}

function noseDiameter({ holder }: Entry, unit: Unit): number | undefined {
  const { size } = holder?.unit ? unitOf(holder.unit) : unit;
  let [height, widest] = [0, 0];
  for (const part of holder?.segments ?? []) {
    if (height * size >= NOSE_MM) break;
    widest = Math.max(widest, part['lower-diameter'], part['upper-diameter']);
    height += part.height;
  }
  return converted(widest, size / unit.size) || undefined;
}

/** A drill cuts no deeper than its flutes. Other tools go in up to the holder, unless a wider shank stops them. */
function reachOf(
  kind: string,
  { DC, LB, LCF, SFDM, ...rest }: NonNullable<Entry['geometry']>,
): number | undefined {
  const neck = (SFDM ?? 0) > (DC ?? 0) + 1e-6 ? Math.max(rest['shoulder-length'] ?? 0, LCF ?? 0) : undefined;
  const limits = [LB, kind === 'drill' ? LCF : neck].flatMap((length) => length || []);
  return limits.length > 0 ? Math.min(...limits) : undefined;
}

function toolOf(entry: Entry, place: string): LibraryTool {
  const { type, holder } = entry;
  const geometry = entry.geometry ?? {};
  const { DC, LCF, NOF, RE, TP } = geometry;
  const [kind, unit] = [kindIn(type) ?? type, unitOf(entry.unit)];
  if (!DC) throw new InputError('it has no diameter');
  const tip = geometry['tip-diameter'] || converted(DC, 0.1);
  const isThreaded = kind === 'tap' && TP && !type.includes('left');
  return {
    place,
    type,
    kind,
    description: entry.description ?? '',
    number: entry['post-process']?.number ?? undefined,
    unit: unit.symbol,
    diameter: kind === 'countersink' ? tip : DC,
    maxDiameter: kind === 'countersink' ? DC : undefined,
    reach: reachOf(kind, geometry),
    flutes: NOF || undefined,
    grade: gradeIn(entry.BMC ?? ''),
    thread: isThreaded ? threadOfSize(DC * unit.size, TP * unit.size) : undefined,
    holder: holder?.description ?? undefined,
    holderDiameter: noseDiameter(entry, unit),
    fluteLength: LCF || undefined,
    cornerRadius: kind === 'ballmill' ? DC / 2 : (RE ?? undefined),
  };
}

function sheetOf(name: string, entries: [place: string, entry: Entry][]): Sheet {
  const leftOut = new Map<string, string[]>();
  const tools = entries.flatMap(([place, entry]) => {
    if (/holder|probe|block|laser|plasma|jet|deposit/.test(entry.type))
      leaveOut(leftOut, 'as no cutting tool', `${place} (${entry.type})`);
    else if (entry.type.startsWith('turning'))
      leaveOut(leftOut, 'as a lathe tool, whose size the library does not give', place);
    else return [at({ where: place }, () => toolOf(entry, place))];
    return [];
  });
  return toolSheet(name, tools, leftOut);
}

export function readFusionJson(name: string, text: string): Sheet {
  const library = z.object({ data: z.array(z.unknown()) }).safeParse(parseLooseJson(text));
  if (!library.success)
    throw new InputError('this is not a Fusion tool library: it has no list called "data"');
  limitPlace(library.data.data.length);
  return sheetOf(
    name,
    library.data.data.map((item, i) => {
      const [place, entry] = [`tool ${i + 1}`, entrySchema.safeParse(item)];
      if (entry.success) return [place, entry.data];
      const [{ path, message }] = entry.error.issues;
      throw new InputError(message, { where: [place, path.join('.')].filter(Boolean).join(', ') });
    }),
  );
}

/** Each heading ends with a key in brackets, which is the same in every language. */
const keyOf = (heading: Cell): string =>
  /\((\w+)\)\s*$/.exec(String(heading).normalize('NFKC'))?.[1].toLowerCase() ?? '';

/** The index of the row of Fusion's headings, or −1. */
export const fusionHeading = (rows: Cell[][]): number =>
  rows
    .slice(0, HEADING_ROWS)
    .findIndex((row) =>
      ['tool_type', 'tool_diameter', 'tool_unit'].every((key) => row.map(keyOf).includes(key)),
    );

/** "H6.5 U7.5 L7.5; H0.5 U10 L9" */
const segmentsIn = (text: string): z.infer<typeof segment>[] =>
  [...text.replaceAll(',', '.').matchAll(/H([\d.]+) +U([\d.]+) +L([\d.]+)/g)].map(
    ([, height, upper, lower]) => ({
      height: Number(height),
      'upper-diameter': Number(upper),
      'lower-diameter': Number(lower),
    }),
  );

export function readFusionRows({ name, rows }: Sheet): Sheet {
  const heading = fusionHeading(rows);
  const keys = rows[heading].map(keyOf);
  const hasCommas = rows.some((row) =>
    row.some((cell) => /^[\d,]+$/.test(String(cell)) && decimalMarkIn(String(cell)) === ','),
  );
  const seen = new Set<string>();
  const entries = rows.flatMap((row, i): [string, Entry][] => {
    const text = (key: string): string => String(row[keys.indexOf(key)] ?? '').trim();
    const place = `row ${i + 1}`;
    const number = (key: string): number | undefined =>
      text(key)
        ? at({ where: `${place}, ${key}` }, () => readNumber(text(key), hasCommas ? ',' : '.').value)
        : undefined;
    const index = text('tool_index') || place;
    // A row of units or of totals has neither a type nor a unit.
    const isTool = /\p{L}/u.test(text('tool_type') + text('tool_unit'));
    if (i <= heading || !isTool || seen.has(index)) return [];
    seen.add(index);
    const entry: Entry = {
      type: text('tool_type').toLowerCase(),
      unit: text('tool_unit'),
      description: text('tool_description'),
      BMC: text('tool_material'),
      'post-process': { number: number('tool_number') },
      holder: { description: text('holder_description'), segments: segmentsIn(text('holder_segments')) },
      geometry: {
        DC: number('tool_diameter'),
        LB: number('tool_bodylength'),
        LCF: number('tool_flutelength'),
        NOF: number('tool_numberofflutes'),
        RE: number('tool_cornerradius'),
        SFDM: number('tool_shaftdiameter'),
        TP: number('tool_threadpitch'),
        'shoulder-length': number('tool_shoulderlength'),
        'tip-diameter': number('tool_tipdiameter'),
      },
    };
    return [[place, entry]];
  });
  return sheetOf(name, entries);
}
