/** Errors that are the input's fault. They are shown to the user as one sentence, never as a stack trace. */
import { distance } from 'fastest-levenshtein';

export interface Place {
  file?: string;
  line?: number;
  column?: number;
  /** What the user calls the place: `part "bracket", feature "cable", diameter`. */
  where?: string;
}

export class InputError extends Error {
  readonly reason: string;
  readonly place: Place;

  constructor(reason: string, place: Place = {}) {
    super(describe(reason, place));
    this.name = 'InputError';
    this.reason = reason;
    this.place = place;
  }
}

function describe(reason: string, { file, line, column, where }: Place): string {
  const position = [file, line && (file ? line : `line ${line}`), line && column].filter(Boolean).join(':');
  return [position, where, reason].filter(Boolean).join(': ');
}

const placed = (error: unknown, place: Place): unknown =>
  error instanceof InputError ? new InputError(error.reason, { ...place, ...error.place }) : error;

/** Runs `read`, completing the place of any InputError that it throws. */
export function at<T>(place: Place, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw placed(error, place);
  }
}

/** As `at`, for reading that takes its time. */
export function readingAt<T>(place: Place, reading: Promise<T>): Promise<T> {
  return reading.catch((error: unknown) => Promise.reject(placed(error, place)));
}

export function lineAndColumn(text: string, offset: number): { line: number; column: number } {
  const lines = text.slice(0, offset).split('\n');
  return { line: lines.length, column: lines[lines.length - 1].length + 1 };
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** `; did you mean "diameter"?` when one of `known` is a slip of the keyboard away from `typed`, else ''. */
export function didYouMean(typed: string, known: Iterable<string>): string {
  let best = '';
  let least = Math.max(2, Math.ceil(typed.length / 3) + 1);
  for (const name of known) {
    const slips = distance(typed.toLowerCase(), name.toLowerCase());
    if (slips < least && slips < name.length) [best, least] = [name, slips];
  }
  return best && `; did you mean "${best}"?`;
}
