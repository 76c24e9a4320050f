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

const between = (open, close = '') =>
  Buffer.concat([
    Buffer.from('SAY '),
    Buffer.from(open, 'hex'),
    Buffer.from(' x'),
    Buffer.from(close, 'hex'),
  ]);

test.each([
  ['Windows-1252 or -1251', '93', '94'],
  ['GBK or Korean', 'a1b0', 'a1b1'],
  ['Shift JIS', '8167', '8168'],
  ['Big5', 'a1a7', 'a1a8'],
])('curly quotes alone are read in %s', (_, open, close) =>
  expect(decodeText(between(open, close))).toBe('SAY “ x”'),
);

test.each([
  ['Сверло', 'd1e2e5f0ebee'],
  ['ドリル', '8368838a838b'],
  ['엔드밀', 'bfa3b5e5b9d0'],
  ['钻孔', 'd7eabfd7'],
])('one word tells its script: %s', (word, hex) => expect(decodeText(between(hex))).toBe(`SAY ${word} x`));

test('a code page is told however far into the file its letters start', () => {
  const start = '# notes\n'.repeat(10_000);
  expect(decodeText(Buffer.concat([Buffer.from(start), between('d1e2e5f0ebee')])).slice(start.length)).toBe(
    'SAY Сверло x',
  );
});
