/** The list of route sheet formats. Each writer loads only when it is first used. */
import type { FontName } from './fonts.ts';
import type { RouteSheet } from './route-sheet.ts';

export const PAPERS = ['A4', 'Letter'] as const;
export type Paper = (typeof PAPERS)[number];

export interface SheetOptions {
  paper: Paper;
  font(name: FontName): Promise<Uint8Array>;
}

type Writer = (route: RouteSheet, options: SheetOptions) => Promise<Uint8Array>;

/** A file's name is matched against these in order. */
export const SHEET_FORMATS = ['pdf', 'xlsx', 'html', 'erp.csv', 'csv', 'txt'] as const;
export type SheetFormat = (typeof SHEET_FORMATS)[number];

export const hasPictures = (format: SheetFormat): boolean => ['pdf', 'xlsx', 'html'].includes(format);

export const SHEET_WRITERS: Record<SheetFormat, Writer> = {
  pdf: async (route, options) => (await import('./pdf.ts')).routeSheetPdf(route, options),
  xlsx: async (route, { paper }) => (await import('./xlsx.ts')).routeSheetXlsx(route, paper),
  html: async (route, { paper }) => (await import('./html.ts')).routeSheetHtml(route, paper),
  'erp.csv': async (route) => (await import('./erp.ts')).routingCsv(route),
  csv: async (route) => (await import('./csv.ts')).routeSheetCsv(route),
  txt: async (route) => (await import('./work-order.ts')).workOrderText(route),
};
