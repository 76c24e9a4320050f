/** Writes tasks for other programs. Only `.tasks` can hold OR and ≤; the others hold one of the graphs they give. */
import { groupBy } from '../../maths/collections.ts';
import type { Layout } from '../../oracle/layout.ts';
import type { Picture } from '../../oracle/picture.ts';
import type { CostedProblem } from '../../sequencing/changeovers.ts';
import { writeCsv } from '../csv.ts';
import type { TaskExport } from '../names.ts';
import { writeSvg } from './svg.ts';
import { writeTasksText } from './text.ts';

const namesOf = ({ nodes }: Picture): Map<string, string> =>
  new Map(nodes.map(({ id, tasks }) => [id, tasks.join(' + ')]));

function writeTable(picture: Picture): Uint8Array {
  const names = namesOf(picture);
  const arrowsTo = groupBy(picture.arrows, ({ to }) => to);
  const rows = [...names].map(([id, name]) => [
    name,
    (arrowsTo.get(id) ?? []).map(({ from }) => names.get(from)).join('; '),
  ]);
  return writeCsv([['Task', 'Predecessors'], ...rows]);
}

function writeDot(picture: Picture): string {
  const names = namesOf(picture);
  const quoted = (id: string): string => `"${names.get(id)?.replace(/["\\]/g, '\\$&')}"`;
  const arrows = picture.arrows.map(({ from, to }) => `${quoted(from)} -> ${quoted(to)}`);
  return `digraph tasks {\n${['node [shape=box]', ...[...names.keys()].map(quoted), ...arrows].map((line) => `  ${line};\n`).join('')}}\n`;
}

export function writeTasks(
  format: TaskExport,
  problem: CostedProblem,
  picture: Picture,
  layout: () => Layout,
): Uint8Array {
  if (format === 'csv') return writeTable(picture);
  const writers = {
    tasks: () => writeTasksText(problem),
    dot: () => writeDot(picture),
    svg: () => writeSvg(picture, layout()),
  };
  return new TextEncoder().encode(writers[format]());
}
