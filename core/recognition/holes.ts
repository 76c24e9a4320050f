/**
 * Holes. The hollow cylinders of one radius on one axis are a bore, however many faces and crossings part them.
 * What closes a bore's end is its floor; a wider bore whose floor it enters is its counterbore; and a cone that
 * widens from its end is a countersink.
 */
import { coneLoop } from '../design/shapes/loop.ts';
import type { PlacedShape } from '../design/shapes/shape.ts';
import { localBounds } from '../design/shapes/space.ts';
import { groupBy, least } from '../maths/collections.ts';
import { frameAlong, grown, toLocal, toWorld, type Frame } from '../maths/frame.ts';
import { dot, scale, type Vec3 } from '../maths/vector.ts';
import { coneOn, isAcross, ringOf, ringShape, shareOf, type Axis, type Ring } from './axes.ts';
import { claimBlend } from './blends.ts';
import { senseOf } from './fitting.ts';
import { claim, type Found, type FoundShape } from './found.ts';
import { isClear, isKind, type Patch, type Solid } from './patches.ts';
import { liesOn } from './surfaces.ts';

/** With less of a wall than this, it is the end of a slot or the corner of a pocket. */
const LEAST_SHARE = 0.56;
/** In diameters: across more air than this, two walls are drilled from their own sides. */
const WIDEST_GAP = 4;
/** In diameters of its hole: a wider bore is a hole in its own right. */
const WIDEST_COUNTERBORE = 3;
/** A cone between two bores is a drill's point from this half angle up, and below it a countersink. */
const POINT_RADIANS = (55 * Math.PI) / 180;
const LARGEST_CHAMFER_MM = 1.01;
const MAX_SCRAP_POINTS = 200;

/** 1 for the end at `to`, and −1 for the end at `from`. */
type End = 1 | -1;
const ENDS: End[] = [1, -1];

interface Bore {
  radius: number;
  from: number;
  to: number;
  walls: Patch[];
  /** What closes an end, and the height of its point. */
  floors: Map<End, { patches: Patch[]; point: number }>;
  /** The bores that are counterbores of this one, by the end that they stand at. */
  heads: Map<End, Bore>;
  isHead?: boolean;
  fillets: Patch[];
}

const endOf = (span: { from: number; to: number }, end: End): number => (end > 0 ? span.to : span.from);

function moveEnd(bore: Bore, end: End, z: number): void {
  if (end * (z - endOf(bore, end)) > 0) bore[end > 0 ? 'to' : 'from'] = z;
}

class HoleFinder {
  private readonly solid: Solid;
  private readonly frame: Frame;
  private readonly rings: Ring[];
  private readonly near: number;

  constructor(solid: Solid, { frame, rings }: Axis) {
    [this.solid, this.frame, this.near] = [solid, frame, 3 * solid.withinMm];
    this.rings = rings.filter(({ patch }) => patch.hollow || patch.fit?.kind === 'torus');
  }

  private round(
    radius: number,
    start: number,
    stop: number,
    point = 0,
  ): PlacedShape<{ form: 'round'; length: number; radius: number; point: number }> {
    const frame = frameAlong(
      toWorld(this.frame, [0, 0, start]),
      scale(this.frame.z, Math.sign(stop - start)),
    );
    return {
      op: 'cut',
      frame,
      shape: { form: 'round', length: Math.abs(stop - start), radius, point },
      entered: true,
    };
  }

  private isAir(radius: number, from: number, to: number, walls: Patch[]): boolean {
    const skin = 0.02 + this.near + Math.max(...walls.map(({ sagMm }) => sagMm));
    return to - from < 0.05 || isClear(this.solid, this.round(radius, from, to), Math.min(skin, radius / 2));
  }

