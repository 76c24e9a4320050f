/** Pictures for paper: solids shaded and outlined by a depth buffer in plain code, so that no graphics card is needed. */
import { encode } from 'fast-png';
import type { Surface } from '../geometry/surface.ts';
import { boundsOf, directionOutOf, frameAlong, toLocal, toWorld, WORLD, type Frame } from '../maths/frame.ts';
import { cross, dot, normalise, type Vec3 } from '../maths/vector.ts';

export type Colour = [red: number, green: number, blue: number];

export interface Picture {
  png: Uint8Array;
  width: number;
  height: number;
}

export interface Drawn {
  surface: Surface;
  /** A triangle takes the one that its `featureOf` gives, or else the last. */
  colours: Colour[];
  /** Where it is placed, if not as modelled. */
  frame?: Frame;
}

export interface Camera {
  /** From the solids towards the eye. */
  eye: Vec3;
  up: Vec3;
}

export const PLAIN: Colour = [214, 219, 226];
export const FRESH: Colour = [110, 165, 240];

const [WIDTH, HEIGHT] = [480, 330];
/** Each pixel is the mean of this many samples each way. */
const FINE = 2;
const INK: Colour = [35, 40, 48];
const LIGHT = normalise([-0.35, 0.6, 0.72]);
const CREASE_COSINE = Math.cos((22 * Math.PI) / 180);
// prettier-ignore
const LETTERS = [
  [[-1, -1, 1, 1], [-1, 1, 1, -1]],
  [[-1, -1, 0, 0], [1, -1, 0, 0], [0, 0, 0, 1]],
  [[-1, -1, 1, -1], [1, -1, -1, 1], [-1, 1, 1, 1]],
];

/** From above, to the right and in front, with `up` upright. */
export function lookingDown(up: Vec3): Camera {
  const frame = frameAlong([0, 0, 0], up);
  return { eye: toWorld(frame, [0.75, -1.2, 1]), up };
}

class Canvas {
  readonly width = FINE * WIDTH;
  readonly height = FINE * HEIGHT;
  readonly colours = new Uint8Array(3 * this.width * this.height).fill(255);
  private readonly depths = new Float32Array(this.width * this.height).fill(-Infinity);
  private readonly normals = new Float32Array(3 * this.width * this.height);
  private readonly bodies = new Uint16Array(this.width * this.height);

  /** Corners are in pixels, with y down; the normal has y up. */
  triangle([a, b, c]: Vec3[], normal: Vec3, colour: Colour, body: number): void {
    const area = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
    if (area === 0) return;
    const shade = 0.62 + 0.42 * Math.max(0, dot(normal, LIGHT));
    const lit = colour.map((part) => Math.min(255, part * shade));
    const [top, bottom] = [Math.ceil(Math.min(a[1], b[1], c[1])), Math.floor(Math.max(a[1], b[1], c[1]))];
    const slopeX = ((b[2] - a[2]) * (c[1] - a[1]) - (c[2] - a[2]) * (b[1] - a[1])) / area;
    const slopeY = ((c[2] - a[2]) * (b[0] - a[0]) - (b[2] - a[2]) * (c[0] - a[0])) / area;
    const sides = [
      [a, b],
      [b, c],
      [c, a],
    ];
    for (let y = Math.max(0, top); y <= Math.min(this.height - 1, bottom); y++) {
      let [left, right] = [Infinity, -Infinity];
      for (const [from, to] of sides) {
        if ((from[1] - y) * (to[1] - y) > 0 || from[1] === to[1]) continue;
        const x = from[0] + ((y - from[1]) * (to[0] - from[0])) / (to[1] - from[1]);
        [left, right] = [Math.min(left, x), Math.max(right, x)];
      }
      for (let x = Math.max(0, Math.ceil(left - 1e-6)); x <= Math.min(this.width - 1, right + 1e-6); x++) {
        const at = y * this.width + x;
        const depth = a[2] + slopeX * (x - a[0]) + slopeY * (y - a[1]);
        if (depth <= this.depths[at]) continue;
        this.depths[at] = depth;
        this.bodies[at] = body;
        for (let part = 0; part < 3; part++) {
          this.normals[3 * at + part] = normal[part];
          this.colours[3 * at + part] = lit[part];
        }
      }
    }
  }

