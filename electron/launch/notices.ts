/** The third-party notices: each package that a bundle takes code or files from, with its licence. */
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

const PACKAGE_FOLDER = /^\0?(.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+)/;
/** These come to us already bundled with what they depend on. */
const PREBUNDLED = /[\\/](pdfmake|exceljs)$/;

function manifestOf(folder: string): {
  name: string;
  version: string;
  license?: unknown;
  dependencies?: object;
} {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
}

export class Notices {
  private readonly modules: string;
  private readonly folders = new Set<string>();

  /** `copied` are the packages that ship as files, outside any bundle. */
  constructor(modules: string, copied: string[]) {
    this.modules = modules;
    for (const name of copied) this.folders.add(join(modules, name));
  }

  readonly plugin = (): Plugin => ({
    name: 'notices',
    generateBundle: (_options, bundle): void => {
      const ids = Object.values(bundle).flatMap((file) =>
        file.type === 'chunk' ? file.moduleIds : file.originalFileNames,
      );
      for (const id of ids) {
        const name = PACKAGE_FOLDER.exec(id)?.[1].replace(/^.*?node_modules[\\/]/, '');
        if (name) this.folders.add(join(this.modules, name));
      }
    },
  });

  text(): string {
    const inner = new Set([...this.folders].filter((folder) => PREBUNDLED.test(folder)));
    for (const folder of inner) {
      for (const name of Object.keys(manifestOf(folder).dependencies ?? {})) {
        const found = [join(folder, 'node_modules', name), join(this.modules, name)].find((path) =>
          existsSync(path),
        );
        if (found) inner.add(found);
      }
    }
    const entries = [...new Set([...this.folders, ...inner])].map((folder) => {
      const { name, version, license } = manifestOf(folder);
      const files = [folder, join(folder, 'dist')]
        .filter((place) => existsSync(place))
        .flatMap((place) =>
          readdirSync(place)
            .filter((file) => /^(licen[cs]e|copying|notice)(?!.*\.[mc]?js$)/i.test(file))
            .map((file) => join(place, file)),
        );
      const texts = files
        .filter((file) => statSync(file).isFile())
        .map((file) => readFileSync(file, 'utf8').trim());
      return [`${name} ${version}${typeof license === 'string' ? ` (${license})` : ''}`, ...texts].join(
        '\n\n',
      );
    });
    const head =
      'CDE Studio includes the software and fonts below. The desktop app also includes Electron and Chromium, whose notices are beside its program.';
    return `${[head, ...new Set(entries.sort())].join(`\n\n${'-'.repeat(78)}\n`)}\n`;
  }
}
