/** The route sheet as text, figures and pictures, ready for any writer. */
import type { BillLine } from '../assembly/bill.ts';
import type { AssemblyRoute } from '../assembly/operations.ts';
import { nameOf, type Design } from '../design/schema.ts';
import { describeBounds, inUnits, MM_PER, rounded, type Units } from '../design/units.ts';
import { groupBy, sum } from '../maths/collections.ts';
import type { Costed } from '../process/cost-text.ts';
import type { Check } from '../process/limits.ts';
import type { PartPlan, Unplanned } from '../process/plan.ts';
import type { Operation } from '../process/route.ts';
import { today } from '../variants/released.ts';
import type { Picture } from './drawing.ts';

export interface SheetLine extends Operation {
  /** "3400 rpm, 570 mm/min", or ''. */
  cuttingData: string;
  /** Of a step of assembly. */
  picture?: Picture;
}

export interface SheetSetup {
  number: number;
  /** "Setup 2 · Knee mill · Vise on parallels, …" */
  title: string;
  lines: SheetLine[];
  /** The workpiece as it leaves the setup, with the faces that are cut in it marked. */
  picture?: Picture;
}

export interface PartSheet extends Costed {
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
  /** Features of the model that cut nothing, and so are in no operation. */
  idle: string[];
  picture?: Picture;
  /** All those of its setups, in order. */
  lines: SheetLine[];
  setups: SheetSetup[];
  checks: Check[];
  setupMinutes: number;
  runMinutes: number;
  /** What the route leaves undone, reason by reason; empty for a complete one. */
  unplanned: string[];
}

export interface RouteSheet extends Costed {
  product: string;
  revision: string;
  /** The local date, as YYYY-MM-DD. */
  date: string;
  units: Units;
  /** Of products. */
  quantity: number;
  complete: boolean;
  sheets: PartSheet[];
  bill: BillLine[];
  /** What is left undone on parts that have no sheet at all. */
  unplanned: string[];
}

type Plan = Pick<RouteSheet, 'quantity' | 'unitCost' | 'isPriced' | 'bill'> & {
  parts: PartPlan[];
  assembly?: AssemblyRoute;
  unplanned: Unplanned[];
  idle: { part: string; feature: string }[];
};

/** A line for each reason, with all the features that it holds for. */
function describeUnplanned(unplanned: Unplanned[]): string[] {
  return [...groupBy(unplanned, ({ reason }) => reason)].map(([reason, items]) => {
    const features = [...new Set(items.flatMap((item) => item.features))];
    return features.length > 0 ? `${features.join(', ')}: ${reason}` : reason;
  });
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

function partSheet(design: Design, plan: PartPlan, { unplanned, idle }: Plan): PartSheet {
  const { part, name, material, quantity, massKg, unitCost, operations, bounds, checks } = plan;
  const units = design.units ?? 'mm';
  const written = design.parts.find(({ id }) => id === part);
  const left = describeUnplanned(unplanned.filter((item) => item.part === part));
  const lines = operations.map((operation) => ({ ...operation, cuttingData: cuttingData(operation, units) }));
  return {
    part,
    name,
    revision: written?.revision ?? design.revision ?? '',
    material: written?.equation !== undefined && massKg === 0 ? '' : material,
    quantity,
    massKg,
    idle: idle.flatMap((item) => (item.part === part ? item.feature : [])),
    unitCost,
    isPriced: left.length === 0,
    stock: describeStock(design, plan, units),
    stockCost: plan.stock?.cost ?? 0,
    extent: massKg > 0 && written?.equation === undefined ? describeBounds(bounds, units) : '',
    lines,
    setups: setupsOf(lines),
    checks,
    setupMinutes: sum(operations, ({ setupMinutes }) => setupMinutes),
    runMinutes: sum(operations, ({ runMinutes }) => runMinutes),
    unplanned: left,
  };
}

function assemblySheet(
  design: Design,
  { part, operations, unitCost, unplanned }: AssemblyRoute,
  quantity: number,
): PartSheet {
  const lines = operations.map((operation) => ({ ...operation, cuttingData: '' }));
  return {
    part,
    name: 'Assembly',
    revision: design.revision ?? '',
    material: '',
    quantity,
    massKg: 0,
    idle: [],
    unitCost,
    isPriced: unplanned.length === 0,
    stock: 'the items of the bill of materials',
    stockCost: 0,
    extent: '',
    lines,
    setups: setupsOf(lines),
    checks: [],
    setupMinutes: 0,
    runMinutes: sum(operations, ({ runMinutes }) => runMinutes),
    unplanned,
  };
}

/** Without its pictures, which `illustratedSheet` adds. */
export function routeSheet(design: Design, plan: Plan): RouteSheet {
  const { parts, assembly, unplanned, quantity, unitCost, isPriced, bill } = plan;
  const sheets = [
    ...parts.map((part) => partSheet(design, part, plan)),
    ...(assembly ? [assemblySheet(design, assembly, quantity)] : []),
  ];
  return {
    product: nameOf(design) ?? 'Untitled',
    revision: design.revision ?? '',
    date: today(),
    units: design.units ?? 'mm',
    quantity,
    unitCost,
    isPriced,
    complete: unplanned.length === 0,
    sheets,
    bill,
    unplanned: describeUnplanned(unplanned.filter((item) => !sheets.some(({ part }) => part === item.part))),
  };
}