  bores(): Bore[] {
    const cylinders = this.rings.filter(({ patch }) => !patch.taken && isKind(patch, 'cylinder'));
    const sizes = groupBy(cylinders, ({ outer }) =>
      cylinders.find((other) => Math.abs(other.outer - outer) < this.near),
    );
    const bores: Bore[] = [];
    for (const rings of sizes.values()) {
      let last: Bore | undefined;
      for (const { patch, from, to, outer: radius } of rings) {
        if (last && from - last.to <= 2 * WIDEST_GAP * radius && this.isAir(radius, last.to, from, [patch])) {
          last.walls.push(patch);
          last.to = Math.max(last.to, to);
        } else
          bores.push(
            (last = { radius, from, to, walls: [patch], floors: new Map(), heads: new Map(), fillets: [] }),
          );
      }
    }
    return bores
      .filter(
        ({ walls, from, to }) =>
          to - from > this.near && shareOf(this.solid, this.frame, walls) >= LEAST_SHARE,
      )
      .sort((a, b) => b.radius - a.radius);
  }

  isClear({ radius, from, to, walls }: Bore, share = 1): boolean {
    return this.isAir(share * radius, from, to, walls);
  }

  /** A bore with a key or a lug standing in it cannot be drilled, and is milled as it is drawn. */
  obstructed(bore: Bore): Found[] {
    if (!this.isClear(bore, 0.5) || shareOf(this.solid, this.frame, bore.walls) < 0.9) return [];
    const shape = ringShape(0, bore.radius, bore.from, bore.to);
    return [
      {
        kind: 'hole',
        shapes: [claim({ op: 'cut', frame: this.frame, shape, detail: 'obstructed bore' }, bore.walls)],
      },
    ];
  }

  private ringFor(patch: Patch): Ring | undefined {
    const known = this.rings.find((ring) => ring.patch === patch);
    const cone =
      known || patch.points.length > MAX_SCRAP_POINTS
        ? undefined
        : coneOn(this.frame, patch, this.solid.withinMm);
    if (cone) patch.fit = cone;
    return known ?? (cone || isAcross(patch, this.frame) ? ringOf(this.frame, patch) : undefined);
  }

  /** Walks inwards from the wall, over a fillet or a cone, as far as a flat. */
  close(bore: Bore, end: End, others: Bore[]): void {
    const [patches, reached]: Patch[][] = [[], [...bore.walls]];
    const wall = endOf(bore, end);
    let [point, stop] = [0, wall];
    const isBeyond = (ring: Ring): boolean =>
      ring.outer <= bore.radius + this.near && end * (endOf(ring, end) - wall) >= -this.near;
    // A crossing hole may part the point from the wall.
    const points = this.rings.filter(
      (ring) =>
        isKind(ring.patch, 'cone') &&
        ring.inner < this.near &&
        Math.abs(endOf(ring, end) - wall) < bore.radius,
    );
    for (const from of reached) {
      for (const patch of [...from.borders.keys(), ...points.map((ring) => ring.patch)]) {
        if (patch.taken || reached.includes(patch) || patches.includes(patch)) continue;
        const ring = this.ringFor(patch);
        const faces = patch.samples.length > 0 && end * dot(patch.samples[0].normal, this.frame.z) < -0.02;
        if (!ring || !faces || !isBeyond(ring) || (from.borders.get(patch)?.bend ?? 0) > 10) continue;
        if (isKind(patch, 'cone')) {
          const leadsOn = others.some(
            (other) =>
              Math.abs(other.radius - ring.inner) < this.near &&
              other.walls.some((next) => patch.borders.has(next)),
          );
          if (leadsOn && Math.abs(patch.fit.angle) < POINT_RADIANS) continue;
          const height = bore.radius / Math.tan(Math.abs(patch.fit.angle));
          [point, stop] = [height, endOf(ring, end) - end * height * (1 - ring.inner / bore.radius)];
        } else if (isKind(patch, 'sphere')) point = ring.to - ring.from;
        else if (isKind(patch, 'plane')) [point, stop] = [0, ring.from];
        (isKind(patch, 'torus') ? bore.fillets : patches).push(patch);
        if (!isKind(patch, 'plane')) reached.push(patch);
      }
    }
    if (patches.length === 0) return;
    bore.floors.set(end, { patches, point });
    moveEnd(bore, end, stop);
    for (const patch of patches) patch.taken = true;
  }

