/** The formats of the research literature: Scholl's .IN2 and .alb, and TSPLIB's .sop. Tasks are named 1 to n. */
import { InputError } from '../../input/errors.ts';
import { splitLines } from '../../input/text.ts';
import { counted } from '../../maths/words.ts';
import { range } from '../../maths/collections.ts';
import { checkTaskCount } from '../../oracle/alternatives.ts';
import { before, type Relation } from '../../oracle/constraints.ts';
import { coverEdges, findCycle, posetOf, type Edge } from '../../oracle/poset.ts';
import type { CostedProblem } from '../../sequencing/changeovers.ts';

const MAX_SOP_TASKS = 2000;
const PAIR = /^(-?\d+)(?:\s*[,;]\s*|\s+)(-?\d+)$/;

interface Line {
  text: string;
  line: number;
}

const linesOf = (text: string): Line[] =>
  splitLines(text).flatMap((raw, i) => (raw.trim() ? [{ text: raw.trim(), line: i + 1 }] : []));

function numbered(count: number): string[] {
  checkTaskCount(count);
  return range(count).map((task) => String(task + 1));
}

function readPairs(lines: Line[], count: number): Relation[] {
  return lines.map(({ text, line }) => {
    const pair = PAIR.exec(text)?.slice(1).map(Number);
    if (!pair)
      throw new InputError(`expected a pair of tasks such as "1,2" but found "${text.slice(0, 40)}"`, {
        line,
      });
    const stray = pair.find((task) => task < 1 || task > count);
    if (stray !== undefined)
      throw new InputError(`there is no task ${stray}; the file has ${count}`, { line });
    return before(String(pair[0]), String(pair[1]));
  });
}

/** An optional count, a time for each task, then pairs up to "-1,-1". */
export function readIn2(text: string): CostedProblem {
  const all = linesOf(text);
  const end = all.findIndex((line) => /^-1[\s,;]+-1$/.test(line.text));
  const lines = end < 0 ? all : all.slice(0, end);
  const firstPair = lines.findIndex((line) => !/^\d+(\.\d+)?$/.test(line.text));
  const [numbers, pairs] = firstPair < 0 ? [lines, []] : [lines.slice(0, firstPair), lines.slice(firstPair)];
  if (numbers.length === 0)
    throw new InputError('expected the number of tasks, or the time of the first', { line: lines[0]?.line });
  // The first number is a count if it counts the others, unless a pair shows that it too is a task's time.
  const namesLast = pairs.some((line) => PAIR.exec(line.text)?.slice(1).includes(String(numbers.length)));
  const count = numbers.length - Number(Number(numbers[0].text) === numbers.length - 1 && !namesLast);
  return { tasks: numbered(count), constraints: readPairs(pairs, count) };
}

/** Sections under headings in angle brackets. */
export function readAlb(text: string): CostedProblem {
  const sections = new Map<string, Line[]>();
  let section: Line[] = [];
  for (const line of linesOf(text)) {
    const heading = /^<(.*)>$/.exec(line.text)?.[1];
    if (heading === undefined) section.push(line);
    else sections.set(heading.trim().toLowerCase(), (section = []));
  }
  const count = sections.get('number of tasks')?.[0];
  const pairs = sections.get('precedence relations');
  if (!count || !/^\d+$/.test(count.text))
    throw new InputError('expected a whole number under <number of tasks>', { line: count?.line });
  if (!pairs) throw new InputError('there is no <precedence relations> section');
  return { tasks: numbered(Number(count.text)), constraints: readPairs(pairs, Number(count.text)) };
}

/** A full matrix of costs, in which −1 at row i, column j says that j comes before i. */
export function readSop(text: string): CostedProblem {
  const lines = linesOf(text);
  const dimension = lines.map((line) => /^DIMENSION[\s:]*(\d+)$/i.exec(line.text)).find(Boolean);
  const start = lines.findIndex((line) => /^EDGE_WEIGHT_SECTION/i.test(line.text));
  if (!dimension || start < 0)
    throw new InputError(`there is no ${dimension ? 'EDGE_WEIGHT_SECTION' : 'DIMENSION'} line`);
  const size = Number(dimension[1]);
  if (size > MAX_SOP_TASKS)
    throw new InputError(`there are ${size} tasks; the limit for a matrix is ${MAX_SOP_TASKS}`);
  const end = lines.findIndex((line) => /^EOF$/i.test(line.text));
  const values = lines.slice(start + 1, end < 0 ? undefined : end).flatMap(({ text: row, line }) =>
    row.split(/\s+/).map((word) => {
      if (Number(word) === -1 || (Number(word) >= 0 && Number(word) <= 1e12)) return Number(word);
      throw new InputError(`expected a cost or -1 but found "${word.slice(0, 40)}"`, { line });
    }),
  );
  // TSPLIB repeats the dimension before the matrix; other collections do not.
  const entries = values.length === size * size + 1 && values[0] === size ? values.slice(1) : values;
  if (entries.length !== size * size) {
    throw new InputError(
      `a matrix of ${counted(size, 'task')} needs ${counted(size * size, 'number')}, not ${entries.length}`,
      {
        line: lines[start].line,
      },
    );
  }
  const tasks = numbered(size);
  const marks = entries.flatMap((value, at): Edge[] =>
    value === -1 && at % (size + 1) !== 0 ? [[at % size, Math.floor(at / size)]] : [],
  );
  // The matrix spells out every implied constraint too, which would only clutter a graph.
  const graph = { size, edges: marks };
  const edges = findCycle(graph) ? marks : coverEdges(posetOf(graph));
  return {
    tasks,
    constraints: edges.map(([from, to]) => before(tasks[from], tasks[to])),
    matrix: { tasks, costs: Float64Array.from(entries, (value) => Math.max(0, value)) },
  };
}
