/** A solid's closed triangle mesh, in which every triangle knows its feature, with spatial queries on it. */
import { Box3, BufferAttribute, BufferGeometry, DoubleSide, Ray, Vector3 } from 'three';
import { MeshBVH } from 'three-mesh-bvh';
import { boundsOf, cornersOf, toLocal, toWorld, type Bounds, type Frame } from '../maths/frame.ts';
import { add, scale, type Vec3 } from '../maths/vector.ts';

/** Positions are single precision: a triangle thinner than this has no normal worth trusting. */
const SLIVER_MM = 1e-4;

/** A tree costs as much to build as many scans of every triangle, and after a small edit few are needed. */
const MAX_SCANS = 24;

/** The places that hold the value k run from `members[first[k]]` to `members[first[k + 1] − 1]`. */
export interface Index {
  first: Uint32Array;
  members: Uint32Array;
}

export interface Nearest {
  point: Vec3;
  distance: number;
  triangle: number;
}

function indexBy(values: Uint32Array): Index {
  let most = 0;
  for (let place = 0; place < values.length; place++) if (values[place] > most) most = values[place];
  const first = new Uint32Array(most + 2);
  for (let place = 0; place < values.length; place++) first[values[place] + 1]++;
  for (let value = 0; value <= most; value++) first[value + 1] += first[value];
  const [members, next] = [new Uint32Array(values.length), first.slice()];
  for (let place = 0; place < values.length; place++) members[next[values[place]]++] = place;
  return { first, members };
}

export class Surface {
  readonly positions: Float32Array;
  readonly indices: Uint32Array;
  readonly featureOf: Uint32Array;
  readonly areas: Float32Array;
  readonly normals: Float32Array;
  /** For each triangle of an imported body, its face from 1. */
  faceOf?: Uint32Array;
  private byFeature?: Index;
  private byVertex?: Index;
  private scans = 0;
  private tree?: MeshBVH;

  constructor(positions: Float32Array, indices: Uint32Array, featureOf: Uint32Array) {
    this.positions = positions;
    this.indices = indices;
    this.featureOf = featureOf;
    this.areas = new Float32Array(featureOf.length);
    this.normals = new Float32Array(indices.length);
    const { areas, normals } = this;
    // Spelt out, as this runs over every triangle after every edit.
    for (let triangle = 0, at = 0; triangle < featureOf.length; triangle++, at += 3) {
      const a = 3 * indices[at];
      const b = 3 * indices[at + 1];
      const c = 3 * indices[at + 2];
      const ux = positions[b] - positions[a];
      const uy = positions[b + 1] - positions[a + 1];
      const uz = positions[b + 2] - positions[a + 2];
      const vx = positions[c] - positions[a];
      const vy = positions[c + 1] - positions[a + 1];
      const vz = positions[c + 2] - positions[a + 2];
      const x = uy * vz - uz * vy;
      const y = uz * vx - ux * vz;
      const z = ux * vy - uy * vx;
      const size = Math.sqrt(x * x + y * y + z * z);
      areas[triangle] = size / 2;
      if (size * size <= SLIVER_MM ** 2 * Math.max(ux * ux + uy * uy + uz * uz, vx * vx + vy * vy + vz * vz))
        continue;
      normals[at] = x / size;
      normals[at + 1] = y / size;
      normals[at + 2] = z / size;
    }
  }

  get triangleCount(): number {
    return this.featureOf.length;
  }

  vertex(index: number): Vec3 {
    return [this.positions[3 * index], this.positions[3 * index + 1], this.positions[3 * index + 2]];
  }

  corners(triangle: number): Vec3[] {
    const first = 3 * triangle;
    return [
      this.vertex(this.indices[first]),
      this.vertex(this.indices[first + 1]),
      this.vertex(this.indices[first + 2]),
    ];
  }

  verticesOf(triangle: number): number[] {
    return [...this.indices.subarray(3 * triangle, 3 * triangle + 3)];
  }

  centre(triangle: number): Vec3 {
    return scale(this.corners(triangle).reduce(add), 1 / 3);
  }

  cornersIn(frame: Frame, triangle: number): Vec3[] {
    return this.corners(triangle).map((corner) => toLocal(frame, corner));
  }