  private mouthOf(bore: Bore, end: End): Ring | undefined {
    return this.rings.find(
      (ring) =>
        !ring.patch.taken &&
        isKind(ring.patch, 'cone') &&
        ring.outer > bore.radius + this.near &&
        end * (endOf(ring, end) - endOf(bore, end)) > 0 &&
        bore.walls.some((wall) => ring.patch.borders.has(wall)),
    );
  }

  /** Where the bore ends, its countersink or rounded lip included. */
  private lipOf(bore: Bore, end: End): number {
    const lips = this.rings.filter(
      ({ patch, inner }) =>
        !isKind(patch, 'cylinder') &&
        inner > bore.radius - this.near &&
        bore.walls.some((wall) => patch.borders.has(wall)),
    );
    return (
      end * Math.max(...[bore, ...(bore.floors.has(end) ? [] : lips)].map((span) => end * endOf(span, end)))
    );
  }

  joinHeads(bore: Bore, bores: Bore[]): void {
    for (const end of ENDS.filter((each) => !bore.floors.has(each))) {
      const back = end > 0 ? -1 : 1;
      const head = least(
        bores.filter(
          (other) =>
            !other.isHead &&
            other.radius > bore.radius &&
            other.radius <= WIDEST_COUNTERBORE * bore.radius &&
            !other.floors.get(back)?.point &&
            !other.floors.has(end) &&
            Math.abs(endOf(other, back) - this.lipOf(bore, end)) < this.near,
        ),
        ({ radius }) => radius,
      );
      if (!head) continue;
      bore.heads.set(end, head);
      head.isHead = true;
    }
  }

  private stackAt(bore: Bore, end: End): Bore[] {
    const head = bore.heads.get(end);
    return head ? [bore, ...this.stackAt(head, end)] : [bore];
  }

  private surfaceAt(bore: Bore, end: End): number {
    return end * Math.max(...this.stackAt(bore, end).map((each) => end * this.lipOf(each, end)));
  }

  private escapes(bore: Bore, end: End): boolean {
    const start = toWorld(this.frame, [
      0.3 * bore.radius,
      0.1 * bore.radius,
      endOf(bore, end) - end * this.near,
    ]);
    return this.solid.surface.distanceAlong(start, scale(this.frame.z, end)) === Infinity;
  }

  private ownShape(bore: Bore, start: number, end: End): FoundShape {
    const floors = [...bore.floors.values()].flatMap(({ patches }) => patches);
    const shape = claim(
      this.round(bore.radius, start, endOf(bore, end), bore.floors.get(end)?.point),
      bore.walls,
    );
    return { ...shape, patches: [...shape.patches, ...floors] };
  }

  private countersink(bore: Bore, end: End): FoundShape[] {
    const cone = bore.floors.has(end) ? undefined : this.mouthOf(bore, end);
    if (!cone) return [];
    const alike = this.rings.filter(
      (ring) =>
        isKind(ring.patch, 'cone') &&
        ring.from < cone.to &&
        ring.to > cone.from &&
        Math.abs(ring.inner - cone.inner) < this.near,
    );
    const isSmall = cone.outer - bore.radius <= Math.min(LARGEST_CHAMFER_MM, 0.4 * bore.radius);
    const [detail, depth] = [isSmall ? 'chamfer' : 'countersink', cone.to - cone.from];
    const loop = coneLoop(cone.outer, cone.inner, depth, ['hidden', detail, 'hidden']);
    const { frame } = this.round(1, endOf(cone, end), endOf(cone, end) - end);
    return [
      claim(
        { op: 'cut', frame, shape: { form: 'turned', loop, degrees: 360 }, detail },
        alike.map(({ patch }) => patch),
      ),
    ];
  }

