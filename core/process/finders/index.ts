/** The world that rules see: FIND is their only door to the solid and to the factory. */
import { inUnits } from '../../design/units.ts';
import type { World } from '../../rules/firing.ts';
import type { Job } from '../job.ts';
import { bodyFinders } from './body.ts';
import { cutFinder } from './cut.ts';
import { shopFinders } from './shop.ts';

export function worldOf(job: Job): World {
  return {
    finders: new Map(Object.entries({ cut: cutFinder(job), ...bodyFinders(job), ...shopFinders(job) })),
    formatLength: (mm) => String(inUnits(mm, job.units)),
  };
}
