/** Bodies as three.js objects: shaded faces tinted by feature, crisp edges, the selection seen through the solid, and a section's caps. */
import {
  Box3,
  BufferAttribute,
  BufferGeometry,
  Color,
  DoubleSide,
  Group,
  LineBasicMaterial,
  LineSegments,
  Mesh,
  MeshBasicMaterial,
  MeshPhongMaterial,
  Sphere,
  Vector3,
  type Plane,
  type Raycaster,
} from 'three';
import type { PartView } from '../../core/analysis/view.ts';
import { boundsOf, cornersOf, toLocal, toWorld, type Bounds, type Frame } from '../../core/maths/frame.ts';
import { add, type Vec3 } from '../../core/maths/vector.ts';
import { capOf, CLIPPING } from './section.ts';

export const COLOURS = {
  plain: '#aeb8c4',
  fastener: '#6b7480',
  unrecognised: '#a884d6',
  selected: '#4c93f0',
  warning: '#f0a432',
  error: '#e5534b',
};

export interface Body {
  /** The instance's path; empty for a part on its own. */
  path: string;
  part: PartView;
  frame: Frame;
  /** For each of the part's shapes; undefined hides it. Bodies with the same list share their geometry. */
  colours: (string | undefined)[];
  /** The feature that shows through the solid. */
  lit?: string;
  /** All of it shows through the other bodies. */
  showsThrough?: boolean;
}

export interface Hit {
  body: Body;
  triangle: number;
  /** In the part's own coordinates. */
  point: Vec3;
  /** How far from it an edge still counts as clicked. */
  reachMm: number;
  /** Of what was picked from a list. */
  name?: string;
}

const clipped = { clippingPlanes: CLIPPING };
// A physically based material looks much the same here, and its shader takes longer to compile.
const FACES = new MeshPhongMaterial({
  vertexColors: true,
  shininess: 14,
  specular: '#2a2a2a',
  polygonOffset: true,
  polygonOffsetFactor: 1,
  polygonOffsetUnits: 1,
  ...clipped,
});
const OPEN_FACES = Object.assign(FACES.clone(), { side: DoubleSide, ...clipped });
const EDGES = new LineBasicMaterial({ color: '#232a33', ...clipped });
const GHOST = new MeshBasicMaterial({
  color: COLOURS.selected,
  transparent: true,
  opacity: 0.2,
  depthTest: false,
  side: DoubleSide,
  ...clipped,
});
const MARKS = new LineBasicMaterial({ color: '#d92d20', depthTest: false, transparent: true });

const positioned = (positions: Float32Array): BufferGeometry =>
  new BufferGeometry().setAttribute('position', new BufferAttribute(positions, 3));

/** The corners of the triangles, or the ends of the lines, that pass. */
function indexOf(count: number, size: number, passes: (item: number) => boolean): number[] {
  const index: number[] = [];
  for (let item = 0; item < count; item++)
    if (passes(item)) for (let i = 0; i < size; i++) index.push(size * item + i);
  return index;
}

function geometriesOf({ part: { mesh }, colours }: Body): { shaded: BufferGeometry; lines: BufferGeometry } {
  const { positions, normals, featureOf, edges, edgeFeatures } = mesh;
  const tints = colours.map((colour) => new Color(colour ?? COLOURS.plain));
  const tinted = new Float32Array(positions.length);
  for (let triangle = 0, at = 0; triangle < featureOf.length; triangle++) {
    const { r, g, b } = tints[featureOf[triangle]];
    for (const end = at + 9; at < end; at += 3) {
      tinted[at] = r;
      tinted[at + 1] = g;
      tinted[at + 2] = b;
    }
  }
  const shaded = positioned(positions)
    .setAttribute('normal', new BufferAttribute(normals, 3))
    .setAttribute('color', new BufferAttribute(tinted, 3));
  const lines = positioned(edges);
  if (colours.includes(undefined)) {
    const shown = (shape: number): boolean => colours[shape] !== undefined;
    shaded.setIndex(indexOf(featureOf.length, 3, (triangle) => shown(featureOf[triangle])));
    lines.setIndex(
      indexOf(
        edgeFeatures.length / 2,
        2,
        (line) => shown(edgeFeatures[2 * line]) || shown(edgeFeatures[2 * line + 1]),
      ),
    );
  }
  return { shaded, lines };
}

