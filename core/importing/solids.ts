/** From the meshes of a file to a tree of closed solids, in mm and in their places. */
import { bisector } from 'd3';
import type { Manifold } from 'manifold-3d';
import type { Scene, SceneNode } from '../formats/meshes/scene.ts';
import { scoped, type Kernel } from '../geometry/kernel.ts';
import { boundsOfMesh, solidOfMesh, type Mesh } from '../geometry/mesh.ts';
import { InputError } from '../input/errors.ts';
import { boundsOf, overlap, sizeOf, type Bounds } from '../maths/frame.ts';
import { magnitude, type Vec3 } from '../maths/vector.ts';
import { faceRuns } from './face-runs.ts';
import { joinedMeshes, shellsOf, type Shell } from './shells.ts';
import { weld } from './weld.ts';

/** Critics and planners look at every triangle after every edit. */
const MOST_TRIANGLES = 60_000;

/** As shares of a body's diagonal: how near open corners are joined, the widest seam, and the most that thinning moves a face. */
const [WELD, CRACK, THINNING] = [2e-5, 2e-4, 2e-3];

/** In search of its solids, a mesh is sewn at most this many times over. */
const MOST_TRIES = 6;

export interface SolidNode {
  name: string;
  solid?: Pick<Shell, 'mesh' | 'gaps' | 'pieces'>;
  children: SolidNode[];
}

const byTriangle = bisector(({ triangle }: { triangle: number }) => triangle);

const meshesIn = ({ meshes, children }: SceneNode): Mesh[] => [...meshes, ...children.flatMap(meshesIn)];

function boundsOfMeshes(meshes: Mesh[]): Bounds {
  return boundsOf(
    meshes
      .filter(({ indices }) => indices.length > 0)
      .map(boundsOfMesh)
      .flatMap(({ min, max }) => [min, max]),
  );
}

/** In the file's own numbers. */
export function sizeOfScene({ root }: Scene): Vec3 {
  const size = sizeOf(boundsOfMeshes(meshesIn(root)));
  if (size[0] < 0) throw new InputError('it holds no faces');
  return size;
}

/** The furthest that any coordinate is from zero, in the file's own numbers. */
export function reachOfScene({ root }: Scene): number {
  const { min, max } = boundsOfMeshes(meshesIn(root));
  return Math.max(...[...min, ...max].map(Math.abs));
}

function meshOfSolid(solid: Manifold, numbered: boolean): Mesh {
  const { vertProperties, triVerts, faceID } = solid.getMesh();
  return { positions: vertProperties, indices: triVerts, faceOf: numbered ? faceID : undefined };
}

/** With fewer triangles, and how far that may have moved the surface. A mesh that is light enough stays as it is. */
export function thinned(kernel: Kernel, mesh: Mesh): { mesh: Mesh; movedMm: number } {
  if (mesh.indices.length <= 3 * MOST_TRIANGLES) return { mesh, movedMm: 0 };
  const diagonal = magnitude(sizeOf(boundsOfMesh(mesh)));
  return scoped((keep) => {
    let [solid, movedMm] = [keep(solidOfMesh(kernel, mesh)), 0];
    for (
      let step = 1e-5 * diagonal;
      solid.numTri() > MOST_TRIANGLES && movedMm + step < THINNING * diagonal;
      step *= 3
    ) {
      solid = keep(solid.simplify(step));
      movedMm += step;
    }
    return { mesh: meshOfSolid(solid, mesh.faceOf !== undefined), movedMm };
  });
}

export class SolidReader {
  /** Loose faces and sheets, which are left out. */
  readonly skipped: Shell[] = [];
  private readonly kernel: Kernel;
  private readonly scale: number;

  constructor(kernel: Kernel, mmPerUnit: number) {
    [this.kernel, this.scale] = [kernel, mmPerUnit];
  }

  read({ root, loose }: Scene): SolidNode {
    if (!loose) return this.nodeOf(root);
    const shells = this.shellsIn([joinedMeshes(root.meshes)]);
    const nameAt = (triangle: number): string => loose[byTriangle.right(loose, triangle) - 1]?.name ?? '';
    return {
      name: '',
      children: shells.map((solid) => ({
        name: shells.length > 1 ? nameAt(solid.triangle) : '',
        solid,
        children: [],
      })),
    };
  }

  /** Meshes that do not close alone may close together. */
  private shellsIn(given: Mesh[]): Shell[] {
    const meshes = given.map((mesh) => ({
      ...mesh,
      positions: mesh.positions.map((value) => value * this.scale),
    }));
    const diagonal = magnitude(sizeOf(boundsOfMeshes(meshes)));
    const sewn = (mesh: Mesh): Shell[] => shellsOf(weld(mesh, WELD * diagonal), CRACK * diagonal);
    const isWhole = (some: Shell[]): boolean => some.every(({ gaps }) => gaps.length === 0);
    const each = meshes
      .filter(({ indices }) => indices.length > 0)
      .map((mesh) => ({ mesh, shells: sewn(mesh) }));
    const open = each.filter((tried) => !isWhole(tried.shells));
    const shells = each.flatMap((tried) => (isWhole(tried.shells) ? tried.shells : []));
    if (open.length > 0) {
      const pooled = joinedMeshes(open.map(({ mesh }) => mesh));
      const together = open.length > 1 ? sewn(pooled) : open[0].shells;
      let tries = 0;
      const runs = isWhole(together)
        ? []
        : faceRuns(
            pooled,
            (run) => (tries += run.indices.length) < MOST_TRIES * pooled.indices.length && isWhole(sewn(run)),
          );
      for (const shell of runs.length > 1 ? runs.flatMap(sewn) : together) shells.push(shell);
    }
    const isSolid = ({ isSheet, volume }: Shell): boolean => !isSheet && volume > 1e-10 * diagonal ** 3;
    for (const shell of shells) if (!isSolid(shell)) this.skipped.push(shell);
    return shells.filter(isSolid);
  }

  /** The solids of one part become one body, but for those that stand quite apart from the largest. */
  private united(shells: Shell[]): Shell[] {
    if (shells.length < 2) return shells;
    const { Manifold } = this.kernel;
    const whole = scoped((keep) =>
      meshOfSolid(
        keep(Manifold.union(shells.map(({ mesh }) => keep(solidOfMesh(this.kernel, mesh))))),
        shells[0].mesh.faceOf !== undefined,
      ),
    );
    const pieces = shellsOf(whole, 0).filter(({ volume }) => volume > 1e-6);
    const [main, ...others] = pieces.sort((a, b) => b.volume - a.volume);
    if (!main) return [];
    const bounds = boundsOfMesh(main.mesh);
    const apart = others.filter(({ mesh }) => !overlap(bounds, boundsOfMesh(mesh)));
    const mesh = joinedMeshes(pieces.filter((piece) => !apart.includes(piece)).map((piece) => piece.mesh));
    return [
      { ...main, mesh, pieces: pieces.length - apart.length, gaps: shells.flatMap(({ gaps }) => gaps) },
      ...apart,
    ];
  }

  private nodeOf({ name, meshes, children }: SceneNode): SolidNode {
    const own = this.united(this.shellsIn(meshes)).map((solid): SolidNode => ({
      name,
      solid,
      children: [],
    }));
    const all = [...own, ...children.map((child) => this.nodeOf(child))].filter(
      (node) => node.solid ?? node.children.length > 0,
    );
    return all.length === 1 ? { ...all[0], name: all[0].name || name } : { name, children: all };
  }
}
