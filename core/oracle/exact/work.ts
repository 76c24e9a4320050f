/** Long computations pause often, so that their caller can share out the time, report progress or give up. */

export type Work<T> = Generator<void, T, void>;

/** What one method may hold at once. Growing arrays and garbage can double it for a moment. */
export const MEMORY_BYTES = 320 * 2 ** 20;

/** A method finds that it would need more memory than it may have. */
export class OutOfReach extends Error {}
