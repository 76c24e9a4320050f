/** Where a spreadsheet's heading is, and what its columns hold. */
import { InputError } from '../../input/errors.ts';
import { range } from '../../maths/collections.ts';

const HEADING_ROWS = 100;
/** A longer cell is no heading. */
const MAX_HEADING = 200;
/** Of the columns that might name the tasks, this many are tried. */
const MAX_KEYS = 6;
const NAME =
  /^(tasks?|activit(y|ies)|operations?|steps?|jobs?|op|element|vorgangs?|aufgabe|tache|tarea)?( ?name)?$/;
const ID = /^((task|activity|operation|op|step|job) ?)?(id|no|nr|number|code|#)$/;
/** It names the tasks where no other column does. */
const DESCRIPTION =
  /^((task|activity|operation|op|step|job|work) ?)?(description|desc|title|beschreibung|bezeichnung)$/;
const UNIQUE_ID = /^(unique ?id|uid)$/;
const OUTLINE_NUMBERS = [/^outline ?(number|no)$/, /^(wbs|psp)( ?(code|id|no|number|#))?$/];
const OUTLINE_LEVEL = /^((outline|indent|wbs) ?level|gliederungsebene)$/;
/** Such a column is about the links, and holds none. */
const LINK_DETAIL = /\b(lags?|lead|types?|count)$/;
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
  titles: string[];
  names: number[];
  descriptions: number[];
  ids: number[];
  /** The names and ids that links may go by. */
  keys: number[];
  /** Columns that may hold ids under some other heading. */
  spare: number[];
  outlineLevels: number[];
  outlineNumbers: number[];
  /** Columns that say whether a row is a summary. */
  summaryMarks: number[];
  /** It has only a description for its tasks, as a title block might. */
  doubtful?: boolean;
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

const without = (columns: number[], others: number[]): number[] =>
  columns.filter((column) => !others.includes(column));

type Columns = (pattern: RegExp) => number[];

/**
 * Microsoft Project can write the same links three times: by ID, by unique ID and by WBS. One set is read, with the
 * ids that it goes by.
 */
function linkColumns(
  columns: Columns,
  names: number[],
): Pick<TaskRows, 'predecessors' | 'successors' | 'ids' | 'keys'> {
  const [details, byName, byUnique, byWbs] = [
    LINK_DETAIL,
    /\bnames?\b/,
    /\b(unique ?id|uid)\b/,
    /\bwbs\b/,
  ].map(columns);
  const [ids, uniques, wbs] = [ID, UNIQUE_ID, OUTLINE_NUMBERS[1]].map(columns);
  const sides = [PREDECESSORS, SUCCESSORS].map((side) => without(columns(side), details));
  const usual = without(sides.flat(), [...byUnique, ...byWbs]);
  const [links, own] =
    [
      [byUnique, uniques],
      [byWbs, wbs],
    ]
      .map(([some, keys]) => [sides.flat().filter((column) => some.includes(column)), keys])
      .find(
        ([some, keys]) => some.length > 0 && keys.length > 0 && (usual.length === 0 || ids.length === 0),
      ) ?? [];
  const [predecessors, successors] = sides.map((side) => {
    const chosen = side.filter((column) => (links ?? (usual.length > 0 ? usual : byWbs)).includes(column));
    const unnamed = without(chosen, byName);
    // "Predecessor Name" beside "Predecessor ID" says the same again.
    return unnamed.length > 0 ? unnamed : chosen;
  });
  const allIds = own ?? [...ids, ...OUTLINE_NUMBERS.flatMap(columns)];
  return {
    predecessors,
    successors: without(successors, predecessors),
    ids: allIds,
    keys: (own ?? [...names, ...allIds]).slice(0, MAX_KEYS),
  };
}

function layoutAt(rows: string[][], heading: number): TaskRows | PairRows | undefined {
  const titles = rows[heading].map((cell) => (cell.length > MAX_HEADING ? '' : plain(cell)));
  const columns: Columns = (pattern) =>
    titles.flatMap((title, column) => (title && pattern.test(title) ? [column] : []));
  const proper = columns(NAME);
  const described = columns(DESCRIPTION).filter((column) => !rows[heading][column].endsWith(':'));
  const names = proper.length > 0 ? proper : described.slice(0, 1);
  const { predecessors, successors, ids, keys } = linkColumns(columns, names);
  const linked = keys.length > 0 && predecessors.length + successors.length > 0;
  const doubtful = proper.length + ids.length === 0;

  // Beside a task, "After" lists what it comes after; beside "Before" alone, it is the task that comes after.
  const [earlier, later] =
    [[/^before\b/, /^after\b/], [/^pred/, /^succ/], ...(linked && !doubtful ? [] : [ENDS])]
      .map((ends) => ends.flatMap((end) => columns(end).slice(0, 1)))
      .find((ends) => ends.length === 2) ?? [];
  if (later !== undefined && proper.length === 0) {
    // An id may just number the pairs. Were the rows tasks, one of them would have no predecessor.
    const full = (cells: string[]): boolean =>
      !cells.some(Boolean) || [earlier, later].every((column) => !NONE.test(cells[column] ?? ''));
    const body = rows.slice(heading + 1);
    // A description may be that of a pair. Described tasks would have a first and a last among them.
    const open = (column: number): boolean =>
      body.some((cells) => cells[names[0]] && NONE.test(cells[column] ?? ''));
    if (!linked || (doubtful ? ![earlier, later].every(open) : body.every(full)))
      return { heading, earlier, later };
  }
  if (!linked) return undefined;
  return {
    heading,
    titles: rows[heading],
    names,
    descriptions: described,
    ids,
    keys,
    spare: without(
      [...new Set([...columns(UNIQUE_ID), ...range(names[0] ?? 0)])],
      [...keys, ...predecessors, ...successors, ...columns(OUTLINE_LEVEL)],
    ).slice(0, MAX_KEYS),
    outlineLevels: columns(OUTLINE_LEVEL),
    outlineNumbers: OUTLINE_NUMBERS.flatMap(columns),
    summaryMarks: columns(/^summary$/),
    doubtful,
    predecessors,
    successors,
    // A machine's number and its name are one change, not two.
    changes: CHANGES.flatMap((kind) => columns(kind).slice(0, 1)).sort((a, b) => a - b),
    last: titles.reduce((end, title, column) => (title ? column : end), 0),
  };
}

function headedLayout(rows: string[][]): TaskRows | PairRows | undefined {
  const found = rows.slice(0, HEADING_ROWS).flatMap((_, heading) => layoutAt(rows, heading) ?? []);
  // "From" and "To" may also be the dates in a title block.
  const tables = found.filter((layout) => 'keys' in layout);
  return tables.find(({ doubtful }) => !doubtful) ?? tables[0] ?? found[0];
}

export const hasHeading = (rows: string[][]): boolean => headedLayout(rows) !== undefined;

const BARE: TaskRows = {
  heading: -1,
  titles: [],
  names: [0],
  descriptions: [],
  ids: [],
  keys: [0],
  spare: [],
  outlineLevels: [],
  outlineNumbers: [],
  summaryMarks: [],
  predecessors: [1],
  successors: [],
  changes: [],
  last: 1,
};

/** Without a heading, the first two columns are taken, provided that the first task has no predecessor. */
function bareLayout(rows: string[][]): TaskRows {
  const [first] = rows.filter((cells) => cells.some(Boolean));
  if (!first) throw new InputError('there are no rows');
  if (NONE.test(first[1] ?? '') && rows.some((cells) => cells[1]) && rows.every((cells) => !cells[2]))
    return BARE;
  if (
    rows
      .slice(0, HEADING_ROWS)
      .some((cells) => cells.some((cell) => /^unique id (pred|succ)/.test(plain(cell.slice(0, MAX_HEADING)))))
  )
    throw new InputError('the links go by unique ID, but there is no column "Unique ID"');
  throw new InputError(
    'no row has the headings "Task" and "Predecessors", "Task" and "Successors", or "Before" and "After". ' +
      'For a list of tools, machines or materials, use Import… in the Factory workspace, or "cde factory import"',
  );
}

export const layoutOf = (rows: string[][]): TaskRows | PairRows => headedLayout(rows) ?? bareLayout(rows);
