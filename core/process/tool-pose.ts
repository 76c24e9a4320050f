/** A tool and its holder at the deepest point of an operation, and the room that the holder sweeps. */
import type { Manifold } from 'manifold-3d';
import type { Tool } from '../factory/schema.ts';
import { accessTo, type Access } from '../geometry/access.ts';
import { boundsOfShape } from '../geometry/build.ts';
import { boundsIn } from '../geometry/shapes.ts';
import { centreOf, frameAlong, sizeOf, toWorld, type Bounds } from '../maths/frame.ts';
import { along, directionNamed, negate, type Vec3 } from '../maths/vector.ts';
import { holderOverhangMm } from './holder.ts';
import type { Job } from './job.ts';
import type { Removals } from './removals.ts';
import type { Operation } from './route.ts';

const HOLDER_LENGTH_MM = 35;
const SPOT_DEPTH_MM = 2;
/** A holder that only touches is no collision. */
const PLAY_MM = 0.05;
const LATHE_TOOLS = ['turning', 'grooving', 'cutoff'];

export interface ToolPose {
  tool: Manifold;
  holder?: Manifold;
  /** Empty where the holder is not known, or does not turn about the tool's axis. */
  swept: Manifold[];
}

function onAxis(
  solids: Removals,
  tool: Tool,
  tip: Vec3,
  out: Vec3,
  diameterMm: number,
): Omit<ToolPose, 'swept'> {
  const holderMm = tool.holderDiameterMm;
  return {
    tool: solids.cylinder(tip, out, tool.reachMm, diameterMm / 2),
    holder: holderMm
      ? solids.cylinder(along(tip, out, tool.reachMm), out, HOLDER_LENGTH_MM, holderMm / 2)
      : undefined,
  };
}

function inCut(
  solids: Removals,
  { model }: Job,
  { process, detail }: Operation,
  tool: Tool,
  cuts: Access[],
): ToolPose {
  const pitchMm = model.features[detail.shapes[0]].thread?.pitchMm ?? 0;
  const depthOf = ({ extent, floor }: Access): number =>
    process === 'spot'
      ? extent.min[2] + SPOT_DEPTH_MM
      : extent.max[2] - (process === 'tap' && floor !== 'none' ? 2 * pitchMm : 0);
  const swept = cuts.flatMap((cut) => {
    if (!tool.holderDiameterMm) return [];
    const [grow, out] = [holderOverhangMm(cut, tool) - PLAY_MM, negate(cut.frame.z)];
    const [[x, y], [width, depth]] = [
      cut.shape.form === 'round' ? [0, 0] : centreOf(cut.extent),
      sizeOf(cut.extent),
    ];
    const origin = toWorld(cut.frame, [x, y, depthOf(cut) - tool.reachMm - PLAY_MM]);
    if (cut.shape.form === 'round')
      return solids.cylinder(origin, out, HOLDER_LENGTH_MM, cut.shape.radius + grow);
    const frame = { origin, x: cut.frame.x, y: negate(cut.frame.y), z: out };
    const cornerRadius = Math.max(0, grow + Math.min(tool.diameterMm, width, depth) / 2);
    return solids.solid({
      frame,
      shape: {
        form: 'block',
        length: HOLDER_LENGTH_MM,
        size: [width + 2 * grow, depth + 2 * grow],
        cornerRadius,
      },
    });
  });
  const [first] = cuts;
  const [x, y] = first.shape.form === 'round' ? [0, 0] : centreOf(first.extent);
  return {
    ...onAxis(
      solids,
      tool,
      toWorld(first.frame, [x, y, depthOf(first)]),
      negate(first.frame.z),
      tool.diameterMm,
    ),
    swept,
  };
}

