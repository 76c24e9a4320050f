/** Questions that the critics and the planner ask of the factory. */
import { didYouMean, InputError } from '../input/errors.ts';
import type { Factory, Limit, Machine, Material, Row, Tool } from './schema.ts';
import { placeOf, rackOf } from './tool-index.ts';

const SLACK_MM = 1e-3;

export const sameName = (a: string, b: string): boolean => a.trim().toLowerCase() === b.trim().toLowerCase();

function named<T extends { name: string }>(rows: T[], what: string, name: string): T {
  const row = rows.find((candidate) => sameName(candidate.name, name));
  if (row) return row;
  const names = rows.map((candidate) => candidate.name);
  const hint = didYouMean(name, names) || `; it has ${names.slice(0, 12).join(', ') || 'none'}`;
  throw new InputError(`the factory has no ${what} "${name}"${hint}`);
}

/** A part that names no material is made of the factory's first. */
export function materialOf(factory: Factory, name: string | number | undefined): Material {
  return named(factory.materials, 'material', String(name ?? factory.materials[0]?.name ?? ''));
}

export const processOf = (factory: Factory, name: string): Row<'processes'> =>
  named(factory.processes, 'process', name);

export const settingOf = (factory: Factory, name: string): number =>
  named(factory.settings, 'setting', name).value;

const machineOf = (factory: Factory, name: string): Machine => named(factory.machines, 'machine', name);

export function withMachinesDown(factory: Factory, names: string[]): Factory {
  const down = names.map((name) => machineOf(factory, name));
  const machines = factory.machines.map((machine): Machine =>
    down.includes(machine) ? { ...machine, status: 'down' } : machine,
  );
  return { ...factory, machines };
}

export function machinesFor(factory: Factory, process: string): Machine[] {
  return factory.machines.filter(
    (machine) => machine.status === 'up' && machine.processes.split(/\s+/).includes(process),
  );
}

/** A rule's limits for a material; undefined where the shop has removed them, which turns the limit off. */
export function limitOf(factory: Factory, rule: string, material: Material | undefined): Limit | undefined {
  const rows = factory.limits.filter((limit) => limit.rule === rule);
  for (const scope of [material?.name, material?.family, 'any']) {
    const row = scope && rows.find((limit) => sameName(limit.material, scope));
    if (row) return row;
  }
  return undefined;
}

/** Going through these costs their number. The questions below use the index, and cost next to nothing. */
export const toolsOfKind = (factory: Factory, kind: string): readonly Tool[] =>
  rackOf(factory.tools, kind).tools;

export const reaches = (tool: Tool, depthMm: number): boolean => tool.reachMm >= depthMm - SLACK_MM;

/** The tools of a kind from one diameter to another: the smallest first, and the shortest first within a size. */
export function toolsBetween(factory: Factory, kind: string, leastMm: number, mostMm: number): Tool[] {
  const rack = rackOf(factory.tools, kind);
  return rack.sizes.slice(placeOf(rack, leastMm), placeOf(rack, mostMm + 1e-9)).flatMap(({ tools }) => tools);
}

/** The longest tool of each size of a kind, the smallest first. */
export function longestOfEachSize(factory: Factory, kind: string, maxDiameterMm = Infinity): Tool[] {
  const rack = rackOf(factory.tools, kind);
  return rack.sizes
    .slice(0, placeOf(rack, maxDiameterMm + SLACK_MM))
    .map(({ tools }) => tools[tools.length - 1]);
}

/** The sizes of a kind of tool on either side of a diameter, the nearer first. */
export function sizesAround(factory: Factory, kind: string, diameterMm: number): number[] {
  const rack = rackOf(factory.tools, kind);
  const place = placeOf(rack, diameterMm);
  const near = rack.sizes.slice(Math.max(0, place - 1), place + 2).map((size) => size.diameterMm);
  return [near.find((size) => size < diameterMm), near.find((size) => size > diameterMm)]
    .flatMap((size) => size ?? [])
    .sort((a, b) => Math.abs(a - diameterMm) - Math.abs(b - diameterMm));
}

/** The tools of a kind in the size nearest a diameter, if that is within `withinMm`; the shortest first. */
export function toolsOfSize(factory: Factory, kind: string, diameterMm: number, withinMm: number): Tool[] {
  const miss = (tool: Tool): number =>
    Math.max(0, tool.diameterMm - diameterMm, diameterMm - (tool.maxDiameterMm ?? tool.diameterMm));
  const rack = rackOf(factory.tools, kind);
  const place = placeOf(rack, diameterMm);
  const neighbours = rack.sizes.slice(Math.max(0, place - 1), place + 1).map(({ tools }) => tools[0]);
  const reachMm =
    neighbours.concat(rack.adjustable).reduce((best, tool) => Math.min(best, miss(tool)), withinMm) +
    SLACK_MM;
  const fixed = toolsBetween(factory, kind, diameterMm - reachMm, diameterMm + reachMm);
  return fixed
    .filter(({ maxDiameterMm }) => maxDiameterMm === null)
    .concat(rack.adjustable)
    .filter((tool) => miss(tool) <= reachMm)
    .sort((a, b) => a.reachMm - b.reachMm);
}

/** The largest tool of a kind, up to a diameter, that reaches a depth and `suits`; the shortest of that size. */
export function largestTool(
  factory: Factory,
  kind: string,
  maxDiameterMm: number,
  depthMm: number,
  suits: (tool: Tool) => boolean = () => true,
): Tool | undefined {
  const rack = rackOf(factory.tools, kind);
  for (let place = placeOf(rack, maxDiameterMm + SLACK_MM) - 1; place >= 0; place--) {
    const { tools, reachUpTo } = rack.sizes[place];
    if (reachUpTo < depthMm - SLACK_MM) break;
    const found = tools.find((tool) => reaches(tool, depthMm) && suits(tool));
    if (found) return found;
  }
  return undefined;
}

/** The smallest tool of a kind, from a diameter up, that reaches a depth; the shortest of that size. */
export function smallestTool(
  factory: Factory,
  kind: string,
  depthMm: number,
  minDiameterMm = 0,
): Tool | undefined {
  const rack = rackOf(factory.tools, kind);
  for (let place = placeOf(rack, minDiameterMm - SLACK_MM); place < rack.sizes.length; place++) {
    const { tools, reachFrom } = rack.sizes[place];
    if (reachFrom < depthMm - SLACK_MM) break;
    if (reaches(tools[tools.length - 1], depthMm)) return tools.find((tool) => reaches(tool, depthMm));
  }
  return undefined;
}

export const massKg = (material: Material, volumeMm3: number): number =>
  volumeMm3 * material.densityGPerCm3 * 1e-6;

export const longestReach = (factory: Factory, kind: string): number =>
  rackOf(factory.tools, kind).sizes.at(0)?.reachFrom ?? 0;
