/** Writing route sheets, and drawing their pages. Started only when one is exported or looked at. */
import './no-eval.ts';
import hangul from '@openfonts/noto-sans-kr_korean/files/noto-sans-kr-korean-400.woff?url';
import han from '@openfonts/noto-sans-sc_all/files/noto-sans-sc-all-400.woff?url';
import { expose } from 'comlink';
import bold from 'dejavu-fonts-ttf/ttf/DejaVuSansCondensed-Bold.ttf?url';
import regular from 'dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf?url';
import { buildDesign } from '../../core/analysis/check.ts';
import { illustratedSheet, type Planned } from '../../core/analysis/machining.ts';
import type { FontName } from '../../core/sheets/fonts.ts';
import { hasPictures, SHEET_WRITERS, type Paper, type SheetFormat } from '../../core/sheets/index.ts';
import { routeSheet } from '../../core/sheets/route-sheet.ts';
import { builder, kernel } from './kernel.ts';

type Source = Omit<Planned, 'built'>;

async function font(name: FontName): Promise<Uint8Array> {
  return new Uint8Array(await (await fetch({ regular, bold, han, hangul }[name])).arrayBuffer());
}

async function write(format: SheetFormat, paper: Paper, source: Source): Promise<Uint8Array> {
  const { design, factory, plan } = source;
  const route = hasPictures(format)
    ? illustratedSheet(await kernel, {
        ...source,
        built: buildDesign(design, factory, (await builder).build),
      })
    : routeSheet(design, plan);
  return SHEET_WRITERS[format](route, { paper, font });
}

const api = {
  write,
  /** The PDF's own pages, one by one, so that the preview is what will be printed. */
  async pages(
    paper: Paper,
    source: Source,
    report: (page: { image: Blob; number: number; count: number }) => void,
  ): Promise<void> {
    if (!('Iterator' in globalThis)) await import('./polyfills.ts');
    const [bytes, { drawPages }] = await Promise.all([write('pdf', paper, source), import('./pdf-pages.ts')]);
    for await (const page of drawPages(bytes)) report(page);
  },
};

export type SheetApi = typeof api;
expose(api);
