import type { ReactNode } from 'react';
import { rounded } from '../../core/design/units.ts';
import { useAnswers } from './answers.ts';
import type { Board } from './board.ts';
import { OrderList } from './OrderList.tsx';

export function useCheapest(): { text: string; stale: boolean } | undefined {
  const ranking = useAnswers((answers) => (answers.picture?.trouble ? undefined : answers.ranking));
  const edition = useAnswers((answers) => answers.edition);
  if (!ranking || ranking.value.search === 'none') return undefined;
  const { orders, optimal } = ranking.value;
  const standing = optimal ? 'proved cheapest' : ranking.final ? 'the best found' : 'the best so far';
  return { text: `${rounded(orders[0].cost, 2)}, ${standing}`, stale: ranking.edition !== edition };
}

export function CheapestTab({ board }: { board: Board }): ReactNode {
  const ranking = useAnswers((answers) => answers.ranking);
  const trouble = useAnswers((answers) => answers.picture?.trouble);
  const cheapest = useCheapest();
  if (trouble) return <p className="muted">There are no orders to rank.</p>;
  if (!ranking) return <p className="muted">Searching…</p>;
  const { orders, search, why, optimal, lowerBound } = ranking.value;
  if (!cheapest) {
    return (
      <p className="muted">
        {why} Under Text, a line such as “changeover 5: drill, ream” says that these tasks share a tool or a
        setup which costs 5 to change to.
      </p>
    );
  }
  const listed = orders.map(({ order, cost }, i) => ({
    title: `${i + 1}. Cost ${rounded(cost, 2)}`,
    order: order.map((task) => [ranking.tasks[task]]),
  }));
  return (
    <div className="stack" aria-busy={cheapest.stale}>
      <p>
        <strong>Search: {search}.</strong> {why}{' '}
        {!optimal && `No order costs under ${rounded(lowerBound, 2)}.`}
      </p>
      {board.part && <p className="muted">Costs are the changes of setup and tool, for each piece.</p>}
      <OrderList label="Cheapest orders" orders={listed} />
    </div>
  );
}
