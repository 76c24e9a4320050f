/** Reads, builds and plans a design for a command. Whatever the window would mark as broken is refused here. */
import { buildDesign, type BuildParts, type BuiltDesign } from '../../core/analysis/check.ts';
import { planDesign, type DesignPlan } from '../../core/analysis/plan.ts';
import { describePath, locate } from '../../core/design/file.ts';
import type { Design, Path } from '../../core/design/schema.ts';
import { materialOf, withMachinesDown } from '../../core/factory/lookup.ts';
import type { Factory } from '../../core/factory/schema.ts';
import { isSetsFile, readDesignFile } from '../../core/formats/designs.ts';
import { formatOf, IMPORT_FORMATS, TASK_FORMATS } from '../../core/formats/names.ts';
import { PartBuilder } from '../../core/geometry/build.ts';
import { loadKernel, type Kernel } from '../../core/geometry/kernel.ts';
import { at, InputError, type Place } from '../../core/input/errors.ts';
import type { Frame } from '../../core/maths/frame.ts';
import { parseRules, type RulePack } from '../../core/rules/pack.ts';
import { openFactory } from '../host/factories.ts';
import { dataFolder } from '../host/data-folder.ts';
import { readText } from '../host/files.ts';
import { shopRules } from '../host/rules.ts';
import type { CommonOptions } from './command.ts';
import { RESOURCES, vendored } from './installation.ts';

export interface LoadedDesign {
  design: Design;
  factory: Factory;
  built: BuiltDesign;
  build: BuildParts;
  kernel: Kernel;
  /** That of `--quantity`, or else the design's own. */
  quantity: number;
}

export interface PlanOptions extends CommonOptions {
  quantity?: number;
  rules?: string[];
  addRules?: string[];
  down?: string[];
  trace?: boolean;
}

/** `--material` takes the place of each part's own. */
const madeOf = (design: Design, material: string | undefined): Design =>
  material === undefined ? design : { ...design, parts: design.parts.map((part) => ({ ...part, material })) };

/** `frame` is that of an earlier revision of an imported part. */
export async function loadDesign(
  file: string,
  options: CommonOptions & { quantity?: number },
  frame?: Frame,
): Promise<LoadedDesign> {
  if (formatOf(file, TASK_FORMATS))
    throw new InputError(
      'this is no design; "cde count" and "cde sequence" take tasks, and "cde factory import" takes tables',
      { file },
    );
  const format = formatOf(file, IMPORT_FORMATS);
  const text = format ? '' : await readText(file);
  const factory = openFactory(RESOURCES, options.factory);
  const material =
    options.material && at({ where: '--material' }, () => materialOf(factory, options.material).name);
  const kernel = await loadKernel(vendored('manifold.wasm'));
  const read = format
    ? await (
        await import('./load-import.ts')
      ).loadImport(file, format, kernel, { units: options.units, frame })
    : at({ file }, () => readDesignFile(file, text));
  const design = madeOf(read, material);
  const { build } = new PartBuilder(kernel);
  const built = at({ file }, () => buildDesign(design, factory, build));
  const placeOf = (path: Path): Place =>
    format || isSetsFile(file) ? { where: describePath(design, path) } : locate(text, path);
  const errors = built.problems
    .slice(0, 20)
    .map(({ path, message }) => new InputError(message, { file, ...placeOf(path) }));
  if (errors.length > 0) throw new InputError(errors.map(({ message }) => message).join('\n'));
  return { design, factory, built, build, kernel, quantity: options.quantity ?? design.quantity ?? 1 };
}

export async function loadRules({
  rules,
  addRules = [],
}: Pick<PlanOptions, 'rules' | 'addRules'> = {}): Promise<RulePack> {
  const given = await Promise.all(
    [...(rules ?? []), ...addRules].map(async (name) => ({ name, text: await readText(name) })),
  );
  return parseRules([...(rules ? [] : shopRules(RESOURCES, dataFolder())), ...given]);
}

export interface LoadedPlan extends LoadedDesign {
  plan: DesignPlan;
  /** With another batch, or with the machines that `--down` names up again. */
  replan(change: { quantity?: number; allUp?: boolean }): DesignPlan;
}

export async function loadPlan(file: string, options: PlanOptions): Promise<LoadedPlan> {
  const loaded = await loadDesign(file, options);
  const { design, factory, built } = loaded;
  const pack = await loadRules(options);
  const working = at({ where: '--down' }, () => withMachinesDown(factory, options.down ?? []));
  const replan: LoadedPlan['replan'] = ({ quantity = loaded.quantity, allUp }) =>
    at({ file }, () => planDesign(design, allUp ? factory : working, built, pack, quantity, options.trace));
  return { ...loaded, factory: working, plan: replan({}), replan };
}
