/** A few words can stand for many constraints, so each reader counts them before it makes them. */
import { atMost } from '../../input/limits.ts';

const MAX_CONSTRAINTS = 1_000_000;

export const limitConstraints = (count: number): void => atMost(count, MAX_CONSTRAINTS, 'constraints');
