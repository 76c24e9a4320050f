/** What playing a route on its stock has shown. */
import { listOf } from '../maths/words.ts';

export interface Verdict {
  /** What the last workpiece has that the design has not, and the other way round. */
  extraMm3: number;
  missingMm3: number;
  equalsDesign: boolean;
  collisions: { number: number; volumeMm3: number }[];
}

export const isSound = ({ equalsDesign, collisions }: Verdict): boolean =>
  equalsDesign && collisions.length === 0;

export function describeVerdict({ equalsDesign, extraMm3, missingMm3, collisions }: Verdict): string {
  const shape = equalsDesign
    ? 'The last workpiece equals the design'
    : `The last workpiece has ${Math.round(extraMm3)} mm³ left on it and ${Math.round(missingMm3)} mm³ cut too deep`;
  const numbers = listOf(collisions.map(({ number }) => String(number)));
  return `${shape}; ${numbers ? `the holder hits it in ${collisions.length > 1 ? 'operations' : 'operation'} ${numbers}` : 'no holder hits it'}.`;
}
