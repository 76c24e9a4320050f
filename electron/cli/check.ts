/** `cde check`: the critics' findings. */
import { buildDesign, findingsOf } from '../../core/analysis/check.ts';
import { planDesign, type DesignPlan } from '../../core/analysis/plan.ts';
import { describeSaving, savingOf, type Saving } from '../../core/analysis/saving.ts';
import { isStanding } from '../../core/critics/dismissals.ts';
import {
  describeSource,
  SEVERITIES,
  type Finding,
  type Fix,
  type Severity,
} from '../../core/critics/finding.ts';
import type { Feature } from '../../core/design/features/index.ts';
import { piecesOf } from '../../core/design/pieces.ts';
import type { Design, Part } from '../../core/design/schema.ts';
import { localBounds } from '../../core/design/shapes/space.ts';
import { rounded } from '../../core/design/units.ts';
import { massKg } from '../../core/factory/lookup.ts';
import type { PartModel } from '../../core/geometry/build.ts';
import { counted } from '../../core/maths/words.ts';
import type { RulePack } from '../../core/rules/pack.ts';
import type { CommonOptions, Report } from './command.ts';
import { loadDesign, loadRules, type LoadedDesign } from './load-design.ts';

interface CheckOptions extends CommonOptions {
  failOn: Severity;
  savings?: boolean;
  quantity?: number;
}

type Priced = Omit<Finding, 'mark' | 'fixes'> & { fixes: (Fix & { saving?: Saving })[] };

/** A recognised feature is given as the type that it would be modelled as. */
function featureOf(feature: Feature, part: Part, model: PartModel): object[] {
  const { id } = feature;
  const shapes = model.features.filter((shape) => shape.id === id);
  if (shapes.length === 0) return [];
  const [{ shape, thread, source, type, found }] = shapes;
  const isRound = source === id && (shape.form === 'round' || type === 'hole');
  const isNumbered = part.features.some(
    (other) => other.id === found?.body && other.type === 'import' && other.numbered,
  );
  return [
    {
      id,
      type: feature.type === 'recognised' ? feature.kind : feature.type,
      diameter: isRound ? rounded(2 * localBounds(shape).max[0], 6) : undefined,
      thread: isRound ? thread?.name : undefined,
      faces: isNumbered ? shapes.flatMap((each) => each.found?.faces ?? []).sort((a, b) => a - b) : undefined,
    },
  ];
}

function partsOf({
  design,
  built,
}: LoadedDesign): { id: string; volume: number; quantity: number; features: object[] }[] {
  const pieces = piecesOf(design);
  return built.parts.map(({ model, material }, p) => ({
    id: model.id,
    volume: rounded(model.volumeMm3, 3),
    quantity: pieces.get(model.id) ?? 1,
    mass: material && rounded(massKg(material, model.volumeMm3), 6),
    bounds: model.bounds,
    fastener: design.parts[p].fastener,
    features: design.parts[p].features.flatMap((feature) => featureOf(feature, design.parts[p], model)),
  }));
}

function pricerFor({ design, factory, build, quantity }: LoadedDesign, pack: RulePack): (fix: Fix) => Saving {
  const plan = (other: Design): DesignPlan =>
    planDesign(other, factory, buildDesign(other, factory, build), pack, quantity);
  const before = plan(design);
  return (fix) => savingOf(design, before, fix, plan);
}

function linesOf({ severity, rule, part, message, source, fixes, dismissed }: Priced): string[] {
  const line = `${dismissed === undefined ? severity : 'dismissed'} [${rule}] ${part && `${part}: `}${message}`;
  if (dismissed !== undefined) return [line, `    because: ${dismissed}`];
  return [
    source ? `${line} (${describeSource(source)})` : line,
    ...fixes.flatMap(({ label, saving }) =>
      saving ? `    ${label}: ${describeSaving(saving) || 'costs the same'}` : [],
    ),
  ];
}

export async function check(file: string, options: CheckOptions): Promise<Report> {
  const loaded = await loadDesign(file, options);
  const price = options.savings ? pricerFor(loaded, await loadRules()) : undefined;
  const all = findingsOf(loaded.design, loaded.factory, loaded.built).map(
    ({ mark: _drawn, fixes = [], ...finding }): Priced => ({
      ...finding,
      fixes: fixes.map((fix) => ({ ...fix, saving: isStanding(finding) ? price?.(fix) : undefined })),
    }),
  );
  const [parts, findings, dismissed] = [
    partsOf(loaded),
    all.filter(isStanding),
    all.filter((finding) => !isStanding(finding)),
  ];
  const tally = (severity: Severity): number =>
    findings.filter((finding) => finding.severity === severity).length;
  return {
    json: { parts, findings, dismissed },
    lines: [
      ...parts.map(
        ({ id, volume, features }) =>
          `${id}: ${counted(features.length, 'feature')}, ${Math.round(volume)} mm³`,
      ),
      ...[...findings, ...dismissed].flatMap(linesOf),
      `errors: ${tally('error')}, warnings: ${tally('warning')}${dismissed.length > 0 ? `, dismissed: ${dismissed.length}` : ''}`,
    ],
    sound: SEVERITIES.slice(0, SEVERITIES.indexOf(options.failOn) + 1).every(
      (severity) => tally(severity) === 0,
    ),
  };
}