  /** Points out of the material; zero for a sliver. */
  normal(triangle: number): Vec3 {
    return [this.normals[3 * triangle], this.normals[3 * triangle + 1], this.normals[3 * triangle + 2]];
  }

  /** Of the angle between two triangles' normals. */
  cosine(a: number, b: number): number {
    const { normals } = this;
    return (
      normals[3 * a] * normals[3 * b] +
      normals[3 * a + 1] * normals[3 * b + 1] +
      normals[3 * a + 2] * normals[3 * b + 2]
    );
  }

  /** Facets of one curved face of an imported body meet without an edge, however coarse they are. */
  inOneFace(a: number, b: number): boolean {
    return this.faceOf !== undefined && this.faceOf[a] > 0 && this.faceOf[a] === this.faceOf[b];
  }

  /** The faces that a feature has left on the solid, slivers aside. */
  trianglesOf(feature: number): number[] {
    const { first, members } = (this.byFeature ??= indexBy(this.featureOf));
    return feature + 1 < first.length
      ? [...members.subarray(first[feature], first[feature + 1])].filter(
          (triangle) => this.cosine(triangle, triangle) > 0,
        )
      : [];
  }

  /** For each vertex, its places in `indices`. */
  get cornersAt(): Index {
    return (this.byVertex ??= indexBy(this.indices));
  }

  /** The distance to the first face along a ray, or Infinity if the ray escapes. */
  distanceAlong(origin: Vec3, direction: Vec3): number {
    const ray = new Ray();
    ray.origin.fromArray(origin);
    ray.direction.fromArray(direction);
    return this.bvh().raycastFirst(ray, DoubleSide)?.distance ?? Infinity;
  }

  /** Whether a point is in the material: a ray from it, askew to every usual face, first meets one from behind. */
  encloses(point: Vec3): boolean {
    const ray = new Ray(new Vector3(...point), new Vector3(0.3711, 0.5297, 0.7627).normalize());
    return (this.bvh().raycastFirst(ray, DoubleSide)?.face?.normal.dot(ray.direction) ?? 0) > 0;
  }

  nearest(point: Vec3): Nearest {
    const hit = this.bvh().closestPointToPoint(new Vector3(...point));
    return hit
      ? { point: hit.point.toArray(), distance: hit.distance, triangle: hit.faceIndex }
      : { point, distance: Infinity, triangle: 0 };
  }

  /** Every triangle that meets a box given in a frame, and some that only come near it. */
  trianglesNear(frame: Frame, bounds: Bounds): number[] {
    const { min, max } = boundsOf(cornersOf(bounds).map((corner) => toWorld(frame, corner)));
    if (!this.tree && this.scans++ < MAX_SCANS) return this.scan(min, max);
    const box = new Box3().setFromArray([...min, ...max]);
    const tree = this.bvh();
    const found: number[] = [];
    tree.shapecast({
      intersectsBounds: (nodeBox) => nodeBox.intersectsBox(box),
      intersectsRange(offset, count) {
        for (let i = offset; i < offset + count; i++) found.push(tree.resolveTriangleIndex(i));
        return false;
      },
    });
    return found;
  }

  private scan(min: Vec3, max: Vec3): number[] {
    const { positions, indices } = this;
    // For each vertex, a bit for each side of the box that it is beyond.
    const beyond = new Uint8Array(positions.length / 3);
    for (let axis = 0; axis < 3; axis++) {
      const [low, high] = [min[axis], max[axis]];
      for (let vertex = 0; vertex < beyond.length; vertex++) {
        const value = positions[3 * vertex + axis];
        beyond[vertex] |= value < low ? 1 << axis : value > high ? 8 << axis : 0;
      }
    }
    const found: number[] = [];
    for (let at = 0; at < indices.length; at += 3) {
      if ((beyond[indices[at]] & beyond[indices[at + 1]] & beyond[indices[at + 2]]) === 0) found.push(at / 3);
    }
    return found;
  }

  private bvh(): MeshBVH {
    if (!this.tree) {
      const geometry = new BufferGeometry().setAttribute('position', new BufferAttribute(this.positions, 3));
      this.tree = new MeshBVH(geometry.setIndex(new BufferAttribute(this.indices, 1)), { indirect: true });
    }
    return this.tree;
  }
}
