/** Edits: each takes a design and gives a new one, sharing what did not change. */
import { produce } from 'immer';
import type { Site } from './features/feature-type.ts';
import { FEATURE_TYPES, type FeatureTypeName } from './features/index.ts';
import { namer } from './names.ts';
import { FORMAT_VERSION, type Design, type Part } from './schema.ts';
import type { Length } from './values.ts';

export function emptyDesign(material: string | undefined): Design {
  return {
    format: 'cde',
    version: FORMAT_VERSION,
    units: 'mm',
    parts: [{ id: 'part1', material, features: [] }],
  };
}

/** `hole1`, `hole2`, …: the first that is not taken. */
export const freshName = (stem: string, taken: string[]): string => namer(new Set(taken))(stem);

export function editPart(design: Design, partId: string, change: (part: Part) => void): Design {
  return produce(design, (draft) => {
    const part = draft.parts.find(({ id }) => id === partId);
    if (part) change(part);
  });
}

export function addFeature(
  design: Design,
  partId: string,
  type: FeatureTypeName,
  id: string,
  site: Site,
  place = Infinity,
): Design {
  const feature = FEATURE_TYPES[type].create?.(id, site);
  return editPart(design, partId, ({ features }) => feature && features.splice(place, 0, feature));
}

export function deleteFeature(design: Design, partId: string, featureId: string): Design {
  const without = editPart(design, partId, (part) => {
    part.features = part.features.filter(({ id }) => id !== featureId);
  });
  return produce(without, (draft) => redirectDismissals(draft, 'features', partId, featureId));
}

/**
 * In a draft, follows the renaming of a part's feature or of an instance of the product. With no new name it has been
 * deleted, and is forgotten, so that nothing which takes its name later has its findings hidden.
 */
export function redirectDismissals(
  draft: Design,
  list: 'features' | 'instances',
  partId: string | undefined,
  from: string,
  to?: string,
): void {
  if (!draft.dismissed) return;
  const isMeant = (name: string): boolean =>
    name === from || (list === 'instances' && name.startsWith(`${from}/`));
  draft.dismissed = draft.dismissed.filter((dismissal) => {
    const names = dismissal[list];
    if (!names?.some(isMeant) || (list === 'features' && dismissal.part !== partId)) return true;
    const now = names.flatMap((name) =>
      !isMeant(name) ? name : to === undefined ? [] : to + name.slice(from.length),
    );
    dismissal[list] = now;
    return now.length > 0;
  });
  if (draft.dismissed.length === 0) delete draft.dismissed;
}

/** Sets keys of a feature; `undefined` removes one, which restores its default. */
export function setFeature(
  design: Design,
  partId: string,
  featureId: string,
  values: Record<string, unknown>,
): Design {
  return editPart(design, partId, (part) => {
    const feature = part.features.find(({ id }) => id === featureId);
    if (!feature) return;
    for (const [key, value] of Object.entries(values)) {
      if (value === undefined) delete feature[key];
      else if (JSON.stringify(value) !== JSON.stringify(feature[key])) feature[key] = value;
    }
  });
}

export function setParameter(design: Design, name: string, value: Length | undefined): Design {
  return produce(design, (draft) => {
    if (value === undefined) delete draft.parameters?.[name];
    else (draft.parameters ??= {})[name] = value;
  });
}