  /** Inks the pixels between which the body changes, the surface bends or the depth jumps. */
  outline(): void {
    const { depths, normals, bodies, width } = this;
    const parted = (at: number, next: number): boolean => {
      if (bodies[at] !== bodies[next]) return true;
      if (bodies[at] === 0) return false;
      let cosine = 0;
      for (let part = 0; part < 3; part++) cosine += normals[3 * at + part] * normals[3 * next + part];
      const facing = Math.max(0.05, Math.min(normals[3 * at + 2], normals[3 * next + 2]));
      return cosine < CREASE_COSINE || Math.abs(depths[at] - depths[next]) > 1.5 / facing;
    };
    for (let at = 0; at < depths.length - width - 1; at++)
      if (parted(at, at + 1) || parted(at, at + width)) this.ink(at % width, Math.floor(at / width));
  }

  line(x0: number, y0: number, x1: number, y1: number): void {
    const steps = Math.ceil(Math.hypot(x1 - x0, y1 - y0)) + 1;
    for (let i = 0; i <= steps; i++)
      this.ink(Math.round(x0 + ((x1 - x0) * i) / steps), Math.round(y0 + ((y1 - y0) * i) / steps));
  }

  picture(): Picture {
    const data = new Uint8Array(3 * WIDTH * HEIGHT);
    for (let at = 0; at < data.length; at++) {
      const pixel = Math.floor(at / 3);
      const corner = 3 * FINE * (Math.floor(pixel / WIDTH) * this.width + (pixel % WIDTH)) + (at % 3);
      let total = 0;
      for (let i = 0; i < FINE * FINE; i++)
        total += this.colours[corner + 3 * (Math.floor(i / FINE) * this.width + (i % FINE))];
      data[at] = total / (FINE * FINE);
    }
    return { png: encode({ width: WIDTH, height: HEIGHT, data, channels: 3 }), width: WIDTH, height: HEIGHT };
  }

  private ink(x: number, y: number): void {
    for (const at of [0, 1, this.width, this.width + 1]) this.colours.set(INK, 3 * (y * this.width + x + at));
  }
}

function drawAxes(canvas: Canvas, view: Frame): void {
  const [x, y, length, size] = [86, canvas.height - 86, 48, 10];
  [WORLD.x, WORLD.y, WORLD.z].forEach((axis, i) => {
    const [right, up] = toLocal(view, axis);
    canvas.line(x, y, x + length * right, y - length * up);
    const out = length + (2 * size) / Math.max(0.3, Math.hypot(right, up));
    const [letterX, letterY] = [x + out * right, y - out * up];
    for (const [a, b, c, d] of LETTERS[i])
      canvas.line(letterX + 0.7 * size * a, letterY + size * b, letterX + 0.7 * size * c, letterY + size * d);
  });
}

/** The solids fill the picture, and the model's axes are drawn in its corner. */
export function draw(bodies: Drawn[], { eye, up }: Camera): Picture {
  const z = normalise(eye);
  const x = normalise(cross(up, z));
  const view: Frame = { origin: [0, 0, 0], x, y: cross(z, x), z };
  const seen = bodies.map(({ surface, frame = WORLD }) =>
    Array.from({ length: surface.positions.length / 3 }, (_, vertex) =>
      toLocal(view, toWorld(frame, surface.vertex(vertex))),
    ),
  );
  const { min, max } = boundsOf(seen.flat());
  const canvas = new Canvas();
  const zoom = Math.min((0.8 * canvas.width) / (max[0] - min[0]), (0.92 * canvas.height) / (max[1] - min[1]));
  const pixel = ([across, high, depth]: Vec3): Vec3 => [
    0.57 * canvas.width + zoom * (across - (min[0] + max[0]) / 2),
    canvas.height / 2 - zoom * (high - (min[1] + max[1]) / 2),
    zoom * (depth - min[2]),
  ];
  bodies.forEach(({ surface, colours, frame = WORLD }, body) => {
    for (let triangle = 0; triangle < surface.triangleCount; triangle++) {
      const normal = toLocal(view, directionOutOf(frame, surface.normal(triangle)));
      if (normal[2] <= 0) continue;
      const corners = [0, 1, 2].map((corner) => pixel(seen[body][surface.indices[3 * triangle + corner]]));
      canvas.triangle(
        corners,
        normal,
        colours[Math.min(surface.featureOf[triangle], colours.length - 1)],
        body + 1,
      );
    }
  });
  canvas.outline();
  drawAxes(canvas, view);
  return canvas.picture();
}
