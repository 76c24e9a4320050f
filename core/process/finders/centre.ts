/** FIND centre: the centre hole in one end of a bar, if turning or grinding needs it. */
import { contains } from '../../design/shapes/space.ts';
import { accessTo } from '../../geometry/access.ts';
import { along, directionName, dot, negate } from '../../maths/vector.ts';
import { endOf, isGround, takesCentre, turnedOnCentre, type End } from '../chucking.ts';
import type { Job } from '../job.ts';
import { featureTag } from '../precedence.ts';
import { isTurned, type Facts } from './cut.ts';

export function describeCentre(job: Job, end: End): Facts {
  const { blank, model } = job;
  if (blank.kind !== 'bar' || !takesCentre(blank, end)) return {};
  const toGrind = isGround(job, blank) && takesCentre(blank, end === 'top' ? 'bottom' : 'top');
  const toTurn = turnedOnCentre(job, blank, end).length > 0;
  if (!toGrind && !toTurn) return {};
  const out = end === 'top' ? blank.top : negate(blank.top);
  const { frame, id } = blank.sections[0].feature;
  const middle = along(frame.origin, blank.top, endOf(blank, end) - dot(frame.origin, blank.top));
  const hole = model.features.find(
    (other) => other.op === 'cut' && isTurned(job, other) && contains(other, along(middle, out, -0.02)),
  );
  const side = directionName(out);
  const purpose = [toTurn && 'the tailstock', toGrind && 'grinding'].filter(Boolean).join(' and ');
  const work = { features: [id], station: 'lathe', approach: side };
  // A hole that comes through from the first end is there already, and leaves nothing to drill.
  const access = hole && end === 'bottom' && accessTo(model, model.features.indexOf(hole));
  if (hole && access && dot(access.frame.z, out) > 0)
    return {
      ...work,
      tool: 'Countersink, 60°',
      text: `Chamfer the ${side} mouth of ${hole.source} to 60°, as a centre for ${purpose}`,
      opened_by: [featureTag(hole.id)],
    };
  const seat =
    hole && toGrind ? `. Once ${hole.source} is made, chamfer its mouth to 60° to seat the centre` : '';
  return {
    ...work,
    tool: 'Centre drill, 60°',
    text: `Centre-drill the ${side} end, for ${purpose}${seat}`,
    opened_by: [],
  };
}