  private headShapes(bore: Bore, end: End): FoundShape[] {
    const stack = this.stackAt(bore, end);
    const names = { side: 'counterbore', end: 'counterbore-floor' };
    return [
      ...stack.slice(1).map((head) => ({
        ...this.ownShape(head, this.surfaceAt(bore, end), end > 0 ? -1 : 1),
        names,
        detail: 'counterbore',
      })),
      ...stack.flatMap((each) => this.countersink(each, end)),
    ];
  }

  /** It is entered where it is open; of two such ends, at the one with the more to cut round it, or else from above. */
  holeOf(bore: Bore): Found {
    const claimOf = (end: End): number =>
      -100 * Number(bore.floors.has(end)) +
      10 * Number(this.escapes(bore, end)) +
      2 * Number(bore.heads.has(end)) +
      Number(this.mouthOf(bore, end) !== undefined);
    const [entry, exit]: End[] = claimOf(1) >= claimOf(-1) ? [1, -1] : [-1, 1];
    const through = !bore.floors.has(exit) && (this.escapes(bore, exit) || this.opensInto(bore, exit));
    const start = this.surfaceAt(bore, entry);
    const fillets = ENDS.flatMap((end) => this.stackAt(bore, end)).flatMap((each) => each.fillets);
    const heads = [
      ...this.headShapes(bore, entry),
      ...this.headShapes(bore, exit),
      ...fillets.flatMap((patch) => claimBlend(this.solid, patch)),
    ];
    // A drill goes on through the countersink of the far end.
    if (through && !bore.heads.has(exit)) moveEnd(bore, exit, this.lipOf(bore, exit));
    return {
      kind: 'hole',
      shapes: [
        { ...this.ownShape(bore, start, exit), names: { end: 'floor' }, through: through || undefined },
        ...heads,
      ],
    };
  }

  /** A hole that ends in another stops there. One that comes out under an overhang has gone through its wall. */
  private opensInto(bore: Bore, end: End): boolean {
    const rims = bore.walls.flatMap((wall) => [...wall.borders.keys()]);
    return rims.some(
      (patch) =>
        isAcross(patch, this.frame) &&
        Math.abs(ringOf(this.frame, patch).from - endOf(bore, end)) < this.near,
    );
  }
}

/** Crossing holes leave scraps of a wall or a point, too small to be fitted, which lie on the surface of the rest. */
function gatherScraps({ patches, withinMm }: Solid, hole: FoundShape): void {
  const { min, max } = grown(localBounds(hole.shape), 3 * withinMm);
  const isWithin = (point: Vec3): boolean =>
    toLocal(hole.frame, point).every((value, axis) => value > min[axis] && value < max[axis]);
  const curved = hole.patches.filter((patch) => isKind(patch, 'cylinder', 'cone'));
  const scraps = patches.filter(
    ({ taken, points }) =>
      !taken && points.every(isWithin) && curved.some(({ fit }) => liesOn(fit, points, 3 * withinMm)),
  );
  const facing = scraps.filter(({ samples }) => curved.some(({ fit }) => senseOf(fit, samples) < 0));
  hole.patches.push(...claim(hole, facing).patches);
}

export function holesOf(solid: Solid, axes: Axis[]): Found[] {
  const holes = axes.flatMap((axis) => {
    const finder = new HoleFinder(solid, axis);
    const all = finder.bores();
    const bores = all.filter((bore) => finder.isClear(bore));
    for (const bore of bores) for (const end of ENDS) finder.close(bore, end, bores);
    for (const bore of [...bores].reverse()) finder.joinHeads(bore, bores);
    return [
      ...bores.filter(({ isHead }) => !isHead).map((bore) => finder.holeOf(bore)),
      ...all.filter((bore) => !bores.includes(bore)).flatMap((bore) => finder.obstructed(bore)),
    ];
  });
  for (const shape of holes.flatMap(({ shapes }) => shapes)) gatherScraps(solid, shape);
  return holes;
}
