/** Counting orders. */
import { expose } from 'comlink';
import { countOrders } from '../../core/oracle/count.ts';

const api = { countOrders };

export type CountApi = typeof api;
expose(api);
