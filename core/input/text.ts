/** The one place where a user's bytes become text. */
import { analyse } from 'chardet';
import { InputError } from './errors.ts';
import { atMost, MIB } from './limits.ts';

export const MAX_FILE_BYTES = 64 * MIB;
const MAX_LINES = 2_000_000;
const SAMPLE_BYTES = 2 ** 16;

/** The code pages in which a curly quote takes two bytes. Korean has those of GBK. */
const DOUBLE_BYTE = ['gbk', 'shift_jis', 'big5'];

/** Decodes UTF-8, UTF-16, UTF-32 or a legacy code page, drops the byte-order mark and ends lines with "\n". */
export function decodeText(bytes: Uint8Array, codePage?: string): string {
  const text = decodeUnicode(bytes) ?? decoderFor(codePage ?? guessCodePage(bytes)).decode(bytes);
  if (text.includes('\0')) throw new InputError('this is not a text file');
  // DOS editors end a file with Ctrl+Z.
  const end = text.endsWith('\x1a') ? -1 : undefined;
  return text
    .slice(0, end)
    .replace(/^\uFEFF+/, '')
    .replace(/\r{1,3}\n|\r/g, '\n');
}

export function splitLines(text: string): string[] {
  const lines = text.split('\n', MAX_LINES + 1);
  atMost(lines.length, MAX_LINES, 'lines');
  return lines;
}

function decoderFor(codePage: string): InstanceType<typeof TextDecoder> {
  try {
    return new TextDecoder(codePage);
  } catch {
    throw new InputError(
      `there is no code page "${codePage}"; try windows-1250, windows-1251, gbk or shift_jis`,
    );
  }
}

/** The code page in which a file that is not Unicode is read, unless the user names another. */
export const codePageOf = (bytes: Uint8Array): string | undefined =>
  decodeUnicode(bytes) === undefined ? guessCodePage(bytes) : undefined;

function decodeUnicode(bytes: Uint8Array): string | undefined {
  const [a, b, c, d] = bytes;
  if (a === 0xff && b === 0xfe && c === 0 && d === 0) return decodeUtf32(bytes, true);
  if (a === 0 && b === 0 && c === 0xfe && d === 0xff) return decodeUtf32(bytes, false);
  if ((a === 0xff && b === 0xfe) || (a && b === 0)) return new TextDecoder('utf-16le').decode(bytes);
  if ((a === 0xfe && b === 0xff) || (a === 0 && b)) return new TextDecoder('utf-16be').decode(bytes);
  // A stray byte does not make UTF-8 something else: in a code page, hardly anything beyond ASCII would decode.
  const text = new TextDecoder().decode(bytes);
  const beyondAscii = text.replace(/\p{ASCII}+/gu, '');
  return beyondAscii.replaceAll('\uFFFD', '').length >= 0.75 * beyondAscii.length ? text : undefined;
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  return Array.from({ length: bytes.length >> 2 }, (_, i) => {
    const code = view.getUint32(4 * i, littleEndian);
    return code <= 0x10ffff ? String.fromCodePoint(code) : '\uFFFD';
  }).join('');
}

/** Undefined if the bytes are not in that code page, or this runtime lacks it. */
function strictlyIn(codePage: string, bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(codePage, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Quotes are too little for a detector, but prove their code page: in any other they are pairs of stray signs. */
function isAsciiWithQuotes(codePage: string, bytes: Uint8Array): boolean {
  const text = strictlyIn(codePage, bytes);
  return text !== undefined && !/[^\p{ASCII}‘’“”]/u.test(text);
}

/**
 * Western text has its accents scattered among ASCII letters, and is too short on evidence for a detector.
 * Other scripts come in runs of high bytes, which the detector tells apart well.
 */
function guessCodePage(bytes: Uint8Array): string {
  const proven = DOUBLE_BYTE.find((codePage) => isAsciiWithQuotes(codePage, bytes));
  if (proven) return proven;
  const first = bytes.findIndex((byte) => byte > 0x7f);
  const part = bytes.subarray(first, first + SAMPLE_BYTES);
  const western = new TextDecoder('windows-1252').decode(part);
  if (!/[^\0-\x7f]{3}/.test(western)) return 'windows-1252';
  const words = [...western.matchAll(/[^\0-\x7f][^\0-\x3f]*/g)];
  const sample = words.flatMap(({ index, 0: word }) => [...part.subarray(index, index + word.length), 32]);
  const found = analyse(Uint8Array.from(sample)).find(
    ({ name }) => !name.startsWith('UTF') && name !== 'ASCII' && strictlyIn(name, bytes) !== undefined,
  );
  return found ? new TextDecoder(found.name).encoding : 'windows-1252';
}
