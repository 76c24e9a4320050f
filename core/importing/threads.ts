/** CAD files do not say which holes are tapped. One that a screw stands in, and that is too small to clear it, is. */
import { placeAssembly } from '../assembly/placement.ts';
import { setFeature } from '../design/edits.ts';
import { resolveDesign } from '../design/resolve.ts';
import type { Design } from '../design/schema.ts';
import { leastBoreMm, parseThread } from '../factory/threads.ts';
import { toLocal, within } from '../maths/frame.ts';
import { along, parallel } from '../maths/vector.ts';

const SAME_MM = 0.05;

export function withThreads(design: Design): Design {
  if (!design.parts.some(({ fastener }) => fastener?.thread)) return design;
  const { parts } = resolveDesign(design);
  const placed = placeAssembly(design, parts).levels.get(undefined) ?? [];
  const holes = placed.flatMap(({ part, frame, fastener }) =>
    (fastener ? [] : (parts.find(({ id }) => id === part)?.features ?? [])).flatMap(
      ({ id, type, detail, shape, through, frame: own }) =>
        type === 'hole' && !detail && shape.form === 'round'
          ? { part, id, shape, through, axis: within(frame, own) }
          : [],
    ),
  );
  let result = design;
  for (const { fastener, frame } of placed) {
    const { type, thread, lengthMm = 0 } = fastener ?? {};
    if (!thread || (type !== 'screw' && type !== 'bolt')) continue;
    const size = parseThread(thread);
    for (const { part, id, shape, through, axis } of holes) {
      const [[x, y, from], [, , to]] = [0, shape.length].map((z) =>
        toLocal(frame, along(axis.origin, axis.z, z)),
      );
      const holdsIt =
        parallel(axis.z, frame.z) &&
        Math.hypot(x, y) < SAME_MM &&
        Math.min(from, to) < lengthMm - SAME_MM &&
        Math.max(from, to) > SAME_MM;
      // A hole of the screw's own size may be a close clearance, unless it is blind.
      const suits =
        2 * shape.radius > leastBoreMm(size) &&
        2 * shape.radius < size.majorMm + (through ? -SAME_MM : SAME_MM);
      if (holdsIt && suits) result = setFeature(result, part, id, { thread: size.name });
    }
  }
  return result;
}
