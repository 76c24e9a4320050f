/** `cde plan`: the route, and its sheet. */
import { basename } from 'node:path';
import { illustratedSheet } from '../../core/analysis/machining.ts';
import { rounded } from '../../core/design/units.ts';
import { formatNamedBy } from '../../core/formats/names.ts';
import { describeCost } from '../../core/process/cost-text.ts';
import type { PartPlan } from '../../core/process/plan.ts';
import { FONT_FILES } from '../../core/sheets/fonts.ts';
import {
  hasPictures,
  SHEET_FORMATS,
  SHEET_WRITERS,
  type Paper,
  type SheetOptions,
} from '../../core/sheets/index.ts';
import { routeSheet, type PartSheet } from '../../core/sheets/route-sheet.ts';
import { readBytes, writeBytes } from '../host/files.ts';
import type { Report } from './command.ts';
import { vendored } from './installation.ts';
import { loadPlan, type PlanOptions } from './load-design.ts';
import { costStudy, downStudy, stockStudy, traceStudy } from './plan-studies.ts';

interface Options extends PlanOptions {
  out?: string;
  paper: Paper;
  costs?: boolean;
  verify?: boolean;
  working?: boolean;
}

const font: SheetOptions['font'] = (name) => readBytes(vendored(basename(FONT_FILES[name])));

function sheetLines(
  { name, quantity, stock, setups, unitCost, isPriced, unplanned, idle: missing }: PartSheet,
  part: PartPlan | undefined,
  showsWorking: boolean,
): string[] {
  const others = showsWorking
    ? (part?.decisions ?? []).filter(({ alternatives }) => alternatives.length > 1)
    : [];
  return [
    `${name}, quantity ${quantity}. Stock: ${stock}`,
    ...setups.flatMap(({ title, lines }) => [
      `  ${title}`,
      ...lines.flatMap(({ number, description, machine, tool, setupMinutes, runMinutes, working }) => [
        `  ${String(number).padStart(5)}  ${description}${machine && ` [${tool && `${tool}; `}setup ${rounded(setupMinutes, 1)} min, run ${rounded(runMinutes, 2)} min]`}`,
        ...Object.entries(showsWorking ? working : {}).map(
          ([figure, text]) => `           ${figure}: ${text}`,
        ),
      ]),
    ]),
    ...others.map(
      ({ feature, alternatives }) =>
        `  Ways to make ${feature}: ${alternatives.map(({ route, cost }) => `"${route}" ${cost.toFixed(2)}`).join(', ')}`,
    ),
    ...(part?.pins ?? []).flatMap(({ idle }) => (idle ? `  A pin has no effect: ${idle}` : [])),
    ...missing.map((feature) => `  Nothing is made for ${feature}, where it misses the part`),
    ...unplanned.map((reason) => `  Not planned: ${reason}`),
    `  Cost for each piece: ${describeCost({ unitCost, isPriced })}`,
  ];
}

export async function plan(file: string, options: Options): Promise<Report> {
  const out =
    options.out === undefined
      ? undefined
      : { file: options.out, format: formatNamedBy(options.out, SHEET_FORMATS, 'a route sheet') };
  const loaded = await loadPlan(file, options);
  const route =
    out && hasPictures(out.format)
      ? illustratedSheet(loaded.kernel, loaded)
      : routeSheet(loaded.design, loaded.plan);
  if (out) writeBytes(out.file, await SHEET_WRITERS[out.format](route, { paper: options.paper, font }));

  const { complete, unitCost, isPriced, unplanned, parts, bill } = loaded.plan;
  const planOf = ({ part }: PartSheet): PartPlan | undefined => parts.find((other) => other.part === part);
  const sheets = route.sheets.map((sheet) => ({
    part: sheet.part,
    quantity: sheet.quantity,
    material: sheet.material,
    stock: sheet.stock,
    stockCost: rounded(sheet.stockCost, 4),
    unitCost: rounded(sheet.unitCost, 4),
    isPriced: sheet.isPriced,
    operations: sheet.lines.map(
      ({ cuttingData: _printed, detail: _drawn, picture: _shown, ...operation }) => operation,
    ),
    checks: sheet.checks,
    decisions: planOf(sheet)?.decisions ?? [],
    pins: planOf(sheet)?.pins ?? [],
  }));
  const asked = [
    [options.trace, traceStudy],
    [options.costs, costStudy],
    [options.down, downStudy],
    [options.verify, stockStudy],
  ] as const;
  const studies = asked.flatMap(([isAsked, study]) => (isAsked ? study(loaded) : []));
  return {
    json: Object.assign(
      { complete, unitCost: rounded(unitCost, 4), isPriced, unplanned, sheets, bill },
      ...studies.map(({ json }) => json),
    ),
    lines: [
      ...route.sheets.flatMap((sheet) => sheetLines(sheet, planOf(sheet), options.working ?? false)),
      ...studies.flatMap(({ lines }) => lines),
      `${complete ? 'Complete' : 'INCOMPLETE'} plan. Unit cost: ${describeCost({ unitCost, isPriced })}`,
      ...(complete ? [] : ['"cde check" says what the shop lacks, and what to change.']),
      ...(out ? [`Wrote ${out.file}`] : []),
    ],
    sound: complete && studies.every(({ sound }) => sound !== false),
  };
}
