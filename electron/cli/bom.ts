/** `cde bom`: the bill of materials. */
import { billOf, billRows } from '../../core/assembly/bill.ts';
import { writeCsv } from '../../core/formats/csv.ts';
import { formatNamedBy } from '../../core/formats/names.ts';
import { writeBytes } from '../host/files.ts';
import type { CommonOptions, Report } from './command.ts';
import { loadDesign } from './load-design.ts';

export async function bom(file: string, options: CommonOptions & { out?: string }): Promise<Report> {
  const { out } = options;
  if (out !== undefined) formatNamedBy(out, ['csv'], 'a bill');
  const { design, factory, built } = await loadDesign(file, options);
  const items = billOf(design, built.assembly.get(undefined) ?? [], factory);
  if (out !== undefined) writeBytes(out, writeCsv(billRows(items)));
  return {
    json: { items },
    lines: items.map(
      ({ item, quantity, name, material, source }) =>
        `${item}. ${quantity} × ${name} (${material ?? source})`,
    ),
    sound: true,
  };
}
