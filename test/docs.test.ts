/** The manual is held to the product: its commands run, and its links lead somewhere. */
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { commandLine } from './support/cli.ts';
import { RESOURCES, ROOT } from './support/paths.ts';

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => join('docs', name)),
];
const read = (page) => readFileSync(join(ROOT, page), 'utf8');
const found = (text, pattern) => [...text.matchAll(pattern)].map(([, part]) => part);
const withoutBlocks = (text) => text.replaceAll(/^```.*?^```/gms, '');
const wordsOf = (line) =>
  found(line.replace(/\s+#.*/, ''), /((?:"[^"]*"|\S)+)/g).map((word) => word.replaceAll('"', ''));
const anchorsOf = (page) =>
  found(withoutBlocks(read(page)), /^#+ (.*)/gm).map((title) =>
    title
      .toLowerCase()
      .replaceAll(/[^\p{L}\d -]/gu, '')
      .replaceAll(' ', '-'),
  );

const scriptOf = (page) =>
  found(read(page), /^```sh\n(.*?)^```/gms)
    .join('')
    .split('\n')
    .filter(Boolean)
    .map(wordsOf);

describe.each(PAGES.filter((page) => scriptOf(page).some(([program]) => program === 'cde')))('%s', (page) => {
  const { cde, scratch } = commandLine();
  test('its commands run, one after another', () => {
    cpSync(join(RESOURCES, 'examples'), scratch.file('resources/examples'), { recursive: true });
    for (const [program, ...args] of scriptOf(page).filter(([first]) => first !== 'npm')) {
      expect({ program, args, ...cde(...args) }).toMatchObject({ program: 'cde', status: 0 });
      const out = args.find((_, i) => args[i - 1] === '--out') ?? '.';
      expect(existsSync(scratch.file(out))).toBe(true);
    }
  });
});

test('every npm script and every tarball that is named exists', () => {
  const { scripts, name, version } = JSON.parse(read('package.json'));
  const text = PAGES.map(read).join('\n');
  expect(found(text, /npm run (?:-s )?([\w:]+)/g).filter((script) => !scripts[script])).toEqual([]);
  expect(new Set(found(text, /([\w.-]+)\.tgz/g))).toEqual(new Set([`${name}-${version}`]));
});

test("the command line's page names every flag, and none that there is not", () => {
  const sources = readdirSync(join(ROOT, 'electron', 'cli'))
    .map((name) => read(join('electron', 'cli', name)))
    .join('\n');
  expect(new Set(found(read('docs/cli.md'), /(?<=[`[ ])(--[a-z][\w-]*)/g))).toEqual(
    new Set(found(sources, /[oO]ption\(\s*'(--[\w-]+)/g)),
  );
});

test('every link leads to a page, a heading or a picture, and every page and picture is linked', () => {
  const links = PAGES.flatMap((page) =>
    found(withoutBlocks(read(page)), /\]\((?!https?:)([^)\s]+)\)/g).map((link) => {
      const [file, anchor] = link.split('#');
      return { page, anchor, target: file ? join(dirname(page), file) : page };
    }),
  );
  expect(
    links.filter(
      ({ target, anchor }) =>
        !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor)),
    ),
  ).toEqual([]);
  const pictures = readdirSync(join(ROOT, 'docs', 'images')).map((name) => join('docs', 'images', name));
  expect(
    [...PAGES.slice(1), ...pictures].filter((file) => !links.some(({ target }) => target === file)),
  ).toEqual([]);
});
