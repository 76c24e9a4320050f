import { expect, test } from 'vitest';
import { decodeText } from '../../../core/input/text.ts';

const text = 'Größe\né';

test.each([
  ['UTF-8 with a mark', Buffer.from(`\uFEFF${text}`)],
  ['CRLF', Buffer.from(text.replace('\n', '\r\n'))],
  ['UTF-16 LE', Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['UTF-16 LE without a mark', Buffer.from(text, 'utf16le')],
  ['UTF-16 BE', Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(text, 'latin1')],
])('%s reads alike', (_, bytes) => expect(decodeText(bytes)).toBe(text));

test('a Cyrillic code page is told from a Western one', () => {
  const russian = 'task,after\nсверление отверстия,резка заготовки\nконтроль размеров,сверление отверстия\n';
  const bytes = Uint8Array.from(russian, (letter) =>
    letter > '~' ? letter.charCodeAt(0) - 0x350 : letter.charCodeAt(0),
  );
  expect(decodeText(bytes)).toBe(russian);
});

test('one stray byte leaves the rest UTF-8', () => {
  expect(decodeText(Buffer.concat([Buffer.from(text), Buffer.of(0xe9)]))).toBe(`${text}\uFFFD`);
});

test('a binary file is refused', () =>
  expect(() => decodeText(Uint8Array.of(80, 75, 3, 4, 0, 0))).toThrow('not a text file'));
