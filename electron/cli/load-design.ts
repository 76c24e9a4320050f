/** Reads, builds and plans a design for a command. Whatever the window would mark as broken is refused here. */
import { buildDesign, type BuildParts, type BuiltDesign } from '../../core/analysis/check.ts';
import { planDesign, type DesignPlan } from '../../core/analysis/plan.ts';
import { describePath, locate } from '../../core/design/file.ts';
import type { Design } from '../../core/design/schema.ts';
import { withMachinesDown } from '../../core/factory/lookup.ts';
import type { Factory } from '../../core/factory/schema.ts';
import { isSetsFile, readDesignFile } from '../../core/formats/designs.ts';
import { PartBuilder } from '../../core/geometry/build.ts';
import { loadKernel } from '../../core/geometry/kernel.ts';
import { at, InputError } from '../../core/input/errors.ts';
import { parseRules } from '../../core/rules/pack.ts';
import { openFactory } from '../host/factories.ts';
import { readText } from '../host/files.ts';
import { shippedRules } from '../host/library.ts';
import type { CommonOptions } from './command.ts';
import { RESOURCES, vendored } from './installation.ts';

export interface LoadedDesign {
  design: Design;
  factory: Factory;
  built: BuiltDesign;
  build: BuildParts;
}

export interface PlanOptions extends CommonOptions {
  quantity?: number;
  rules?: string[];
  down?: string[];
}

export async function loadDesign(file: string, options: CommonOptions): Promise<LoadedDesign> {
  const text = await readText(file);
  const design = at({ file }, () => readDesignFile(file, text));
  const factory = openFactory(RESOURCES, options.factory);
  const { build } = new PartBuilder(await loadKernel(vendored('manifold.wasm')));
  const built = buildDesign(design, factory, build);
  const errors = built.problems.slice(0, 20).map(
    ({ path, message }) =>
      new InputError(message, {
        file,
        ...(isSetsFile(file) ? { where: describePath(design, path) } : locate(text, path)),
      }),
  );
  if (errors.length > 0) throw new InputError(errors.map(({ message }) => message).join('\n'));
  return { design, factory, built, build };
}

export async function loadPlan(
  file: string,
  options: PlanOptions,
): Promise<{ design: Design; plan: DesignPlan }> {
  const { design, factory, built } = await loadDesign(file, options);
  const sources = options.rules
    ? await Promise.all(options.rules.map(async (name) => ({ name, text: await readText(name) })))
    : shippedRules(RESOURCES);
  const working = at({ where: '--down' }, () => withMachinesDown(factory, options.down ?? []));
  const plan = at({ file }, () =>
    planDesign(design, working, built, parseRules(sources), options.quantity ?? 1),
  );
  return { design, plan };
}
