/** Messages as JSON for the HTTP host: bytes travel as `{ "$bytes": base64 }`. */

const CHUNK = 0x8000;

function toBase64(bytes: Uint8Array): string {
  let binary = '';
  for (let start = 0; start < bytes.length; start += CHUNK)
    binary += String.fromCharCode(...bytes.subarray(start, start + CHUNK));
  return btoa(binary);
}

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
      ? Uint8Array.from(atob(value.$bytes), (character) => character.charCodeAt(0))
      : value,
  );
}
