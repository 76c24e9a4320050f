/** The package as a stranger gets it: installed outside the checkout, and run on the machine's own Node. */
import { execSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { addressPrintedBy } from '../support/browser.ts';
import { ROOT, scratchFolder } from '../support/paths.ts';
import { pdfPages } from '../support/pdf.ts';

/** Without the checkout's Node and what `npm run` has set for the checkout. */
const ownEnvironment = () => ({
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(?!config)|^npm_config_local_prefix$/.test(name)),
  ),
  PATH: (process.env.PATH ?? '')
    .split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
});

const SOURCES = {
  tarball: (run) => `./${run(`npm pack --silent "${ROOT}"`).trim()}`,
  // It installs what is committed, and builds it first.
  'git URL': () => `git+${pathToFileURL(ROOT).href}`,
};

test.each(Object.keys(SOURCES))('from a %s, cde writes a route sheet and serves the app', async (source) => {
  const scratch = scratchFolder();
  onTestFinished(scratch.remove);
  const options = { cwd: scratch.folder, env: { ...ownEnvironment(), CDE_HOME: scratch.file('home') } };
  const run = (command) => execSync(command, { ...options, encoding: 'utf8', stdio: 'pipe' });
  writeFileSync(scratch.file('package.json'), '{}');
  run(`npm install --prefer-offline --no-audit "${SOURCES[source](run)}"`);

  const cde = join('node_modules', '.bin', 'cde');
  run(`${cde} plan node_modules/cde-studio/resources/examples/bracket.cde --out sheet.pdf`);
  expect((await pdfPages(readFileSync(scratch.file('sheet.pdf'))))[0]).toContain('Motor bracket');
  run(`${cde} export node_modules/cde-studio/resources/examples/flange.cde --out flange.3mf`);
  expect(run(`${cde} check flange.3mf --material 6061-T6`)).toContain('errors: 0');

  const server = spawn(process.platform === 'win32' ? `${cde} serve` : `exec ${cde} serve`, {
    ...options,
    shell: true,
  });
  onTestFinished(() => void server.kill());
  const url = new URL(await addressPrintedBy(server));
  const script = /src="(.+?\.js)"/.exec(await (await fetch(url)).text())?.[1] ?? 'none';
  expect((await fetch(new URL(script, url))).status).toBe(200);
  const headers = { authorization: `Bearer ${url.hash.replace('#token=', '')}` };
  const reply = await fetch(new URL('/api/factories', url), { method: 'POST', headers, body: 'null' });
  expect(await reply.json()).toMatchObject({ ok: true, value: { current: 'My shop' } });
  server.kill();
  await once(server, 'close');
  await expect(fetch(url)).rejects.toThrow('fetch failed');
});
