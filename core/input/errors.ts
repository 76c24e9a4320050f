/** Errors that are the input's fault. They are shown to the user as one sentence, never as a stack trace. */
import { distance } from 'fastest-levenshtein';

const MAX_MESSAGE = 1000;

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
    super(shortened(describe(reason, place)));
    this.name = 'InputError';
    this.reason = shortened(reason);
    this.place = place;
  }
}

/** A message may quote the input, which may be of any length. Its two ends say the most. */
function shortened(text: string): string {
  return text.length > MAX_MESSAGE ? `${text.slice(0, 300)} … ${text.slice(-200)}` : text;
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
  let [line, start] = [1, 0];
  for (let end = text.indexOf('\n'); end >= 0 && end < offset; end = text.indexOf('\n', start)) {
    line++;
    start = end + 1;
  }
  return { line, column: offset - start + 1 };
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** `; did you mean "diameter"?` when one of `known` is a slip of the keyboard away from `typed`, else ''. */
export function didYouMean(typed: string, known: Iterable<string>): string {
  let best = '';
  let least = Math.max(2, Math.ceil(typed.length / 3) + 1);
  for (const name of known) {
    if (name.length > MAX_MESSAGE || Math.abs(name.length - typed.length) >= least) continue;
    const slips = distance(typed.toLowerCase(), name.toLowerCase());
    if (slips < least && slips < name.length) [best, least] = [name, slips];
  }
  return best && `; did you mean "${best}"?`;
}
