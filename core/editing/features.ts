/** Edits of the feature tree that keep its references whole. */
import { produce } from 'immer';
import { editPart, redirectDismissals } from '../design/edits.ts';
import type { Feature } from '../design/features/index.ts';
import type { Design } from '../design/schema.ts';
import { InputError } from '../input/errors.ts';
import { redirectPins } from './pins.ts';
import { redirect, usesBy, usesOfFeatures } from './uses.ts';

export function insertFeature(design: Design, partId: string, feature: Feature, place = Infinity): Design {
  return editPart(design, partId, ({ features }) => features.splice(place, 0, feature));
}

export function renameFeature(design: Design, partId: string, from: string, to: string): Design {
  return produce(design, (draft) => {
    const features = draft.parts.find(({ id }) => id === partId)?.features ?? [];
    if (features.some(({ id }) => id === to)) throw new InputError(`There is a feature "${to}" already.`);
    redirect(usesOfFeatures(draft, partId), from, to);
    redirectDismissals(draft, 'features', partId, from, to);
    for (const part of draft.parts) if (part.id === partId) redirectPins(part, from, to);
    for (const feature of features) if (feature.id === from) feature.id = to;
  });
}

/** Refuses to carry a feature past one that it depends on, or that depends on it. */
export function moveFeature(design: Design, partId: string, featureId: string, to: number): Design {
  return editPart(design, partId, ({ features }) => {
    const from = features.findIndex(({ id }) => id === featureId);
    if (from < 0 || to < 0 || to >= features.length || to === from) return;
    const passed = to < from ? features.slice(to, from) : features.slice(from + 1, to + 1);
    for (const other of passed) {
      const [earlier, later] = to < from ? [other, features[from]] : [features[from], other];
      if (usesBy(later).some(({ used }) => used === earlier.id))
        throw new InputError(`${later.id} must stay after ${earlier.id}, which it depends on.`);
    }
    features.splice(to, 0, ...features.splice(from, 1));
  });
}
