/** Writing Excel workbooks. The library is large, so it loads with the first workbook. */
import type { Workbook } from 'exceljs';

/** Gives `fill` an empty workbook. A string that is put in a cell stays text, whatever it starts with. */
export async function writeWorkbook(fill: (workbook: Workbook) => void): Promise<Uint8Array> {
  // This build has no polyfills that need `eval`, and nothing of Node, so it serves the page and the command alike.
  const { default: excel } = await import('exceljs/dist/exceljs.bare.min.js');
  const workbook = new excel.Workbook();
  workbook.creator = 'CDE Studio';
  fill(workbook);
  return new Uint8Array(await workbook.xlsx.writeBuffer());
}
