/**
 * A round face with a fine finish and no tolerance. It is a seat or a journal, and its tolerance decides between
 * reaming, boring, turning and grinding. The limit is the finish, in µm Ra, from which the question is asked.
 */
import { settingOf } from '../../factory/lookup.ts';
import { along } from '../../maths/vector.ts';
import { sourceOf, type Critic, type Remark } from '../critic.ts';

const USUAL_FITS = { cut: ['H7', 'H9'], add: ['h7', 'f7'] };

export const missingTolerance: Critic = {
  rule: 'missing-tolerance',
  review: ({ model, factory, limit, length, remedy }) =>
    model.features.flatMap((feature, index): Remark[] => {
      const { shape, frame, op, finishRa = Infinity, tolerance, thread, detail } = feature;
      const isAsked = limit && finishRa <= limit.warning && !tolerance && !thread && detail !== 'counterbore';
      if (
        !isAsked ||
        shape.form !== 'round' ||
        op === 'intersect' ||
        model.surface.trianglesOf(index).length === 0
      )
        return [];
      const general = length(settingOf(factory, 'generalToleranceMm'));
      return [
        {
          about: feature,
          severity: finishRa <= limit.error ? 'error' : 'warning',
          text:
            `asks for Ra ${finishRa} but has no tolerance, so the plan sizes it only to ±${general}, and cannot tell ` +
            `whether to ${op === 'cut' ? 'ream, bore or hone' : 'turn or grind'} it. Give it a tolerance.`,
          mark: {
            lines: [
              [along(frame.origin, frame.x, -shape.radius), along(frame.origin, frame.x, shape.radius)],
            ],
            label: `Ø${length(2 * shape.radius)} ± ?`,
          },
          source: sourceOf(limit),
          fixes: USUAL_FITS[op].flatMap((fit) => remedy.set(fit, feature, { tolerance: fit })),
          asks: 'tolerance',
        },
      ];
    }),
};
