/** Messages as JSON for the HTTP host: bytes travel as `{ "$bytes": base64 }`. */
import { fromBase64, toBase64 } from '../input/base64.ts';

export function encodeMessage(message: unknown): string {
  return JSON.stringify(message, (_, value: unknown) =>
    value instanceof Uint8Array ? { $bytes: toBase64(value) } : value,
  );
}

export function decodeMessage(text: string): unknown {
  // Looking at each value takes several times as long as parsing, which tells on a large table.
  if (!text.includes('"$bytes"')) return JSON.parse(text);
  return JSON.parse(text, (_, value: unknown) =>
    value && typeof value === 'object' && '$bytes' in value && typeof value.$bytes === 'string'
      ? fromBase64(value.$bytes)
      : value,
  );
}
