/** Checks what a rule hands to FIND, so that a mistake in a pack is named and not obeyed. */
import type { Properties } from '../../equation/equation.ts';
import { InputError } from '../../input/errors.ts';
import { isSet, type Argument } from '../../rules/firing.ts';
import type { Subject } from '../subjects.ts';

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

/** Makes a finder of a question about a subject: it takes the subject's set, and is answered once. */
export function perSubject<T>(
  subjects: Subject[],
  answer: (subject: Subject) => T,
): (set?: Argument) => T | string {
  const byName = new Map(subjects.map((subject) => [subject.name, subject]));
  const answers = new Map<Subject, T>();
  return (set) => {
    const subject = byName.get(String(asSet(set).get('subject')));
    if (!subject) return 'it is no feature of a solid';
    const known = answers.get(subject) ?? answer(subject);
    answers.set(subject, known);
    return known;
  };
}
