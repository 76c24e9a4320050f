/** Which cuts take so much from a block that it may move, and spoil a close size that is already finished. */
import type { Job } from '../job.ts';

/** As a share of the finished part's volume. */
const HEAVY_SHARE = 0.1;

/** The tags of the steps that should wait for a cut of this volume. */
export const disturbedBy = ({ blank, model }: Job, volumeMm3: number): string[] =>
  blank.kind === 'block' && volumeMm3 > HEAVY_SHARE * model.volumeMm3 ? ['close size'] : [];
