import { useEffect, type ReactNode } from 'react';
import { formatOrder, type Order } from '../../core/oracle/orders.ts';
import { useAnswers } from './answers.ts';

export interface ListedOrder {
  title: string;
  order: Order;
}

/** Choosing an order spells it out, and numbers the tasks in the graph. */
export function OrderList({ label, orders }: { label: string; orders: ListedOrder[] }): ReactNode {
  const shown = useAnswers(({ shownOrder }) => shownOrder?.join('\n'));
  useEffect(() => (): void => useAnswers.setState({ shownOrder: undefined }), []);
  return (
    <ol className="entries" aria-label={label}>
      {orders.map(({ title, order }) => {
        const current = order.flat().join('\n') === shown;
        return (
          <li key={`${title} ${formatOrder(order)}`}>
            <button
              className="entry order"
              aria-pressed={current}
              onClick={() => useAnswers.setState({ shownOrder: current ? undefined : order.flat() })}
            >
              <strong>{title}</strong>
              <small>{formatOrder(order)}</small>
            </button>
          </li>
        );
      })}
    </ol>
  );
}
