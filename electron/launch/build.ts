/** Builds dist/: the window, the desktop shell and the command. With --if-stale, only when a source is newer. */
import { cpSync, existsSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build, type InlineConfig } from 'vite';
import { FONT_FILES } from '../../core/sheets/fonts.ts';
import { Notices } from './notices.ts';

const root = join(import.meta.dirname, '..', '..');
const dist = join(root, 'dist');
const stamp = join(dist, '.built');

const VENDORED = ['manifold-3d/manifold.wasm', ...Object.values(FONT_FILES)];

/** It is under the LGPL, so it stays in files of its own that a user can replace, with its licences beside them. */
const STEP_READER = {
  'occt-import-js.js': 'vendor/occt-import-js.cjs',
  'occt-import-js.wasm': 'vendor/occt-import-js.wasm',
  'license.occt-import-js.txt': 'renderer/licences/occt-import-js.txt',
  'license.occt.txt': 'renderer/licences/occt.txt',
};

const notices = new Notices(join(root, 'node_modules'), ['better-sqlite3', 'occt-import-js']);

function isStale(): boolean {
  if (!existsSync(stamp)) return true;
  const sources = ['core', 'db', 'electron', 'renderer'].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name)),
  );
  const builtAt = statSync(stamp).mtimeMs;
  return [...sources, 'package-lock.json'].some((file) => statSync(join(root, file)).mtimeMs > builtAt);
}

/** The shell is CommonJS for Node 18, and the window is for Chromium 114, so that Electron 25 runs them too. */
function forNode(entry: string, folder: string, file: string): InlineConfig {
  const commonJs = file.endsWith('.cjs');
  return {
    root,
    ssr: { noExternal: true, external: ['electron', 'better-sqlite3'] },
    build: {
      ssr: entry,
      outDir: join(dist, folder),
      emptyOutDir: false,
      target: commonJs ? 'node18' : 'node22',
      rolldownOptions: {
        output: { format: commonJs ? 'cjs' : 'es', entryFileNames: file, chunkFileNames: '[name]-[hash].js' },
      },
    },
  };
}

/** Written beside its source as a module, so that `core` needs no way of loading a file. */
async function compileLoops(): Promise<void> {
  const folder = join(root, 'core', 'oracle', 'wasm');
  const { main } = await import('assemblyscript/asc');
  const options = [
    '-O3',
    '--enable',
    'simd',
    '--runtime',
    'stub',
    '--importMemory',
    '--noAssert',
    '--outFile',
    'loops.wasm',
  ];
  const { error } = await main([join(folder, 'assembly', 'index.ts'), ...options], {
    stderr: process.stderr,
    writeFile: (_name, bytes) =>
      writeFileSync(join(folder, 'binary.js'), `export const BINARY = new Uint8Array([${String(bytes)}]);\n`),
  });
  if (error) throw error;
}

const BUNDLES: InlineConfig[] = [
  {
    root: join(root, 'renderer'),
    worker: { format: 'es', plugins: () => [notices.plugin()] },
    build: {
      outDir: join(dist, 'renderer'),
      emptyOutDir: false,
      target: 'chrome114',
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 2000,
    },
  },
  forNode('electron/main/index.ts', 'electron', 'main.cjs'),
  forNode('electron/preload/index.ts', 'electron', 'preload.cjs'),
  forNode('electron/cli/index.ts', 'cli', 'index.js'),
];

if (!process.argv.includes('--if-stale') || isStale()) {
  console.error('Building…');
  rmSync(dist, { recursive: true, force: true });
  await compileLoops();
  for (const bundle of BUNDLES)
    await build({ configFile: false, logLevel: 'error', plugins: [notices.plugin()], ...bundle });
  for (const file of VENDORED) cpSync(join(root, 'node_modules', file), join(dist, 'vendor', basename(file)));
  for (const [file, to] of Object.entries(STEP_READER))
    cpSync(join(root, 'node_modules', 'occt-import-js', 'dist', file), join(dist, to));
  writeFileSync(join(dist, 'NOTICES.txt'), notices.text());
  writeFileSync(stamp, '');
}
