/** FIND cut: what the solid says about making one cut. */
import { thinWall } from '../../critics/process/hole-near-edge.ts';
import { inUnits } from '../../design/units.ts';
import { settingOf } from '../../factory/lookup.ts';
import { accessTo, coverOf, entrySlant, firstMaterial, type Access } from '../../geometry/access.ts';
import { boreOf, coaxial } from '../../geometry/bore.ts';
import { contains, sectionOf } from '../../geometry/shapes.ts';
import { centreOf, sizeOf, toWorld } from '../../maths/frame.ts';
import { directionName, dot, negate } from '../../maths/vector.ts';
import type { Finder } from '../../rules/firing.ts';
import type { Job } from '../job.ts';
import { featureTag } from '../precedence.ts';
import { perFeature } from './arguments.ts';

type Found = Exclude<ReturnType<Finder>, string>;

/** "X15 Y15": the centre of the entry in the design's coordinates, leaving out the axis that the tool is on. */
function location({ frame, shape, extent }: Access, job: Job): string {
  const [x, y] = centreOf(extent);
  const entry = toWorld(frame, shape.form === 'round' ? [0, 0, extent.min[2]] : [x, y, extent.min[2]]);
  return ['X', 'Y', 'Z']
    .flatMap((name, axis) =>
      Math.abs(frame.z[axis]) > 1 - 1e-6 ? [] : `${name}${inUnits(entry[axis], job.units)}`,
    )
    .join(' ');
}

/** A thin wall is made by whatever cuts its far side. Between two holes, neither goes first. */
function wallOf(job: Job, index: number): Found {
  const bore = boreOf(job.model, index);
  const wall = bore && thinWall(job, bore);
  if (!wall) return {};
  const { op, shape, id } = wall.neighbour;
  const makers = op !== 'cut' ? ['sides', 'outline'] : shape.form === 'block' ? [featureTag(id)] : [];
  // A pocket can be milled after the hole that it opens. Any other break leaves a drill with air on one side.
  const open = wall.breaksOut && (op !== 'cut' || shape.form === 'round');
  return { thin_wall: Math.max(0, wall.thicknessMm), wall_made_by: makers, breaks_out: open ? 1 : undefined };
}

/** A cut that ends in another has no floor, but it is not "through": the other may not have been made yet. */
function endsInside({ model }: Job, { frame, shape }: Access): boolean {
  const beyond = toWorld(frame, [0, 0, shape.length + 0.02]);
  return model.features.some((other) => other.op === 'add' && contains(other, beyond));
}

function describe(job: Job, index: number, access: Access): Found {
  const { model, blank } = job;
  const feature = model.features[index];
  const { frame, shape, extent, floor } = access;
  const [length, width] = sizeOf(extent);
  const through = floor === 'none' && !endsInside(job, access);
  const bottom = through ? extent.max[2] : shape.length;
  const depth = bottom - extent.min[2];
  const { radius } = sectionOf(shape);
  const cornered = access.closedCorners.length > 0 && radius > 0;
  const gap = Math.min(access.widthMm, Number.MAX_SAFE_INTEGER);
  const facing = -dot(frame.z, blank.top);
  const side = facing > 0.999 ? 'top' : facing < -0.999 ? 'bottom' : 'side';
  const holderStop = firstMaterial(model, access, settingOf(job.factory, 'holderClearanceMm'), extent.min[2]);
  const cover = coverOf(model, index, access);
  const covers = cover === 'outline' ? ['outline'] : cover.map(({ id }) => featureTag(id));
  return {
    features: [feature.id],
    approach: directionName(negate(frame.z)),
    side,
    station: blank.kind === 'bar' && coaxial(feature, blank.sections[0].feature) ? 'lathe' : 'mill',
    location: location(access, job),
    length,
    width,
    depth,
    extent: through ? 'through' : `${inUnits(depth, job.units)} deep`,
    reach: bottom - Math.min(extent.min[2], holderStop),
    floor,
    area: Math.max(0, length * width - (4 - Math.PI) * Math.min(radius, length / 2, width / 2) ** 2),
    gap,
    max_cutter: cornered ? Math.min(gap, 2 * radius) : gap,
    corners: cornered ? `, R${inUnits(radius, job.units)} corners` : '',
    slant: shape.form === 'round' ? entrySlant(model.surface, index, access) : 0,
    opened_by: side === 'side' ? [...covers, 'outline'] : covers,
    ...wallOf(job, index),
  };
}

export function cutFinder(job: Job): Finder {
  return perFeature(job, (index) => {
    const access = accessTo(job.model, index);
    return access ? describe(job, index, access) : 'no tool can reach it: material covers every way in';
  });
}
