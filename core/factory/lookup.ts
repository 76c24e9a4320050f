/** Questions that the critics and the planner ask of the factory. */
import { didYouMean, InputError } from '../input/errors.ts';
import { least } from '../maths/collections.ts';
import type { Factory, Limit, Machine, Material, Row, Tool } from './schema.ts';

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

export const machineOf = (factory: Factory, name: string): Machine =>
  named(factory.machines, 'machine', name);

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

export function toolsOfKind(factory: Factory, kind: string): Tool[] {
  return factory.tools.filter((tool) => tool.kind === kind);
}

export const reaches = (tool: Tool, depthMm: number): boolean => tool.reachMm >= depthMm - SLACK_MM;

/** The tools of a kind in the size nearest a diameter, if that is within `withinMm`; the shortest first. */
export function toolsOfSize(factory: Factory, kind: string, diameterMm: number, withinMm: number): Tool[] {
  const miss = (tool: Tool): number =>
    Math.max(0, tool.diameterMm - diameterMm, diameterMm - (tool.maxDiameterMm ?? tool.diameterMm));
  const tools = toolsOfKind(factory, kind);
  const nearest = tools.reduce((best, tool) => Math.min(best, miss(tool)), withinMm);
  return tools.filter((tool) => miss(tool) <= nearest + SLACK_MM).sort((a, b) => a.reachMm - b.reachMm);
}

/** The largest tool of a kind, up to a diameter, that reaches a depth; the shortest of that size. */
export function largestTool(
  factory: Factory,
  kind: string,
  maxDiameterMm: number,
  depthMm: number,
): Tool | undefined {
  const fitting = toolsOfKind(factory, kind).filter(
    (tool) => tool.diameterMm <= maxDiameterMm + SLACK_MM && reaches(tool, depthMm),
  );
  return least(fitting, (tool) => tool.reachMm * 1e-6 - tool.diameterMm);
}

export function smallestTool(factory: Factory, kind: string, depthMm: number): Tool | undefined {
  const reaching = toolsOfKind(factory, kind).filter((tool) => reaches(tool, depthMm));
  return least(reaching, (tool) => tool.diameterMm + tool.reachMm * 1e-6);
}

export const massKg = (material: Material, volumeMm3: number): number =>
  volumeMm3 * material.densityGPerCm3 * 1e-6;

export const longestReach = (factory: Factory, kind: string): number =>
  toolsOfKind(factory, kind).reduce((most, tool) => Math.max(most, tool.reachMm), 0);
