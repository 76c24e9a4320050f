/** What the recognisers give: the shapes that modelled features resolve to, each with the faces that it accounts for. */
import type { RecognisedKind } from '../design/features/recognised.ts';
import type { PlacedShape } from '../design/shapes/shape.ts';
import type { Patch } from './patches.ts';

export interface FoundShape extends PlacedShape {
  patches: Patch[];
}

export interface Found {
  kind: RecognisedKind;
  shapes: FoundShape[];
}

/** No later recogniser sees these faces as free. */
export function claim(shape: PlacedShape, patches: Patch[]): FoundShape {
  const free = [...new Set(patches)].filter(({ taken }) => !taken);
  for (const patch of free) patch.taken = true;
  return { ...shape, patches: free };
}
