/** The first stage of the loop: a design becomes solids, problems and findings. */
import { cellFor, handled } from '../assembly/cell.ts';
import { placeAssembly, type PlacedAssembly } from '../assembly/placement.ts';
import { productOf } from '../assembly/product.ts';
import type { Assembly } from '../critics/assembly/critic.ts';
import { reviewProduct } from '../critics/assembly/index.ts';
import { withDismissals } from '../critics/dismissals.ts';
import { SEVERITIES, type Finding } from '../critics/finding.ts';
import { importFindings } from '../critics/imports.ts';
import { reviewPart } from '../critics/index.ts';
import { describePath } from '../design/file.ts';
import { resolveDesign, type Problem, type ResolvedPart } from '../design/resolve.ts';
import type { Design } from '../design/schema.ts';
import { unknownKeys } from '../design/unknown-keys.ts';
import { massKg, materialOf } from '../factory/lookup.ts';
import type { Factory, Material } from '../factory/schema.ts';
import type { PartModel } from '../geometry/build.ts';
import { InputError } from '../input/errors.ts';
import { jobOf } from '../process/job.ts';

export type BuildParts = (parts: ResolvedPart[]) => PartModel[];

export interface BuiltDesign {
  /** In the design's order. The material is absent where the factory does not know it. */
  parts: { model: PartModel; material?: Material }[];
  fasteners: PartModel[];
  assembly: PlacedAssembly['levels'];
  problems: Problem[];
}

export function buildDesign(design: Design, factory: Factory, build: BuildParts): BuiltDesign {
  const resolved = resolveDesign(design);
  const placed = placeAssembly(design, resolved.parts);
  const problems = [...resolved.problems, ...placed.problems];
  const models = build([...resolved.parts, ...placed.fasteners]);
  const fasteners = models.splice(resolved.parts.length);
  const parts = models.map((model, p) => {
    try {
      return { model, material: materialOf(factory, design.parts[p].material) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push({ path: ['parts', p, 'material'], part: model.id, message: error.reason });
      return { model };
    }
  });
  return { parts, fasteners, assembly: placed.levels, problems };
}

/** The parts' solids, and the fasteners'. */
export const modelsOf = ({ parts, fasteners }: BuiltDesign): PartModel[] => [
  ...parts.map(({ model }) => model),
  ...fasteners,
];

export function assemblyOf(design: Design, factory: Factory, built: BuiltDesign): Assembly {
  const product = productOf(design, factory, built.assembly.get(undefined) ?? [], modelsOf(built));
  const materials = new Map(built.parts.map(({ model, material }) => [model, material]));
  const parts = product.members.flatMap((member) => {
    const material = materials.get(member.model);
    return member.fastener ? [] : handled(member, material ? massKg(material, member.model.volumeMm3) : 0);
  });
  const cell = cellFor(factory, parts, design.assemblyPlan?.cell);
  return { design, factory, product, parts, cell, materialOf: ({ model }) => materials.get(model) };
}

/** Errors first. */
export function findingsOf(design: Design, factory: Factory, built: BuiltDesign): Finding[] {
  const { parts } = built;
  const strays = unknownKeys(design).map(({ path, part = '', feature, message }): Finding => ({
    rule: 'unknown-key',
    severity: 'warning',
    part,
    features: feature === undefined ? [] : [feature],
    message: `The key at ${describePath(design, path)} ${message}`,
  }));
  const assumed = parts.flatMap(({ model, material }, p): Finding[] => {
    if (
      !material ||
      (design.parts[p].material ?? design.parts[p].equation ?? design.parts[p].fastener) !== undefined
    )
      return [];
    const message = `Part ${model.id} names no material, so ${material.name} is assumed.`;
    return [{ rule: 'no-material', severity: 'info', part: model.id, features: [], message }];
  });
  const reviews = parts.flatMap(({ model, material = factory.materials.at(0) }, p) =>
    material && !design.parts[p].fastener
      ? reviewPart(
          design,
          design.parts[p],
          jobOf({ model, factory, material, units: design.units ?? 'mm', quantity: 1 }),
        )
      : [],
  );
  const ofProduct = reviewProduct(assemblyOf(design, factory, built));
  return withDismissals(design, [
    ...importFindings(design, parts),
    ...reviews,
    ...ofProduct,
    ...strays,
    ...assumed,
  ]).sort((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity));
}