export class ModelObject extends Group {
  readonly bounds: Bounds;
  private readonly marks: LineSegments;
  private readonly bodies = new Map<Mesh, Body>();
  private readonly owned = new Set<BufferGeometry>();

  constructor(bodies: Body[], marks: Vec3[], section: Plane | undefined) {
    super();
    this.bounds = boundsOfBodies(bodies);
    const shared = new Map<Body['colours'], ReturnType<typeof geometriesOf>>();
    bodies.forEach((body, i) => {
      const { shaded, lines } = shared.get(body.colours) ?? geometriesOf(body);
      shared.set(body.colours, { shaded, lines });
      const { origin, x, y, z } = body.frame;
      const placed = new Group();
      placed.matrix.makeBasis(new Vector3(...x), new Vector3(...y), new Vector3(...z)).setPosition(...origin);
      placed.matrixAutoUpdate = false;
      const faces = new Mesh(shaded, shaded.index ? OPEN_FACES : FACES);
      this.bodies.set(faces, body);
      this.add(placed.add(faces, new LineSegments(this.own(lines), EDGES)));
      this.own(shaded);
      // Left to itself, three.js would measure every vertex of every new model.
      const { min, max } = body.part.bounds;
      const sphere = new Box3().setFromArray([...min, ...max]).getBoundingSphere(new Sphere());
      shaded.boundingSphere = lines.boundingSphere = sphere;
      const { shapes, mesh } = body.part;
      if (body.lit !== undefined) {
        // Added material is in plain sight, and seen through itself would look hollow.
        const isLit = shapes.map(({ id, op }) => id === body.lit && op === 'cut');
        const lit = indexOf(mesh.featureOf.length, 3, (triangle) => isLit[mesh.featureOf[triangle]]);
        const ghost = new BufferGeometry().setAttribute('position', shaded.getAttribute('position'));
        ghost.setIndex(lit).boundingSphere = sphere;
        placed.add(new Mesh(this.own(ghost), GHOST));
      }
      if (body.showsThrough) placed.add(new Mesh(shaded, GHOST));
      if (!section) return;
      const { stencils, cap } = capOf(
        shaded.index ? this.own(positioned(mesh.positions)) : shaded,
        section,
        this.bounds,
        i,
      );
      placed.add(...stencils);
      this.add(cap);
    });
    this.marks = new LineSegments(this.own(positioned(Float32Array.from(marks.flat()))), MARKS);
    this.add(this.marks);
    this.updateMatrixWorld(true);
  }

  hit(raycaster: Raycaster, reachMm: number, counts?: (body: Body) => boolean): Hit | undefined {
    for (const { object, point, face } of raycaster.intersectObjects<Mesh>([...this.bodies.keys()], false)) {
      const body = this.bodies.get(object);
      if (
        body &&
        face &&
        object.parent?.visible &&
        counts?.(body) !== false &&
        CLIPPING.every((plane) => plane.distanceToPoint(point) >= 0)
      )
        return {
          body,
          triangle: Math.floor(face.a / 3),
          point: toLocal(body.frame, [point.x, point.y, point.z]),
          reachMm,
        };
    }
    return undefined;
  }

  /** Moves each body from its place by its path's offset, and hides those that have none. */
  pose(offsets: Map<string, Vec3> | undefined): void {
    for (const [{ parent }, { path, frame }] of this.bodies) {
      if (!parent) continue;
      parent.visible = offsets?.has(path) ?? true;
      parent.matrix.setPosition(...add(frame.origin, offsets?.get(path) ?? [0, 0, 0]));
    }
    this.marks.visible = offsets === undefined;
    this.updateMatrixWorld(true);
  }

  boundsWhen(offsets: Map<string, Vec3>): Bounds {
    return boundsOfBodies(
      [...this.bodies.values()].map((body) => ({
        ...body,
        frame: { ...body.frame, origin: add(body.frame.origin, offsets.get(body.path) ?? [0, 0, 0]) },
      })),
    );
  }

  release(): void {
    this.removeFromParent();
    for (const resource of this.owned) resource.dispose();
  }

  private own(geometry: BufferGeometry): BufferGeometry {
    this.owned.add(geometry);
    return geometry;
  }
}

export const boundsOfBodies = (bodies: Body[]): Bounds =>
  boundsOf(
    bodies.flatMap(({ part, frame }) => cornersOf(part.bounds).map((corner) => toWorld(frame, corner))),
  );
