/** `cde plan`: the route, and its sheet. */
import { rounded } from '../../core/design/units.ts';
import { formatOf } from '../../core/formats/names.ts';
import { InputError } from '../../core/input/errors.ts';
import { SHEET_FORMATS, SHEET_WRITERS, type SheetFormat } from '../../core/sheets/index.ts';
import type { SheetFonts } from '../../core/sheets/pdf.ts';
import { routeSheet, type PartSheet } from '../../core/sheets/route-sheet.ts';
import { readBytes, writeBytes } from '../host/files.ts';
import type { Report } from './command.ts';
import { vendored } from './installation.ts';
import { loadPlan, type PlanOptions } from './load-design.ts';

function sheetFormatOf(file: string): SheetFormat {
  const format = formatOf(file, SHEET_FORMATS);
  if (format) return format;
  throw new InputError(`a route sheet's name ends in .${SHEET_FORMATS.join(' or .')}`, { file });
}

async function fonts(): Promise<SheetFonts> {
  const [regular, bold] = await Promise.all(
    ['DejaVuSansCondensed.ttf', 'DejaVuSansCondensed-Bold.ttf'].map((name) => readBytes(vendored(name))),
  );
  return { regular, bold };
}

function sheetLines({ name, quantity, stock, lines, unitCost, unplanned }: PartSheet): string[] {
  return [
    `${name}, quantity ${quantity}. Stock: ${stock}`,
    ...lines.flatMap(
      ({ number, setup, machine, holding, description, tool, setupMinutes, runMinutes }, i) => [
        ...(lines[i - 1]?.setup === setup
          ? []
          : [`  Setup ${setup}: ${[machine, holding].filter(Boolean).join('. ')}`]),
        `  ${String(number).padStart(5)}  ${description}${tool && ` [${tool}; setup ${rounded(setupMinutes, 1)} min, run ${rounded(runMinutes, 2)} min]`}`,
      ],
    ),
    ...unplanned.map((reason) => `  Not planned: ${reason}`),
    `  Cost for each piece: ${unitCost.toFixed(2)}`,
  ];
}

export async function plan(file: string, options: PlanOptions & { out?: string }): Promise<Report> {
  const out =
    options.out === undefined ? undefined : { file: options.out, format: sheetFormatOf(options.out) };
  const { design, plan: planned } = await loadPlan(file, options);
  const route = routeSheet(design, planned);
  if (out) await writeBytes(out.file, await SHEET_WRITERS[out.format](route, fonts));

  const { complete, unitCost, unplanned } = planned;
  const sheets = route.sheets.map((sheet) => ({
    part: sheet.part,
    quantity: sheet.quantity,
    material: sheet.material,
    stock: sheet.stock,
    stockCost: rounded(sheet.stockCost, 4),
    unitCost: rounded(sheet.unitCost, 4),
    operations: sheet.lines.map(({ cuttingData: _printed, ...operation }) => operation),
  }));
  return {
    json: { complete, unitCost: rounded(unitCost, 4), unplanned, sheets },
    lines: [
      ...route.sheets.flatMap(sheetLines),
      `${complete ? 'Complete' : 'INCOMPLETE'} plan. Unit cost: ${unitCost.toFixed(2)}`,
      ...(out ? [`Wrote ${out.file}`] : []),
    ],
    sound: complete,
  };
}
