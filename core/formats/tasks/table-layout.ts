/** Where a spreadsheet's heading is, and what its columns hold. */
import { InputError } from '../../input/errors.ts';

const HEADING_ROWS = 100;
/** A longer cell is no heading. */
const MAX_HEADING = 200;
/** Of the columns that might name the tasks, this many are tried. */
const MAX_KEYS = 6;
const NAME =
  /^(tasks?|activit(y|ies)|operations?|steps?|jobs?|op|element|vorgang|aufgabe|tache|tarea)?( ?name)?$/;
const ID = /^((task|activity|operation|op|step|job) ?)?(id|no|nr|number|code|#)$/;
const PREDECESSORS =
  /\b(preds?|predeces|prerequisite|depend(?!ents\b)|preceded|precedence|preceding|after\b|follows|requires|vorganger)/;
const SUCCESSORS =
  /\b(succs?\b|successor|succeeding|followed by|followers?\b|precedes|dependents\b|nachfolger)|^((comes |must be )?before|next)( (tasks?|operations?|ops?|steps?))?$/;
const CHANGES = ['machine|maschine|work ?cent(er|re)', 'set ?up', 'tool|werkzeug'].map(
  (kind) => new RegExp(`^(${kind})s?( ?(id|no|nr|num|number|code|name|type|used|required|ref|#|n°))?$`),
);
const ENDS = ['from|source|first|earlier', 'to|target|then|second|later'].map(
  (end) => new RegExp(`^(${end})( (task|operation|op|step))?$`),
);

export const NONE = /^(|[-–—]+|none|nil|n\/?a|0)$/i;

/** A row for each task. */
export interface TaskRows {
  /** The index of the heading's row; −1 for none. */
  heading: number;
  keys: number[];
  predecessors: number[];
  successors: number[];
  changes: number[];
  /** The last column. In a CSV, an unquoted list there spills into further cells. */
  last: number;
}

/** A row for each constraint. */
export interface PairRows {
  heading: number;
  earlier: number;
  later: number;
}

const plain = (heading: string): string =>
  heading
    .normalize('NFD')
    .toLowerCase()
    .replace(/\p{M}|\(.*?\)|[.:*]/gu, '')
    .replace(/[\s_-]+/g, ' ')
    .trim();

function layoutAt(rows: string[][], heading: number): TaskRows | PairRows | undefined {
  const titles = rows[heading].map((cell) => (cell.length > MAX_HEADING ? '' : plain(cell)));
  const columns = (pattern: RegExp): number[] =>
    titles.flatMap((title, column) => (title && pattern.test(title) ? [column] : []));
  const [names, predecessors, successors] = [NAME, PREDECESSORS, SUCCESSORS].map(columns);
  const keys = [...names, ...columns(ID)].slice(0, MAX_KEYS);
  const linked = keys.length > 0 && predecessors.length + successors.length > 0;

  // Beside a task, "After" lists what it comes after; beside "Before" alone, it is the task that comes after.
  const [earlier, later] =
    [[/^before\b/, /^after\b/], [/^pred/, /^succ/], ...(linked ? [] : [ENDS])]
      .map((ends) => ends.flatMap((end) => columns(end).slice(0, 1)))
      .find((ends) => ends.length === 2) ?? [];
  if (later !== undefined && names.length === 0) {
    // An id may just number the pairs. Were the rows tasks, one of them would have no predecessor.
    const full = (cells: string[]): boolean =>
      !cells.some(Boolean) || [earlier, later].every((column) => !NONE.test(cells[column] ?? ''));
    if (!linked || rows.slice(heading + 1).every(full)) return { heading, earlier, later };
  }
  if (!linked) return undefined;
  return {
    heading,
    keys,
    predecessors,
    successors: successors.filter((column) => !predecessors.includes(column)),
    // A machine's number and its name are one change, not two.
    changes: CHANGES.flatMap((kind) => columns(kind).slice(0, 1)).sort((a, b) => a - b),
    last: titles.reduce((end, title, column) => (title ? column : end), 0),
  };
}

function headedLayout(rows: string[][]): TaskRows | PairRows | undefined {
  const found = rows.slice(0, HEADING_ROWS).flatMap((_, heading) => layoutAt(rows, heading) ?? []);
  // "From" and "To" may also be the dates in a title block.
  return found.find((layout) => 'keys' in layout) ?? found[0];
}

export const hasHeading = (rows: string[][]): boolean => headedLayout(rows) !== undefined;

/** Without a heading, the first two columns are taken, provided that the first task has no predecessor. */
function bareLayout(rows: string[][]): TaskRows {
  const [first] = rows.filter((cells) => cells.some(Boolean));
  if (!first) throw new InputError('there are no rows');
  if (NONE.test(first[1] ?? '') && rows.some((cells) => cells[1]) && rows.every((cells) => !cells[2]))
    return { heading: -1, keys: [0], predecessors: [1], successors: [], changes: [], last: 1 };
  throw new InputError(
    'no row has the headings "Task" and "Predecessors", "Task" and "Successors", or "Before" and "After"',
  );
}

export const layoutOf = (rows: string[][]): TaskRows | PairRows => headedLayout(rows) ?? bareLayout(rows);
