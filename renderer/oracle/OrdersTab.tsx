import { useState, type ReactNode } from 'react';
import { describeShare } from '../../core/oracle/orders.ts';
import { asker, useAnswers } from './answers.ts';
import type { Board } from './board.ts';
import { OrderList, type ListedOrder } from './OrderList.tsx';
import { TaskPair } from './TaskPair.tsx';

const LIST_STEP = 20;
const SECONDS = 6;
const COUNTING = 'Counting…';

/** Made anew for each edition of the problem, so no answer here is ever stale. */
export function OrdersTab({ board: { problem } }: { board: Board }): ReactNode {
  const [orders, setOrders] = useState<{ listed: ListedOrder[]; more?: boolean }>({ listed: [] });
  const [share, setShare] = useState('');
  const trouble = useAnswers((answers) => answers.picture?.trouble);
  if (trouble) return <p className="muted">There are no orders to show.</p>;

  /** One question at a time: this one ends a count that is under way. */
  function request(job: Parameters<typeof asker.request>[0]): void {
    setShare((said) => (said === COUNTING ? '' : said));
    asker.request(job);
  }

  function list(most: number): void {
    request(async (api) => {
      const found = await api.listOrders(problem, most + 1);
      setOrders({
        listed: found.slice(0, most).map((order, i) => ({ title: `${i + 1}.`, order })),
        more: found.length > most,
      });
    });
  }

  function draw(): void {
    request(async (api) => {
      const [{ order, uniform }] = await api.drawOrders(problem, 1, {
        seconds: SECONDS,
        seed: Math.floor(Math.random() * 2 ** 32),
      });
      setOrders({
        listed: [
          {
            title: uniform
              ? 'Drawn with every order equally likely'
              : 'Drawn with every order about equally likely',
            order,
          },
        ],
      });
      useAnswers.setState({ shownOrder: order.flat() });
    });
  }

  function ask(first: string, second: string): void {
    setShare(COUNTING);
    asker.request(async (api) => {
      const found = await api.shareBefore(problem, first, second, { seconds: SECONDS });
      setShare(found ? `${first} comes before ${second} in ${describeShare(found)}.` : '');
    });
  }

  return (
    <>
      <h3>How often one task comes before another</h3>
      <TaskPair tasks={problem.tasks} action="Ask" onSubmit={ask} />
      <output aria-label="Share">{share}</output>
      <h3>The orders themselves</h3>
      <div className="buttons">
        <button onClick={() => list(LIST_STEP)}>List the first {LIST_STEP}</button>
        <button onClick={draw}>Draw one at random</button>
      </div>
      <OrderList label="Orders" orders={orders.listed} />
      {orders.more && (
        <button className="link" onClick={() => list(orders.listed.length + LIST_STEP)}>
          List more
        </button>
      )}
    </>
  );
}
