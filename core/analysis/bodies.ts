/** The solids that an export holds: one part as modelled, or the whole product as assembled. */
import type { Design } from '../design/schema.ts';
import type { Body } from '../formats/meshes/write.ts';
import { didYouMean, InputError } from '../input/errors.ts';
import { WORLD } from '../maths/frame.ts';
import { modelsOf, type BuiltDesign } from './check.ts';

/** Without a part or an assembly, every part is given as modelled. */
export function bodiesOf(design: Design, built: BuiltDesign, partId?: string): Body[] {
  const ids = design.parts.map(({ id }) => id);
  if (partId !== undefined && !ids.includes(partId))
    throw new InputError(`there is no part "${partId}"${didYouMean(partId, ids)}`);
  const placed = partId === undefined ? (built.assembly.get(undefined) ?? []) : [];
  const models = modelsOf(built);
  const wanted =
    placed.length > 0
      ? placed
      : (partId === undefined ? ids : [partId]).map((id) => ({ path: id, part: id, frame: WORLD }));
  const bodies = wanted.flatMap(({ path, part, frame }) => {
    const surface = models.find(({ id }) => id === part)?.surface;
    return surface?.triangleCount
      ? { name: path, surface, frame, colour: design.parts.find(({ id }) => id === part)?.colour }
      : [];
  });
  if (bodies.length === 0) throw new InputError('there is no solid to export');
  return bodies;
}
