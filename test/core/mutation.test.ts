/** `CDE_MUTANTS=100` tries a hundred times as many. */
import { expect, test } from 'vitest';
import { InputError } from '../../core/input/errors.ts';
import { seededRandom } from '../../core/maths/random.ts';
import { mutated } from '../support/mutate.ts';
import { PARSERS } from '../support/parsers.ts';

const TIMES = Number(process.env.CDE_MUTANTS ?? 1);

test.each(PARSERS)(
  'damaged $name: a result or a named error',
  async ({ file, samples, runs, read }) => {
    for (const sample of samples) await read(sample, file);
    const crashes = [];
    for (let seed = 0; seed < TIMES * runs; seed++) {
      try {
        await read(mutated(samples[seed % samples.length], seededRandom(seed)), file);
      } catch (error) {
        if (!(error instanceof InputError)) crashes.push({ seed, error });
      }
    }
    expect(crashes).toEqual([]);
  },
  120_000 * TIMES,
);
