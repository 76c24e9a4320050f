/** The tools of a CAM library or a controller's table, laid out as a sheet. */
import { rounded } from '../../design/units.ts';
import { listSome, type Cell, type Sheet } from './sheet.ts';

export interface LibraryTool {
  place: string;
  description: string;
  /** What the library calls its type. */
  type: string;
  number?: number;
  kind: string;
  /** That of the lengths here, or '' if the file does not say. */
  unit: string;
  diameter: Cell;
  maxDiameter?: number;
  reach?: number;
  flutes?: number;
  grade?: string;
  thread?: string;
  holder?: string;
  holderDiameter?: number;
  fluteLength?: number;
  cornerRadius?: number;
}

const COLUMNS: [heading: string, field: keyof LibraryTool][] = [
  ['Kind', 'kind'],
  ['Unit', 'unit'],
  ['Diameter', 'diameter'],
  ['Max diameter', 'maxDiameter'],
  ['Reach', 'reach'],
  ['Flutes', 'flutes'],
  ['Grade', 'grade'],
  ['Thread', 'thread'],
  ['Holder', 'holder'],
  ['Holder diameter', 'holderDiameter'],
  ['Flute length', 'fluteLength'],
  ['Corner radius', 'cornerRadius'],
];

/** Libraries repeat descriptions and leave them out, so the number goes in front, and a size stands in. */
function nameOf({ description, type, number, diameter, maxDiameter, unit }: LibraryTool): string {
  const size = maxDiameter ?? (typeof diameter === 'number' ? rounded(diameter, 4) : diameter);
  const words = description.trim() ? description : `Ø${size} ${unit} ${type}`;
  return `${number ? `T${number} ` : ''}${words}`.replace(/\s+/g, ' ').trim();
}

/** Columns that no tool fills are left out, so that an import keeps what the user has put there. */
export function toolSheet(name: string, tools: LibraryTool[], leftOut: Map<string, string[]>): Sheet {
  const columns = COLUMNS.filter(([, field]) => tools.some((tool) => (tool[field] ?? '') !== ''));
  const seen = new Map<string, number>();
  const rows = tools.map((tool): Cell[] => {
    const own = nameOf(tool);
    const count = (seen.get(own.toLowerCase()) ?? 0) + 1;
    seen.set(own.toLowerCase(), count);
    return [count > 1 ? `${own} (${count})` : own, ...columns.map(([, field]) => tool[field] ?? '')];
  });
  return {
    name,
    table: 'tools',
    decimal: '.',
    rows: [['Name', ...columns.map(([heading]) => heading)], ...rows],
    places: ['headings', ...tools.map(({ place }) => place)],
    notes: [...leftOut].map(([why, places]) => `Left out, ${why}: ${listSome(places)}.`),
  };
}

export function leaveOut(leftOut: Map<string, string[]>, why: string, place: string): void {
  const places = leftOut.get(why) ?? [];
  places.push(place);
  leftOut.set(why, places);
}
