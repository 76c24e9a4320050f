/** Which code page some bytes that are not Unicode are most likely in. */
import { analyse } from 'chardet';

const SAMPLE_BYTES = 2 ** 16;

/** The code pages in which a curly quote takes two bytes. Korean has those of GBK. */
const DOUBLE_BYTE = ['gbk', 'shift_jis', 'big5'];

/** The detector gives this to any code page that merely fits; and on so few bytes, what it gives is chance. */
const [NO_EVIDENCE, FEW_BYTES] = [10, 16];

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
 * For a few words, of which the detector can say nothing. Each test is given the words beyond ASCII in its code page,
 * and how many bytes beyond ASCII they took. The least likely to pass by chance comes first.
 */
const SCRIPTS: [codePage: string, looksRight: (words: string[], highBytes: number) => boolean][] = [
  ['shift_jis', (words): boolean => /[ぁ-ヶ]{2}/.test(words.join()) && !/[｡-ﾟ]/.test(words.join())],
  ['windows-1251', (words): boolean => words.every((word) => /^[А-ЯЁ]?[а-яё]*$/.test(word))],
  ['euc-kr', (words, highBytes): boolean => isAll(/^[가-힣]+$/, words.join(''), highBytes)],
  ['gbk', (words, highBytes): boolean => isAll(/^[\p{sc=Han}\p{P}]+$/u, words.join(''), highBytes)],
];

/** The common letters of Korean and of simplified Chinese take two high bytes each. Those of Big5 often take one. */
function isAll(letters: RegExp, text: string, highBytes: number): boolean {
  return 2 * text.length === highBytes && letters.test(text);
}

/**
 * Western text has its accents scattered among ASCII letters, and is too short on evidence for a detector.
 * Other scripts come in runs of high bytes, which the detector tells apart well.
 */
export function guessCodePage(bytes: Uint8Array): string {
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
  const highBytes = bytes.reduce((count, byte) => count + (byte >> 7), 0);
  if (!found || found.confidence <= NO_EVIDENCE || highBytes < FEW_BYTES) {
    const script = SCRIPTS.find(([codePage, looksRight]) => {
      const text = strictlyIn(codePage, bytes);
      return text !== undefined && looksRight(text.split(/\p{ASCII}+/u), highBytes);
    });
    if (script) return script[0];
  }
  return found ? new TextDecoder(found.name).encoding : 'windows-1252';
}
