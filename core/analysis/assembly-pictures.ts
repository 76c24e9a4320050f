/** The assembly's sheet with a picture of each step: the work as it is held, and in blue what comes down into it. */
import type { AssemblyRoute } from '../assembly/operations.ts';
import { Surface } from '../geometry/surface.ts';
import { boundsOf, centreOf, cornersOf, frameAlong, toWorld } from '../maths/frame.ts';
import { along, negate, type Vec3 } from '../maths/vector.ts';
import { draw, FRESH, lookingDown, PLAIN, type Colour, type Drawn } from '../sheets/drawing.ts';
import { setupsOf, type PartSheet } from '../sheets/route-sheet.ts';
import { modelsOf, type BuiltDesign } from './check.ts';

const PATH: Colour = [26, 98, 197];
const SPIKE = Uint32Array.of(0, 1, 2, 0, 3, 1, 1, 3, 2, 2, 3, 0);

/** A thin spike that points from where a part is drawn to where it goes. */
function pathTo(to: Vec3, up: Vec3, lengthMm: number): Drawn {
  const half = lengthMm / 120;
  const corners = [half, 0, lengthMm, -half, half, lengthMm, -half, -half, lengthMm, 0, 0, 0];
  return {
    surface: new Surface(Float32Array.from(corners), SPIKE, new Uint32Array(4)),
    colours: [PATH],
    frame: frameAlong(to, up),
  };
}

export function withStepPictures(sheet: PartSheet, { moves }: AssemblyRoute, built: BuiltDesign): PartSheet {
  const models = new Map(modelsOf(built).map((model) => [model.id, model]));
  const colours = [PLAIN];
  const placed = new Map(
    (built.assembly.get(undefined) ?? []).flatMap(({ path, part, frame }) => {
      const model = models.get(part);
      return model?.surface.triangleCount ? [[path, { ...model, frame, colours }] as const] : [];
    }),
  );
  let work: Drawn[] = [];
  const lines = sheet.lines.map((line, i) => {
    const { steps, approachMm } = moves[i];
    const [{ isBase, direction }] = steps;
    const up = negate(direction);
    const each = steps.map(({ parts }) => parts.flatMap((path) => placed.get(path) ?? []));
    const [pieces, liftMm] = [each.flat(), isBase ? 0 : approachMm];
    const coming = pieces.map(({ surface, frame }) => ({
      surface,
      frame: { ...frame, origin: along(frame.origin, up, liftMm) },
      colours: [FRESH],
    }));
    const paths = (isBase ? [] : each).map((some) => {
      const corners = some.flatMap(({ bounds, frame }) =>
        cornersOf(bounds).map((corner) => toWorld(frame, corner)),
      );
      return pathTo(centreOf(boundsOf(corners)), up, liftMm);
    });
    if (isBase) work = [];
    const picture = draw([...work, ...coming, ...paths], lookingDown(up));
    work.push(...pieces);
    return { ...line, picture };
  });
  return {
    ...sheet,
    lines,
    setups: setupsOf(lines),
    picture: draw([...placed.values()], lookingDown([0, 0, 1])),
  };
}
