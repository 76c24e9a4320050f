/** The world that rules see: FIND is their only door to the solid and to the factory. */
import { inUnits } from '../../design/units.ts';
import type { World } from '../../rules/firing.ts';
import type { Job } from '../job.ts';
import type { Subject } from '../subjects.ts';
import { perSubject } from './arguments.ts';
import { bodyFinders } from './body.ts';
import { shopFinders } from './shop.ts';

export function worldOf(job: Job, subjects: Subject[]): World {
  const cut = perSubject(subjects, ({ facts }) => facts ?? 'it is not a cut');
  return {
    finders: new Map(Object.entries({ cut, ...bodyFinders(job, subjects), ...shopFinders(job) })),
    formatLength: (mm) => String(inUnits(mm, job.units)),
  };
}
