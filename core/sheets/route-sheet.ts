/** The route sheet as text, figures and pictures, ready for any writer. */
import type { BillLine } from '../assembly/bill.ts';
import type { Design } from '../design/schema.ts';
import { describeBounds, inUnits, MM_PER, rounded, type Units } from '../design/units.ts';
import { groupBy, sum } from '../maths/collections.ts';
import type { Check } from '../process/limits.ts';
import type { PartPlan, Unplanned } from '../process/plan.ts';
import type { Operation } from '../process/route.ts';
import type { Picture } from './drawing.ts';

export interface SheetLine extends Operation {
  /** "3400 rpm, 570 mm/min", or ''. */
  cuttingData: string;
}

export interface SheetSetup {
  number: number;
  /** "Setup 2 · Knee mill · Vise on parallels, …" */
  title: string;
  lines: SheetLine[];
  /** The workpiece as it leaves the setup, with the faces that are cut in it marked. */
  picture?: Picture;
}

export interface PartSheet {
  part: string;
  name: string;
  revision: string;
  material: string;
  quantity: number;
  stock: string;
  stockCost: number;
  /** Where the part lies in the coordinates that the operations use; '' for one with no solid. */
  extent: string;
  massKg: number;
  picture?: Picture;
  /** All those of its setups, in order. */
  lines: SheetLine[];
  setups: SheetSetup[];
  checks: Check[];
  setupMinutes: number;
  runMinutes: number;
  unitCost: number;
  /** What the route leaves undone; empty for a complete one. */
  unplanned: string[];
}

export interface RouteSheet {
  product: string;
  revision: string;
  /** The local date, as YYYY-MM-DD. */
  date: string;
  units: Units;
  /** Of products. */
  quantity: number;
  unitCost: number;
  complete: boolean;
  sheets: PartSheet[];
  bill: BillLine[];
  /** What is left undone on parts that have no sheet at all. */
  unplanned: string[];
}

type Plan = Pick<RouteSheet, 'quantity' | 'unitCost' | 'bill'> & {
  parts: PartPlan[];
  unplanned: Unplanned[];
};

function today(): string {
  const now = new Date();
  return [now.getFullYear(), now.getMonth() + 1, now.getDate()]
    .map((part) => String(part).padStart(2, '0'))
    .join('-');
}

export function describeUnplanned({ features, reason }: Unplanned): string {
  return features.length > 0 ? `${features.join(', ')}: ${reason}` : reason;
}

function describeStock(design: Design, { stock, material, part }: PartPlan, units: Units): string {
  const { from, equation } = design.parts.find(({ id }) => id === part) ?? {};
  if (!stock)
    return from === undefined
      ? equation === undefined
        ? 'none chosen'
        : 'as the operations say'
      : `one finished ${from}`;
  return `${material} ${stock.stock.name}, sawn to ${stock.cutsMm.map((mm) => inUnits(mm, units)).join(' × ')} ${units}`;
}

export function cuttingData({ rpm, feedMmPerMin }: Operation, units: Units): string {
  if (!rpm || !feedMmPerMin) return '';
  return `${Math.round(rpm)} rpm, ${rounded(feedMmPerMin / MM_PER[units], units === 'mm' ? 0 : 1)} ${units}/min`;
}

export function setupsOf(lines: SheetLine[]): SheetSetup[] {
  return [...groupBy(lines, ({ setup }) => setup)].map(([number, own]) => ({
    number,
    title: [`Setup ${number}`, own[0].machine, own[0].holding].filter(Boolean).join(' · '),
    lines: own,
  }));
}

function partSheet(design: Design, plan: PartPlan, unplanned: Unplanned[]): PartSheet {
  const { part, name, material, quantity, massKg, unitCost, operations, bounds, checks } = plan;
  const units = design.units ?? 'mm';
  const written = design.parts.find(({ id }) => id === part);
  const lines = operations.map((operation) => ({ ...operation, cuttingData: cuttingData(operation, units) }));
  return {
    part,
    name,
    revision: written?.revision ?? design.revision ?? '',
    material: written?.equation !== undefined && massKg === 0 ? '' : material,
    quantity,
    massKg,
    unitCost,
    stock: describeStock(design, plan, units),
    stockCost: plan.stock?.cost ?? 0,
    extent: massKg > 0 && written?.equation === undefined ? describeBounds(bounds, units) : '',
    lines,
    setups: setupsOf(lines),
    checks,
    setupMinutes: sum(operations, ({ setupMinutes }) => setupMinutes),
    runMinutes: sum(operations, ({ runMinutes }) => runMinutes),
    unplanned: unplanned.filter((item) => item.part === part).map(describeUnplanned),
  };
}

/** Without its pictures, which `illustratedSheet` adds. */
export function routeSheet(design: Design, { parts, unplanned, quantity, unitCost, bill }: Plan): RouteSheet {
  return {
    product: design.name ?? 'Untitled',
    revision: design.revision ?? '',
    date: today(),
    units: design.units ?? 'mm',
    quantity,
    unitCost,
    complete: unplanned.length === 0,
    sheets: parts.map((part) => partSheet(design, part, unplanned)),
    bill,
    unplanned: unplanned
      .filter((item) => !parts.some(({ part }) => part === item.part))
      .map(describeUnplanned),
  };
}
