/**
 * A tolerance or a finish beyond every process that could make the feature, or one that takes an abrasive process.
 * The limits are ISO 286 grades: finer than these is a warning or an error, whatever the shop could hold.
 */
import type { ResolvedFeature } from '../../design/resolve.ts';
import { localBounds } from '../../design/shapes/space.ts';
import { calloutOf } from '../../design/tolerance.ts';
import { inUnits } from '../../design/units.ts';
import { gradeWidthMm, toleranceWidthMm } from '../../factory/fits.ts';
import { machinesFor } from '../../factory/lookup.ts';
import type { Row } from '../../factory/schema.ts';
import { least } from '../../maths/collections.ts';
import { toWorld } from '../../maths/frame.ts';
import { isTurned } from '../../process/finders/cut.ts';
import { fitSizeMm } from '../../process/limits.ts';
import { gradeOf } from '../../process/tooling.ts';
import { judgeLeast, sourceOf, type Critic, type Remark, type Review } from '../critic.ts';

type Process = Row<'processes'>;

/** The processes that can give such a face its size: those with a cutting edge, and those that can follow them. */
function namesFor(review: Review, feature: ResolvedFeature): { cutting: string[]; abrasive: string[] } {
  const isRound = feature.shape.form === 'round';
  if (feature.op === 'cut' && isRound)
    return { cutting: ['drill', 'ream', 'bore'], abrasive: ['hone', 'grind-inner'] };
  if (isTurned(review, feature)) return { cutting: ['turn'], abrasive: isRound ? ['grind-outer'] : [] };
  // A wheel reaches the outside of the block, and nothing inside a pocket.
  return {
    cutting: ['mill'],
    abrasive: feature === review.model.features[0] && feature.shape.form === 'block' ? ['grind'] : [],
  };
}

function judge(review: Review, feature: ResolvedFeature): Remark[] {
  const { factory, limit, remedy, units } = review;
  const { min, max } = localBounds(feature.shape);
  const sizeMm = fitSizeMm(review.model, feature);
  const { tolerance, finishRa = Infinity } = feature;
  const grade = gradeOf(feature, sizeMm) ?? Infinity;
  const run = (names: string[]): Process[] =>
    factory.processes.filter(({ name }) => names.includes(name) && machinesFor(factory, name).length > 0);
  const names = namesFor(review, feature);
  const [cutting, all] = [run(names.cutting), run([...names.cutting, ...names.abrasive])];
  const [finest, smoothest] = [
    least(all, ({ bestGrade }) => bestGrade),
    least(all, ({ bestRaUm }) => bestRaUm),
  ];
  const usual = least(cutting, ({ bestGrade, bestRaUm }) => bestGrade + bestRaUm / 100);
  if (!finest || !smoothest || !usual) return [];

  const plusMinus = (mm: number): string => `±${inUnits(mm, units)} ${units}`;
  const easyGrade = Math.max(usual.bestGrade, limit?.warning ?? 0);
  const halfMm = gradeWidthMm(easyGrade, sizeMm) / 2;
  const eased =
    tolerance && 'letter' in tolerance
      ? `${tolerance.letter}${easyGrade}`
      : Math.ceil(inUnits(1e4 * halfMm, units)) / 1e4;
  const easedText = typeof eased === 'string' ? eased : `±${eased} ${units}`;
  const asked =
    tolerance && 'letter' in tolerance
      ? `${tolerance.letter}${grade}`
      : tolerance && `${calloutOf(tolerance, units)} ${units}, IT${grade}`;
  const remark = (
    severity: Remark['severity'],
    source: Remark['source'],
    fault: string,
    isFinish = false,
  ): Remark[] => [
    {
      about: feature,
      severity,
      text: `asks for ${isFinish ? `Ra ${finishRa}` : asked}; ${fault}. Ease it to ${isFinish ? `Ra ${usual.bestRaUm}` : easedText} if the design allows.`,
      mark: {
        lines: [[toWorld(feature.frame, [min[0], 0, 0]), toWorld(feature.frame, [max[0], 0, 0])]],
        label: isFinish ? `Ra ${finishRa}` : (asked ?? ''),
      },
      source,
      fixes: isFinish
        ? remedy.set(`Ease to Ra ${usual.bestRaUm}`, feature, { finish: usual.bestRaUm })
        : remedy.set(`Ease to ${easedText}`, feature, { tolerance: eased }),
    },
  ];
  const rowOf = ({ name }: Process): Remark['source'] => ({ table: 'processes', row: name });

  if (grade < finest.bestGrade) {
    const held = plusMinus(gradeWidthMm(finest.bestGrade, sizeMm) / 2);
    return remark(
      'error',
      rowOf(finest),
      `the best that this shop can do there is to ${finest.name} to IT${finest.bestGrade}, ${held} at this size`,
    );
  }
  if (finishRa < smoothest.bestRaUm)
    return remark(
      'error',
      rowOf(smoothest),
      `the best that this shop can do there is to ${smoothest.name} to Ra ${smoothest.bestRaUm}`,
      true,
    );
  const able = all
    .filter(({ bestGrade }) => bestGrade <= grade)
    .flatMap(({ name }) => machinesFor(factory, name));
  const truest = least(able, ({ accuracyMm }) => accuracyMm);
  // A reamer's size is its own, whatever the machine.
  const isSetByMachine = tolerance && !names.cutting.includes('ream');
  if (truest && isSetByMachine && toleranceWidthMm(tolerance, sizeMm) / 2 < truest.accuracyMm - 1e-9)
    return remark(
      'error',
      { table: 'machines', row: truest.name },
      `your truest machine for it, the ${truest.name}, holds ${plusMinus(truest.accuracyMm)}`,
    );
  const severity = judgeLeast(grade, limit);
  const extra =
    grade < usual.bestGrade
      ? `, and it adds an operation: this shop can ${usual.name} only to IT${usual.bestGrade}`
      : '';
  if (severity && limit)
    return remark(
      severity,
      sourceOf(limit),
      `finer than IT${limit.warning} is slow to make and to gauge${extra}`,
    );
  if (grade < usual.bestGrade)
    return remark(
      'info',
      rowOf(usual),
      `this shop can ${usual.name} only to IT${usual.bestGrade}, so it must be ground or honed as well`,
    );
  return cutting.some(({ bestRaUm }) => bestRaUm <= finishRa)
    ? []
    : remark(
        'info',
        rowOf(usual),
        `this shop can ${usual.name} only to Ra ${usual.bestRaUm}, so it must be ground or honed as well`,
        true,
      );
}

export const toleranceTooTight: Critic = {
  rule: 'tolerance-too-tight',
  review(review) {
    const { features, surface } = review.model;
    return features.flatMap((feature, index) =>
      (feature.tolerance ?? feature.finishRa) && !feature.thread && surface.trianglesOf(index).length > 0
        ? judge(review, feature)
        : [],
    );
  },
};
