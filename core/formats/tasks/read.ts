/** The list of task formats that can be read. The heavier readers load only when they are needed. */
import { InputError } from '../../input/errors.ts';
import { decodeText } from '../../input/text.ts';
import { checkTaskCount } from '../../oracle/alternatives.ts';
import { readCsv } from '../csv.ts';
import { readAlb, readIn2, readSop } from './benchmarks.ts';
import type { TaskFormat } from '../names.ts';
import { limitConstraints } from './limits.ts';
import { hasHeading } from './table-layout.ts';
import type { NotedProblem } from './table-rows.ts';
import { readTable } from './table.ts';
import { readTasksText } from './text.ts';

type Reader = (bytes: Uint8Array) => NotedProblem | Promise<NotedProblem>;

const dot: Reader = async (bytes) => (await import('./dot.ts')).readDot(decodeText(bytes));
const csv: Reader = (bytes) => readTable(readCsv(decodeText(bytes), hasHeading).rows);

const READERS: Record<TaskFormat, Reader> = {
  tasks: (bytes) => readTasksText(decodeText(bytes)),
  in2: (bytes) => readIn2(decodeText(bytes)),
  alb: (bytes) => readAlb(decodeText(bytes)),
  sop: (bytes) => readSop(decodeText(bytes)),
  dot,
  gv: dot,
  csv,
  tsv: csv,
  async xlsx(bytes) {
    const { readWorksheets } = await import('../xlsx.ts');
    const sheets = (await readWorksheets(bytes)).map(({ rows }) => rows.map((row) => row.map(String)));
    return readTable(sheets.find(hasHeading) ?? sheets[0] ?? []);
  },
};

export async function readTaskFile(format: TaskFormat, bytes: Uint8Array): Promise<NotedProblem> {
  const problem = await READERS[format](bytes);
  if (problem.tasks.length === 0) throw new InputError('there are no tasks in this file');
  checkTaskCount(problem.tasks.length);
  limitConstraints(problem.constraints.length);
  return problem;
}
