/** From a closed mesh to the features that a designer would have modelled. Each recogniser takes what the earlier left. */
import { range } from '../maths/collections.ts';
import { centreOf, sizeOf, WORLD } from '../maths/frame.ts';
import { AXES, dot, type Vec3 } from '../maths/vector.ts';
import { axesOf } from './axes.ts';
import { blendsOf } from './blends.ts';
import { claim, type Found, type FoundShape } from './found.ts';
import { groovesOf } from './grooves.ts';
import { holesOf } from './holes.ts';
import { isKind, isOpenTo, runsAlong, type Patch, type Solid } from './patches.ts';
import { pocketsOf } from './pockets.ts';
import { bossesOf, turnedOf, turningAxis } from './turned.ts';

export interface Recognised {
  /** The block round the part, or the largest diameter of a turned one. */
  body: FoundShape;
  found: Found[];
}

function blockOf({ bounds, patches, withinMm }: Solid): FoundShape {
  const [[x, y], [length, width, height]] = [centreOf(bounds), sizeOf(bounds)];
  const onBlock = ({ points }: Patch): boolean =>
    range(3).some((axis) =>
      [bounds.min, bounds.max].some((side) =>
        points.every((point) => Math.abs(point[axis] - side[axis]) < 3 * withinMm),
      ),
    );
  return claim(
    {
      op: 'add',
      frame: { ...WORLD, origin: [x, y, bounds.min[2]] },
      shape: { form: 'block', length: height, size: [length, width], cornerRadius: 0 },
      names: { start: 'bottom', end: 'top' },
    },
    patches.filter(onBlock),
  );
}

/** The faces that are left and that the side or the end of a mill makes, from one of the block's six sides. */
function outlineOf(solid: Solid, block: FoundShape): Found[] {
  const free = solid.patches.filter(({ taken, area }) => !taken && area > 0);
  const isSquareTo = (patch: Patch, way: Vec3): boolean =>
    runsAlong(patch, way) || (isKind(patch, 'plane') && dot(way, patch.fit.axis) > 0.9999);
  const faces = free.filter((patch) =>
    Object.values(AXES).some((way) => isSquareTo(patch, way) && isOpenTo(solid, patch, way)),
  );
  return faces.length > 0 ? [{ kind: 'profile', shapes: [claim(block, faces)] }] : [];
}

/** The features come in the order in which they would be modelled. */
export function recognise(solid: Solid): Recognised {
  const axes = axesOf(solid);
  const axis = turningAxis(solid, axes);
  const grooves = groovesOf(solid, axes);
  const holes = holesOf(solid, axes);
  const turned = axis && turnedOf(solid, axis);
  const body = turned?.body ?? blockOf(solid);
  const added = turned?.found ?? bossesOf(solid, axes);
  const standing = new Set(
    [body, ...added.flatMap(({ shapes }) => shapes)]
      .flatMap(({ patches }) => patches)
      .filter((patch) => isKind(patch, 'cylinder')),
  );
  const pockets = pocketsOf(solid, standing);
  const blends = blendsOf(solid);
  const outline = turned ? [] : outlineOf(solid, body);
  return { body, found: [...added, ...outline, ...pockets, ...holes, ...grooves, ...blends] };
}
