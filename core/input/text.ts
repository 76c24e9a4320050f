/** The one place where a user's bytes become text. */
import { guessCodePage } from './code-pages.ts';
import { InputError, lineAndColumn } from './errors.ts';
import { atMost, MIB } from './limits.ts';

export const MAX_FILE_BYTES = 64 * MIB;
const MAX_LINES = 2_000_000;

/** Decodes UTF-8, UTF-16, UTF-32 or a legacy code page, drops the byte-order mark and ends lines with "\n". */
export function decodeText(bytes: Uint8Array, codePage?: string): string {
  const text = decodeUnicode(bytes) ?? decoderFor(codePage ?? guessCodePage(bytes)).decode(bytes);
  const nul = text.indexOf('\0');
  if (nul >= 0)
    throw new InputError('this is not a text file: it holds a zero byte', lineAndColumn(text, nul));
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