/** A shank that comes in from the side, to the smallest diameter that the operation leaves. */
function onLathe(solids: Removals, { blank }: Job, tool: Tool, removed: Manifold): ToolPose | undefined {
  if (blank.kind !== 'bar') return undefined;
  const { frame } = blank.sections[0].feature;
  const { min, max } = boundsIn(frame, removed.boundingBox());
  const gapMm = removed.minGap(
    solids.cylinder(along(frame.origin, frame.z, min[2]), frame.z, max[2] - min[2] + 0.01, 0.01),
    max[0] + 1,
  );
  const side = frameAlong(frame.origin, frame.z).x;
  const tip = along(along(frame.origin, frame.z, (min[2] + max[2]) / 2), side, gapMm);
  const widthMm = tool.kind === 'turning' ? 6 : tool.diameterMm;
  const shank = (from: number, length: number, across: number): Manifold =>
    solids.solid({
      frame: frameAlong(along(tip, side, from), side),
      shape: { form: 'block', length, size: [across, across], cornerRadius: 0 },
    });
  const bladeMm = max[0] - gapMm + 6;
  return { tool: shank(0, bladeMm, widthMm), holder: shank(bladeMm, HOLDER_LENGTH_MM, 16), swept: [] };
}

function overRegion(solids: Removals, tool: Tool, out: Vec3, regions: Bounds[]): ToolPose {
  const frame = frameAlong([0, 0, 0], out);
  const boxes = regions.map((region) => boundsIn(frame, region));
  const swept = boxes.flatMap((box) => {
    const [[x, y], [width, depth]] = [centreOf(box), sizeOf(box)];
    const cutterMm = Math.min(tool.maxDiameterMm ?? tool.diameterMm, width, depth);
    const grow = (tool.holderDiameterMm ?? 0) - cutterMm - 2 * PLAY_MM;
    const origin = toWorld(frame, [x, y, box.min[2] + tool.reachMm + PLAY_MM]);
    const shape = { form: 'block' as const, length: HOLDER_LENGTH_MM, cornerRadius: (cutterMm + grow) / 2 };
    return grow > 0
      ? solids.solid({ frame: { ...frame, origin }, shape: { ...shape, size: [width + grow, depth + grow] } })
      : [];
  });
  const [box] = boxes;
  const isPlunged = tool.kind === 'countersink' || tool.kind === 'facemill';
  const tip = toWorld(frame, [isPlunged ? centreOf(box)[0] : box.max[0], centreOf(box)[1], box.min[2]]);
  const diameterMm = tool.kind === 'countersink' ? sizeOf(box)[0] : tool.diameterMm;
  return { ...onAxis(solids, tool, tip, out, diameterMm), swept };
}

/** `taken` gives what the operation really takes, if anything. Grinding wheels are not drawn. */
export function poseOf(
  solids: Removals,
  job: Job,
  operation: Operation,
  taken: () => Manifold | undefined,
): ToolPose | undefined {
  const { tool, shapes, removes } = operation.detail;
  const out = directionNamed(operation.approach);
  if (!tool || !out || tool.kind === 'wheel') return undefined;
  const isTurning = LATHE_TOOLS.includes(tool.kind);
  const isCut = !isTurning && shapes.length > 0 && job.model.features[shapes[0]].op === 'cut';
  const cuts = isCut ? shapes.flatMap((index) => accessTo(job.model, index) ?? []) : [];
  if (cuts.length > 0 && (removes ?? tool.kind !== 'endmill'))
    return inCut(solids, job, operation, tool, cuts);
  const removed = taken();
  if (!removed) return undefined;
  if (isTurning) return onLathe(solids, job, tool, removed);
  const whole = removed.boundingBox();
  const clipped = ({ min, max }: Bounds): Bounds => ({
    min: [Math.max(min[0], whole.min[0]), Math.max(min[1], whole.min[1]), Math.max(min[2], whole.min[2])],
    max: [Math.min(max[0], whole.max[0]), Math.min(max[1], whole.max[1]), Math.min(max[2], whole.max[2])],
  });
  return overRegion(
    solids,
    tool,
    out,
    isCut ? shapes.map((index) => clipped(boundsOfShape(job.model.features[index]))) : [whole],
  );
}
