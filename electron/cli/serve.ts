/** `cde serve`: the app on loopback, for a browser. It runs until it is interrupted. */
import { resolve } from 'node:path';
import { openFactory } from '../host/factories.ts';
import { dataFolder } from '../host/data-folder.ts';
import { readBytes } from '../host/files.ts';
import { serve as listen } from '../host/server.ts';
import { createHost } from '../host/services.ts';
import type { CommonOptions, Report } from './command.ts';
import { RESOURCES, WINDOW } from './installation.ts';

export async function serve(
  file: string | undefined,
  options: CommonOptions & { port?: number },
): Promise<Report> {
  // Both are read again by the page; a bad one is better refused here, where the user is looking.
  if (file !== undefined) await readBytes(file);
  openFactory(RESOURCES, options.factory);
  const host = createHost({
    resources: RESOURCES,
    dataFolder: dataFolder(),
    factoryFile: options.factory,
    startFile: file && resolve(file),
  });
  const { url } = await listen(host, WINDOW, options.port ?? 0);
  return {
    json: { url },
    lines: ['CDE Studio is running. Open this address in a browser; Ctrl+C stops it.', url],
    sound: true,
  };
}
