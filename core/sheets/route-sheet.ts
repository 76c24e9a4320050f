/** The route sheet as text and figures, ready for any writer. */
import type { Design } from '../design/schema.ts';
import { describeBounds, inUnits, MM_PER, rounded, type Units } from '../design/units.ts';
import { sum } from '../maths/collections.ts';
import type { PartPlan, Unplanned } from '../process/plan.ts';
import type { Operation } from '../process/route.ts';

export interface SheetLine extends Operation {
  /** "3400 rpm, 570 mm/min", or ''. */
  cuttingData: string;
}

export interface PartSheet {
  part: string;
  name: string;
  material: string;
  quantity: number;
  stock: string;
  stockCost: number;
  /** Where the part lies in the coordinates that the operations use. */
  extent: string;
  massKg: number;
  lines: SheetLine[];
  setupMinutes: number;
  runMinutes: number;
  unitCost: number;
  /** What the route leaves undone; empty for a complete one. */
  unplanned: string[];
}

export interface RouteSheet {
  product: string;
  units: Units;
  complete: boolean;
  sheets: PartSheet[];
  /** What is left undone on parts that have no sheet at all. */
  unplanned: string[];
}

export function describeUnplanned({ features, reason }: Unplanned): string {
  return features.length > 0 ? `${features.join(', ')}: ${reason}` : reason;
}

export function describeStock({ stock, material }: PartPlan, units: Units): string {
  if (!stock) return 'none chosen';
  return `${material} ${stock.stock.name}, sawn to ${stock.cutsMm.map((mm) => inUnits(mm, units)).join(' × ')} ${units}`;
}

export function cuttingData({ rpm, feedMmPerMin }: Operation, units: Units): string {
  if (!rpm || !feedMmPerMin) return '';
  return `${Math.round(rpm)} rpm, ${rounded(feedMmPerMin / MM_PER[units], units === 'mm' ? 0 : 1)} ${units}/min`;
}

function partSheet(plan: PartPlan, unplanned: Unplanned[], units: Units): PartSheet {
  const { part, name, material, quantity, massKg, unitCost, operations, bounds } = plan;

  return {
    part,
    name,
    material,
    quantity,
    massKg,
    unitCost,
    stock: describeStock(plan, units),
    stockCost: plan.stock?.cost ?? 0,
    extent: describeBounds(bounds, units),
    lines: operations.map((operation) => ({ ...operation, cuttingData: cuttingData(operation, units) })),
    setupMinutes: sum(operations, ({ setupMinutes }) => setupMinutes),
    runMinutes: sum(operations, ({ runMinutes }) => runMinutes),
    unplanned: unplanned.filter((item) => item.part === part).map(describeUnplanned),
  };
}

export function routeSheet(design: Design, plan: { parts: PartPlan[]; unplanned: Unplanned[] }): RouteSheet {
  const units = design.units ?? 'mm';
  return {
    product: design.name ?? 'Untitled',
    units,
    complete: plan.unplanned.length === 0,
    sheets: plan.parts.map((part) => partSheet(part, plan.unplanned, units)),
    unplanned: plan.unplanned
      .filter((item) => !plan.parts.some(({ part }) => part === item.part))
      .map(describeUnplanned),
  };
}
