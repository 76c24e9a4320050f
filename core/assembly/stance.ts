/** How firmly a part stands on a bench. */
import type { PartModel } from '../geometry/build.ts';
import { scoped } from '../geometry/kernel.ts';
import type { Surface } from '../geometry/surface.ts';
import { frameAlong, toLocal } from '../maths/frame.ts';
import { add, along, cross, dot, scale, subtract, type Vec2, type Vec3 } from '../maths/vector.ts';

const FLAT_MM = 0.005;

/** A cylinder has 64 sides, any of which may be larger than the end that it stands on. */
const MAX_SIDES = 140;

export interface Stance {
  /** How far the bench can tilt before the part falls over or rolls. */
  tipsAtDegrees: number;
  /** From the centre of mass down to the bench. */
  plumb: [Vec3, Vec3];
}

function centreOfMass(surface: Surface): Vec3 {
  const apex = surface.vertex(0);
  let [moment, volume]: [Vec3, number] = [[0, 0, 0], 0];
  for (let triangle = 0; triangle < surface.triangleCount; triangle++) {
    const [a, b, c] = surface.corners(triangle).map((corner) => subtract(corner, apex));
    const own = dot(a, cross(b, c));
    moment = along(moment, add(a, add(b, c)), own / 4);
    volume += own;
  }
  return add(apex, scale(moment, 1 / volume));
}

/** The directions that the most area faces in, each as its largest triangle has it. */
function sidesOf(surface: Surface): Vec3[] {
  const { normals, areas } = surface;
  const sides = new Map<number, { area: number; largest: number }>();
  areas.forEach((area, triangle) => {
    let key = 0;
    for (let axis = 0; axis < 3; axis++) key = 1001 * key + Math.round(500 * normals[3 * triangle + axis]);
    if (key === 0) return;
    const side = sides.get(key) ?? { area: 0, largest: triangle };
    side.area += area;
    if (area > areas[side.largest]) side.largest = triangle;
    sides.set(key, side);
  });
  const largest = [...sides.values()].sort((a, b) => b.area - a.area).slice(0, MAX_SIDES);
  return largest.map((side) => surface.normal(side.largest));
}

function stanceOn({ surface, kernel }: PartModel, centre: Vec3, down: Vec3): Stance {
  const { positions } = surface;
  const depths = new Float64Array(positions.length / 3).map(
    (_, i) => positions[3 * i] * down[0] + positions[3 * i + 1] * down[1] + positions[3 * i + 2] * down[2],
  );
  const lowest = depths.reduce((a, b) => Math.max(a, b));
  const [frame, heightMm] = [frameAlong(centre, down), lowest - dot(centre, down)];
  const feet: Vec2[] = [];
  depths.forEach((depth, vertex) => {
    if (depth < lowest - FLAT_MM) return;
    const [x, y] = toLocal(frame, surface.vertex(vertex));
    feet.push([x, y]);
  });
  const [outline = []] =
    feet.length < 3 ? [] : scoped((keep) => keep(kernel.CrossSection.hull([feet])).toPolygons());
  const margins = outline.map(([x, y], i) => {
    const [u, v] = outline[(i + 1) % outline.length];
    return (x * v - y * u) / Math.hypot(u - x, v - y);
  });
  const marginMm = margins.length < 3 ? 0 : margins.reduce((a, b) => Math.min(a, b));
  return {
    tipsAtDegrees: (Math.atan2(Math.max(0, marginMm), heightMm) * 180) / Math.PI,
    plumb: [centre, along(centre, down, heightMm)],
  };
}

const stances = new WeakMap<PartModel, { enoughDegrees: number; stance: Stance }>();

/** The first stance that is firm enough, or else the firmest. */
export function stanceOf(model: PartModel, enoughDegrees: number): Stance {
  const known = stances.get(model);
  if (known?.enoughDegrees === enoughDegrees) return known.stance;
  const centre = centreOfMass(model.surface);
  let stance: Stance = { tipsAtDegrees: 0, plumb: [centre, centre] };
  for (const down of sidesOf(model.surface)) {
    const other = stanceOn(model, centre, down);
    if (other.tipsAtDegrees > stance.tipsAtDegrees) stance = other;
    if (stance.tipsAtDegrees >= enoughDegrees) break;
  }
  stances.set(model, { enoughDegrees, stance });
  return stance;
}
