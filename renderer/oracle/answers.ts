/** The Oracle's own live loop: the picture, the count, the cheapest orders and the price of each constraint. */
import type { Remote } from 'comlink';
import { create } from 'zustand';
import { formatConstraint } from '../../core/oracle/constraint-text.ts';
import { before, type Constraint } from '../../core/oracle/constraints.ts';
import type { Count } from '../../core/oracle/count.ts';
import type { Picture } from '../../core/oracle/picture.ts';
import type { Ranking } from '../../core/sequencing/cheapest.ts';
import { tell } from '../store/messages.ts';
import { LatestWorker } from '../workers/latest.ts';
import type { OracleApi } from '../workers/oracle.worker.ts';
import OracleWorker from '../workers/oracle.worker.ts?worker';
import { withProgress } from '../workers/progress.ts';
import type { Board } from './board.ts';

const COUNT_SECONDS = 15;
const RANK_SECONDS = 5;
const RANKED = 5;
const PREVIEW_SECONDS = 3;
const PRICE_SECONDS = 0.2;

/** This many of the user's constraints are listed and priced; any other is priced when it is picked. */
export const MAX_LISTED = 60;

/** A task that has just been added is `naming` until the user leaves its name field. */
export type Picked = { task: string; naming?: boolean } | { from: string; to: string };

export interface Answers {
  /** The key of the board that these are about. */
  board?: string;
  /** Goes up with each change of the problem. Answers from an earlier edition are shown as stale. */
  edition: number;
  picture?: Picture & { edition: number };
  count?: { value: Count; edition: number; final: boolean };
  /** The count before the last edit. */
  previous?: Count;
  ranking?: { value: Ranking; tasks: string[]; edition: number; final: boolean };
  /** By a constraint's text: the count without it. */
  without: Map<string, Count>;
  /** The constraint being dragged out, and the count that it would leave. */
  aim?: { from: string; to: string; count?: Count; cycle?: string[] };
  /** Why the last edit was refused. */
  refusal?: { text: string; cycle: string[] };
  picked?: Picked;
  /** An order whose places are shown on the graph. */
  shownOrder?: string[];
  /** How many reductions the graph is shown after; undefined for the graph as it is. */
  stepsDone?: number;
}

export const useAnswers = create<Answers>(() => ({ edition: 0, without: new Map() }));

/** The picture names what is wrong with a problem, so the other jobs need not say it again. */
const worker = (graceMs: number): LatestWorker<OracleApi> =>
  new LatestWorker<OracleApi>({
    spawn: () => new OracleWorker(),
    graceMs,
    onFailure: (message) =>
      message.includes('limit') ? undefined : tell('error', `The Oracle failed: ${message}`),
  });

const [drawer, counter, ranker] = [worker(1000), worker(60), worker(60)];

/** For what the user asks on the side: a preview, a list of orders, a share. */
export const asker = worker(60);

let shown: { board: Board; signature: string } | undefined;

/** Sets answers, unless the problem has changed since they were asked for. */
function answerer(): (answers: Partial<Answers>) => void {
  const { edition } = useAnswers.getState();
  return (answers) => useAnswers.setState((now) => (now.edition === edition ? answers : {}));
}

export function showPage(page: number): void {
  const [board, answer, { edition }] = [shown?.board, answerer(), useAnswers.getState()];
  if (board)
    drawer.request(async (api) =>
      answer({ picture: { ...(await api.pictureOf(board.problem, board.derived, page)), edition } }),
    );
}

async function price(
  api: Remote<OracleApi>,
  board: Board,
  constraint: Constraint,
  seconds: number,
): Promise<void> {
  const answer = answerer();
  const count = await api.countWithout(board.problem, constraint, seconds);
  answer({ without: new Map(useAnswers.getState().without).set(formatConstraint(constraint), count) });
}

export function priceArrow(board: Board, from: string, to: string): void {
  asker.request((api) => price(api, board, before(from, to), PREVIEW_SECONDS));
}

/** Called with each new board. Nothing is worked out again unless the problem has really changed. */
export function follow(board: Board): void {
  const { problem } = board;
  const signature = JSON.stringify([board.key, problem.tasks, problem.constraints, problem.groups]);
  if (signature === shown?.signature) return;
  const same = board.key === shown?.board.key;
  shown = { board, signature };
  const old = useAnswers.getState();
  const edition = old.edition + 1;
  const { picture, count, ranking, picked } = old;
  const previous = count?.edition === old.edition ? count.value : old.previous;
  useAnswers.setState(
    {
      board: board.key,
      edition,
      without: new Map(),
      ...(same && { picture, count, ranking, picked, previous }),
    },
    true,
  );

  const answer = answerer();
  showPage(same ? (picture?.page ?? 0) : 0);
  counter.request((api) =>
    withProgress<Count>(
      (report) => api.count(problem, { seconds: COUNT_SECONDS }, report),
      (value, final) => answer({ count: { value, edition, final } }),
    ),
  );
  ranker.request(async (api) => {
    await withProgress<Ranking>(
      (report) => api.rank(problem, { budget: { seconds: RANK_SECONDS }, best: RANKED }, report),
      (value, final) => answer({ ranking: { value, tasks: problem.tasks, edition, final } }),
    );
    for (const constraint of board.own.slice(0, MAX_LISTED)) {
      if (useAnswers.getState().edition === edition) await price(api, board, constraint, PRICE_SECONDS);
    }
  });
}

/** Stops all work and keeps the answers so far. */
export function stop(): void {
  for (const running of [counter, ranker, asker]) running.cancel();
  useAnswers.setState(({ count, ranking }) => ({
    count: count && { ...count, final: true },
    ranking: ranking && { ...ranking, final: true },
  }));
}

/** On leaving the workspace. Coming back starts the work again, unless it was done. */
export function leave(): void {
  const { count, ranking } = useAnswers.getState();
  if (shown && !(count?.final && ranking?.final)) shown.signature = '';
  for (const running of [counter, ranker, asker]) running.cancel();
}

export function preview(board: Board, aim: Answers['aim']): void {
  useAnswers.setState({ aim });
  if (!aim || aim.cycle) return;
  const { from, to } = aim;
  const problem = {
    tasks: board.problem.tasks,
    constraints: [...board.problem.constraints, before(from, to)],
  };
  asker.request((api) =>
    withProgress<Count>(
      (report) => api.count(problem, { seconds: PREVIEW_SECONDS }, report),
      (count) =>
        useAnswers.setState((now) =>
          now.aim?.from === from && now.aim.to === to ? { aim: { from, to, count } } : {},
        ),
    ),
  );
}
