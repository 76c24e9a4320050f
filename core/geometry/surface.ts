/** A solid's closed triangle mesh, in which every triangle knows its feature, with spatial queries on it. */
import { Box3, BufferAttribute, BufferGeometry, DoubleSide, Ray } from 'three';
import { MeshBVH } from 'three-mesh-bvh';
import { groupBy, range } from '../maths/collections.ts';
import { boundsOf, cornersOf, toLocal, toWorld, type Bounds, type Frame } from '../maths/frame.ts';
import { cross, magnitude, scale, subtract, type Vec3 } from '../maths/vector.ts';

/** Positions are single precision: a triangle thinner than this has no normal worth trusting. */
const SLIVER_MM = 1e-4;

export class Surface {
  readonly positions: Float32Array;
  readonly indices: Uint32Array;
  readonly featureOf: Uint32Array;
  readonly areas: Float32Array;
  private readonly normals: Float32Array;
  private byFeature?: Map<number, number[]>;
  private tree?: MeshBVH;

  constructor(positions: Float32Array, indices: Uint32Array, featureOf: Uint32Array) {
    this.positions = positions;
    this.indices = indices;
    this.featureOf = featureOf;
    this.areas = new Float32Array(featureOf.length);
    this.normals = new Float32Array(indices.length);
    for (let triangle = 0; triangle < featureOf.length; triangle++) {
      const [a, b, c] = this.corners(triangle);
      const [ab, ac] = [subtract(b, a), subtract(c, a)];
      const normal = cross(ab, ac);
      const size = magnitude(normal);
      this.areas[triangle] = size / 2;
      if (size > SLIVER_MM * Math.max(magnitude(ab), magnitude(ac))) {
        this.normals.set(scale(normal, 1 / size), 3 * triangle);
      }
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

  /** The faces that a feature has left on the solid, slivers aside. */
  trianglesOf(feature: number): number[] {
    this.byFeature ??= groupBy(
      range(this.triangleCount).filter((triangle) => magnitude(this.normal(triangle)) > 0),
      (triangle) => this.featureOf[triangle],
    );
    return this.byFeature.get(feature) ?? [];
  }

  /** The distance to the first face along a ray, or Infinity if the ray escapes. */
  distanceAlong(origin: Vec3, direction: Vec3): number {
    const ray = new Ray();
    ray.origin.fromArray(origin);
    ray.direction.fromArray(direction);
    return this.bvh().raycastFirst(ray, DoubleSide)?.distance ?? Infinity;
  }

  /** Every triangle that meets a box given in a frame, and some that only come near it. */
  trianglesNear(frame: Frame, bounds: Bounds): number[] {
    const { min, max } = boundsOf(cornersOf(bounds).map((corner) => toWorld(frame, corner)));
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

  private bvh(): MeshBVH {
    if (!this.tree) {
      const geometry = new BufferGeometry().setAttribute('position', new BufferAttribute(this.positions, 3));
      this.tree = new MeshBVH(geometry.setIndex(new BufferAttribute(this.indices, 1)), { indirect: true });
    }
    return this.tree;
  }
}
