/** Ring grooves: a floor between two walls that face each other, all on one axis, round a shaft, in a bore or in a face. */
import { sum } from '../maths/collections.ts';
import { isAcross, ringOf, ringShape, shareOf, type Axis, type Ring } from './axes.ts';
import { claim, type Found } from './found.ts';
import { isKind, SMOOTH, type Patch, type Solid } from './patches.ts';

/** A neck that is longer than this, and than half its diameter, is turned as a diameter. */
const WIDEST_MM = 8;

/** The faces that rise from a floor, and the fillets at their feet. */
function wallsOf(floor: Patch, { frame, rings }: Axis): { walls: Ring[]; fillets: Patch[] } {
  const isOwn = (patch: Patch): boolean => rings.some((ring) => ring.patch === patch);
  const fillets = [...floor.borders]
    .filter(([patch, { bend }]) => isKind(patch, 'torus') && patch.hollow && isOwn(patch) && bend < SMOOTH)
    .map(([patch]) => patch);
  const rising = [...floor.borders].filter(([, { bend }]) => bend < -60).map(([patch]) => patch);
  // A flat wall is a ring: its other edge is on the axis too.
  const isRing = ({ borders }: Patch): boolean =>
    sum(borders, ([other, { lengthMm }]) =>
      other === floor || fillets.includes(other) ? 0 : isOwn(other) ? lengthMm : -lengthMm,
    ) > 0;
  const walls = [...new Set([...rising, ...fillets.flatMap((fillet) => [...fillet.borders.keys()])])].filter(
    (patch) =>
      isKind(floor, 'plane')
        ? isKind(patch, 'cylinder') && isOwn(patch)
        : isAcross(patch, frame) && isRing(patch),
  );
  return { walls: walls.map((patch) => ringOf(frame, patch)), fillets };
}

function grooveOn(solid: Solid, axis: Axis, floor: Ring): Found[] {
  const { patch } = floor;
  const { walls, fillets } = wallsOf(patch, axis);
  if (patch.taken || walls.length !== 2 || shareOf(solid, axis.frame, [patch]) < 0.7) return [];
  const [a, b] = walls;
  const inFace = isKind(patch, 'plane');
  const isUp = floor.from < a.to - 2 * solid.withinMm;
  const [inner, outer, from, to] = inFace
    ? [
        Math.min(a.inner, b.inner),
        Math.max(a.outer, b.outer),
        isUp ? floor.from : Math.max(a.from, b.from),
        isUp ? Math.min(a.to, b.to) : floor.to,
      ]
    : [
        patch.hollow ? Math.max(a.inner, b.inner) : floor.inner,
        patch.hollow ? floor.outer : Math.min(a.outer, b.outer),
        Math.min(a.from, b.from),
        Math.max(a.to, b.to),
      ];
  const isWide = inFace
    ? outer - inner > Math.max(WIDEST_MM, inner)
    : !patch.hollow && to - from > Math.max(WIDEST_MM, inner);
  if (
    isWide ||
    outer - inner < solid.withinMm ||
    to - from < solid.withinMm ||
    (inFace && a.patch.hollow === b.patch.hollow)
  )
    return [];
  // A chamfered lip leaves a wall short; a shoulder goes on beyond the groove, and is not its own.
  const slack = 3 * solid.withinMm + (inFace ? to - from : outer - inner) / 2;
  const own = walls.filter(
    (wall) =>
      wall.inner > inner - slack &&
      wall.outer < outer + slack &&
      wall.from > from - slack &&
      wall.to < to + slack,
  );
  const shape = ringShape(inner, outer, from, to);
  return [
    {
      kind: 'groove',
      shapes: [
        claim({ op: 'cut', frame: axis.frame, shape, detail: 'groove' }, [
          patch,
          ...fillets,
          ...own.map((wall) => wall.patch),
        ]),
      ],
    },
  ];
}

export function groovesOf(solid: Solid, axes: Axis[]): Found[] {
  return axes.flatMap((axis) => {
    const cylinders = axis.rings.filter(({ patch }) => isKind(patch, 'cylinder'));
    const flats = new Set(
      axis.rings.flatMap(({ patch }) =>
        [...patch.borders.keys()].filter((other) => isAcross(other, axis.frame)),
      ),
    );
    const floors = [
      ...cylinders,
      ...(cylinders.length > 1 ? [...flats].map((patch) => ringOf(axis.frame, patch)) : []),
    ];
    return floors.flatMap((floor) => grooveOn(solid, axis, floor));
  });
}
