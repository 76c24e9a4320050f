/** The world that rules see: FIND is their only door to the solid and to the factory. */
import { inUnits } from '../../design/units.ts';
import type { World } from '../../rules/firing.ts';
import type { Job } from '../job.ts';
import { measuresOf } from '../limits.ts';
import type { Subject } from '../subjects.ts';
import { perSubject } from './arguments.ts';
import { bodyFinders } from './body.ts';
import { shopFinders } from './shop.ts';
import { toolFinders } from './tools.ts';

export function worldOf(job: Job, subjects: Subject[]): World {
  const cut = perSubject(subjects, ({ facts }) => facts ?? 'it is not a cut');
  const limits = perSubject(subjects, ({ index, shapes, features }) => {
    const measures = measuresOf(job, job.model.features[index]);
    const text = measures.map(({ size, limits: range }) => `${size}: ${range}`).join('; ');
    return { text, gauge: measures.at(0)?.gauge ?? 'Callipers', features, count: shapes.length };
  });
  const finders = {
    cut,
    limits,
    ...bodyFinders(job, subjects),
    ...toolFinders(job, subjects),
    ...shopFinders(job),
  };
  return {
    finders: new Map(Object.entries(finders)),
    facts: {
      part: job.model.id,
      material: job.material.name,
      family: job.material.family,
      quantity: job.quantity,
      units: job.units,
    },
    formatLength: (mm) => String(inUnits(mm, job.units)),
  };
}
