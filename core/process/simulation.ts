/** The route played on the stock: the workpiece after each operation, what that removes, and what its holder hits. */
import type { Manifold } from 'manifold-3d';
import { scoped, type Keep, type Kernel } from '../geometry/kernel.ts';
import { Surface } from '../geometry/surface.ts';
import type { Job } from './job.ts';
import { Removals } from './removals.ts';
import type { Operation } from './route.ts';
import { poseOf } from './tool-pose.ts';
import type { Verdict } from './verdict.ts';

/** Less than this is where two faceted surfaces cross. */
const NO_VOLUME_MM3 = 0.05;
/** As a share of the design's volume. */
const SAME_VOLUME = 2e-4;

export interface Scene {
  /** A triangle's `featureOf` is 1 where the operations asked about have just cut it, else 0. */
  workpiece: Surface;
  volumeMm3: number;
  removed?: Surface;
  removedMm3: number;
  tool?: Surface;
  holder?: Surface;
  /** Where the holder would pass through the workpiece. */
  collision?: Surface;
}

function surfaceOf(solid: Manifold, fresh: number[] = []): Surface {
  const { vertProperties, triVerts, runIndex, runOriginalID } = solid.getMesh();
  const marks = new Uint32Array(triVerts.length / 3);
  runOriginalID.forEach((id, run) =>
    marks.fill(Number(fresh.includes(id)), runIndex[run] / 3, runIndex[run + 1] / 3),
  );
  return new Surface(vertProperties, triVerts, marks);
}

const solidOrNone = (solid: Manifold | undefined): Manifold | undefined =>
  solid && solid.volume() > NO_VOLUME_MM3 ? solid : undefined;

export class Simulation {
  private readonly kernel: Kernel;
  private readonly job: Job;
  private readonly operations: Operation[];

  /** `job` has the stock that the plan saws, if it does. */
  constructor(kernel: Kernel, job: Job, operations: Operation[]) {
    [this.kernel, this.job, this.operations] = [kernel, job, operations];
  }

  /** After the operations from `first` to `last`, with the tool of the last. Undefined where there is no stock. */
  scene(last: number, first = last): Scene | undefined {
    return scoped((keep) => {
      const solids = new Removals(this.kernel, keep, this.job);
      const before = this.cut(keep, solids, solids.stock(), 0, first);
      if (!before) return undefined;
      const cutters = this.operations
        .slice(first, last + 1)
        .flatMap((operation) => solids.of(operation) ?? []);
      const cutter = keep(keep(this.kernel.Manifold.union(cutters)).asOriginal());
      const after = keep(before.subtract(cutter));
      const removed = solidOrNone(keep(before.intersect(cutter)));
      const pose =
        first === last ? poseOf(solids, this.job, this.operations[last], () => removed) : undefined;
      const hit = pose && solidOrNone(keep(keep(this.kernel.Manifold.union(pose.swept)).intersect(after)));
      const [gone, tool, holder, collision] = [removed, pose?.tool, pose?.holder, hit].map(
        (solid) => solid && surfaceOf(solid),
      );
      const workpiece = surfaceOf(after, [cutter.originalID()]);
      return {
        workpiece,
        volumeMm3: after.volume(),
        removed: gone,
        removedMm3: removed?.volume() ?? 0,
        tool,
        holder,
        collision,
      };
    });
  }

  /** Undefined where there is no stock. */
  verdict(): Verdict | undefined {
    return scoped((keep) => {
      const { Manifold } = this.kernel;
      const solids = new Removals(this.kernel, keep, this.job);
      let [workpiece, done] = [solids.stock(), 0];
      const collisions: Verdict['collisions'] = [];
      for (const [i, operation] of this.operations.entries()) {
        if (!workpiece || !operation.detail.tool?.holderDiameterMm) continue;
        // The workpiece only shrinks, so it is brought up to date only when an earlier one is in the holder's way.
        const hit = (on: Manifold): number => {
          const cutter = solids.of(operation);
          const pose = poseOf(solids, this.job, operation, () =>
            solidOrNone(cutter && keep(on.intersect(cutter))),
          );
          const swept = keep(keep(Manifold.union(pose?.swept ?? [])).intersect(on));
          return (cutter && !swept.isEmpty() ? keep(swept.subtract(cutter)) : swept).volume();
        };
        if (hit(workpiece) <= NO_VOLUME_MM3) continue;
        [workpiece, done] = [this.cut(keep, solids, workpiece, done, i), i];
        const volumeMm3 = workpiece ? hit(workpiece) : 0;
        if (volumeMm3 > NO_VOLUME_MM3) collisions.push({ number: operation.number, volumeMm3 });
      }
      const made = this.cut(keep, solids, workpiece, done, this.operations.length);
      if (!made) return undefined;
      const design = solids.combined(this.job.model.features);
      const [extraMm3, missingMm3] = [
        keep(made.subtract(design)).volume(),
        keep(design.subtract(made)).volume(),
      ];
      return {
        extraMm3,
        missingMm3,
        equalsDesign: extraMm3 + missingMm3 <= SAME_VOLUME * design.volume(),
        collisions,
      };
    });
  }

  private cut(
    keep: Keep,
    solids: Removals,
    start: Manifold | undefined,
    from: number,
    to: number,
  ): Manifold | undefined {
    const cutters = this.operations.slice(from, to).flatMap((operation) => solids.of(operation) ?? []);
    return start && keep(this.kernel.Manifold.difference([start, ...cutters]));
  }
}
