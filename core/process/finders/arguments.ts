/** Checks what a rule hands to FIND, so that a mistake in a pack is named and not obeyed. */
import type { Properties } from '../../equation/equation.ts';
import { InputError } from '../../input/errors.ts';
import { isSet, type Argument } from '../../rules/firing.ts';
import type { Job } from '../job.ts';

export function asSet(argument: Argument | undefined): Properties {
  if (argument !== undefined && isSet(argument)) return argument;
  throw new InputError(`FIND expected a set but got ${JSON.stringify(argument) ?? 'nothing'}`);
}

export function asNumber(argument: Argument | undefined): number {
  if (typeof argument === 'number') return argument;
  throw new InputError(`FIND expected a number but got ${JSON.stringify(argument) ?? 'nothing'}`);
}

export function asText(argument: Argument | undefined): string {
  if (typeof argument === 'string') return argument;
  throw new InputError(`FIND expected a word but got ${JSON.stringify(argument) ?? 'nothing'}`);
}

/** Makes a finder of a question about a feature: it takes the feature's set, and is answered once. */
export function perFeature<T>(job: Job, answer: (index: number) => T): (set?: Argument) => T {
  const indexOf = new Map(job.model.features.map(({ id }, index) => [id, index]));
  const answers = new Map<number, T>();
  return (set) => {
    const index = indexOf.get(asText(asSet(set).get('name')));
    if (index === undefined) throw new InputError('FIND expected the set of a feature');
    const known = answers.get(index) ?? answer(index);
    answers.set(index, known);
    return known;
  };
}
