/** The process planner: the original's slowest case, and parts of more and more features. */
import { buildDesign } from '../../core/analysis/check.ts';
import { planDesign } from '../../core/analysis/plan.ts';
import { writeDesign } from '../../core/design/file.ts';
import { PartBuilder } from '../../core/geometry/build.ts';
import { mixedPlate } from '../support/mixed-plate.ts';
import { example, kernel, shipped, starter } from '../support/shop.ts';
import { inNewProcess, median, printTable, timed, writeScratch } from './measure.ts';

/** Each run has solids of its own, so that no measurement is kept from the last. */
function measure([name, design]) {
  const runs = Array.from({ length: 5 }, () => {
    const built = timed(() => buildDesign(design, starter, new PartBuilder(kernel).build));
    return { solid: built.ms, ...timed(() => planDesign(design, starter, built.result, shipped, 1)) };
  });
  return {
    Design: name,
    operations: runs[0].result.parts.reduce((total, { operations }) => total + operations.length, 0),
    'baseline: its solids, ms': median(runs.map(({ solid }) => solid)),
    'planning, ms': median(runs.map(({ ms }) => ms)),
    'peak MB of cde plan': inNewProcess('plan', writeScratch('design.cde', writeDesign(design))).megabytes,
  };
}

export function run() {
  const designs = {
    'Clothes pin': example('clothes-pin.sets'),
    Gearbox: example('gearbox'),
    '50 features': mixedPlate(50),
    '500 features': mixedPlate(500),
  };
  printTable('The process planner', Object.entries(designs).map(measure));
}
