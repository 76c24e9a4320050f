/** Points and directions as plain tuples, so that they cross worker boundaries and JSON unchanged. */

export type Vec2 = [number, number];
export type Vec3 = [number, number, number];

export const add = (a: Vec3, b: Vec3): Vec3 => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const subtract = (a: Vec3, b: Vec3): Vec3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const scale = (a: Vec3, k: number): Vec3 => [a[0] * k, a[1] * k, a[2] * k];
export const negate = (a: Vec3): Vec3 => [0 - a[0], 0 - a[1], 0 - a[2]];
export const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const magnitude = (a: Vec3): number => Math.sqrt(dot(a, a));
export const normalise = (a: Vec3): Vec3 => scale(a, 1 / (magnitude(a) || 1));
export const along = (from: Vec3, direction: Vec3, distance: number): Vec3 =>
  add(from, scale(direction, distance));
export const between = (a: Vec3, b: Vec3, share: number): Vec3 => along(a, subtract(b, a), share);

export const cross = (a: Vec3, b: Vec3): Vec3 => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** Whether two unit vectors lie on one line, either way round. */
export const parallel = (a: Vec3, b: Vec3): boolean => Math.abs(dot(a, b)) > 1 - 1e-6;

export const AXES: Readonly<Record<string, Vec3>> = {
  '+Z': [0, 0, 1],
  '-Z': [0, 0, -1],
  '+X': [1, 0, 0],
  '-X': [-1, 0, 0],
  '+Y': [0, 1, 0],
  '-Y': [0, -1, 0],
};

/** Reads back what `directionName` gives. */
export function directionNamed(name: string): Vec3 | undefined {
  const [x, y, z] = name.match(/-?[\d.]+/g)?.map(Number) ?? [];
  return Object.hasOwn(AXES, name) ? AXES[name] : z === undefined ? undefined : normalise([x, y, z]);
}

/** "+Z" for an axis, else the components: "(0.707, 0, 0.707)". */
export function directionName(direction: Vec3): string {
  const axis = Object.keys(AXES).find((name) => dot(AXES[name], direction) > 1 - 1e-6);
  return axis ?? `(${direction.map((value) => Number(value.toFixed(3))).join(', ')})`;
}
