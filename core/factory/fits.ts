/** ISO 286 tolerance grades: how wide a tolerance is, and so which processes can hold it. */
import { InputError } from '../input/errors.ts';

/** `offsetMm` is how far the middle of an unequal tolerance is above the size. */
export type Tolerance = { plusMinusMm: number; offsetMm?: number } | { letter: string; grade: number };

const SIZES_UP_TO_MM = [3, 6, 10, 18, 30, 50, 80, 120, 180, 250, 315, 400, 500];
const FINEST_GRADE = 4;
const COARSEST_GRADE = 18;

/** Standard tolerances in µm for IT4 to IT11. From IT7 on, five grades further is ten times as wide. */
const GRADES_UM = [
  [3, 4, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18, 20],
  [4, 5, 6, 8, 9, 11, 13, 15, 18, 20, 23, 25, 27],
  [6, 8, 9, 11, 13, 16, 19, 22, 25, 29, 32, 36, 40],
  [10, 12, 15, 18, 21, 25, 30, 35, 40, 46, 52, 57, 63],
  [14, 18, 22, 27, 33, 39, 46, 54, 63, 72, 81, 89, 97],
  [25, 30, 36, 43, 52, 62, 74, 87, 100, 115, 130, 140, 155],
  [40, 48, 58, 70, 84, 100, 120, 140, 160, 185, 210, 230, 250],
  [60, 75, 90, 110, 130, 160, 190, 220, 250, 290, 320, 360, 400],
];

/** Reads "H7" or "g6"; undefined for text that does not look like a fit. */
export function parseFit(text: string): Tolerance | undefined {
  const match = /^\s*([a-z]{1,2}) ?(\d{1,2})\s*$/i.exec(text);
  if (!match) return undefined;
  const [letter, grade] = [match[1], Number(match[2])];
  if (
    !/^([a-hjkmnpr-vx-z]|js|cd|ef|fg|z[abc])$/i.test(letter) ||
    grade < FINEST_GRADE ||
    grade > COARSEST_GRADE
  ) {
    throw new InputError(
      `"${text}" is not an ISO 286 fit from IT${FINEST_GRADE} to IT${COARSEST_GRADE}, such as "H7"`,
    );
  }
  return { letter, grade };
}

/** The width of a grade at a size. Sizes over 500 mm take the widths for 500 mm, which errs on the tight side. */
export function gradeWidthMm(grade: number, sizeMm: number): number {
  const row = GRADES_UM[Math.max(0, grade - FINEST_GRADE)];
  if (!row) return 10 * gradeWidthMm(grade - 5, sizeMm);
  return row[SIZES_UP_TO_MM.findIndex((limit) => Math.min(sizeMm, 500) <= limit + 1e-9)] / 1000;
}

export function toleranceWidthMm(tolerance: Tolerance, sizeMm: number): number {
  return 'grade' in tolerance ? gradeWidthMm(tolerance.grade, sizeMm) : 2 * tolerance.plusMinusMm;
}

/** The coarsest grade that stays within a width; one finer than the table where none does. */
export function gradeWithin(widthMm: number, sizeMm: number): number {
  let grade = COARSEST_GRADE;
  while (grade >= FINEST_GRADE && gradeWidthMm(grade, sizeMm) > widthMm + 1e-9) grade--;
  return grade;
}

/** A shaft's deviation nearest the nominal size, in µm: the upper one to h, and the lower one from k. */
const SHAFT_DEVIATIONS_UM = new Map([
  ['d', [-20, -30, -40, -50, -65, -80, -100, -120, -145, -170, -190, -210, -230]],
  ['e', [-14, -20, -25, -32, -40, -50, -60, -72, -85, -100, -110, -125, -135]],
  ['f', [-6, -10, -13, -16, -20, -25, -30, -36, -43, -50, -56, -62, -68]],
  ['g', [-2, -4, -5, -6, -7, -9, -10, -12, -14, -15, -17, -18, -20]],
  ['h', SIZES_UP_TO_MM.map(() => 0)],
  ['k', [0, 1, 1, 1, 2, 2, 2, 3, 3, 4, 4, 4, 5]],
  ['m', [2, 4, 6, 7, 8, 9, 11, 13, 15, 17, 20, 21, 23]],
  ['n', [4, 8, 10, 12, 15, 17, 20, 23, 27, 31, 34, 37, 40]],
  ['p', [6, 12, 15, 18, 22, 26, 32, 37, 43, 50, 56, 62, 68]],
]);

/** The lower and upper deviations from a size. Undefined for a fit beyond D to P, over 500 mm, or K to P of IT4. */
export function deviationsMm(tolerance: Tolerance, sizeMm: number): [number, number] | undefined {
  const width = toleranceWidthMm(tolerance, sizeMm);
  if (!('grade' in tolerance))
    return [(tolerance.offsetMm ?? 0) - width / 2, (tolerance.offsetMm ?? 0) + width / 2];
  if (tolerance.letter.toLowerCase() === 'js') return [-width / 2, width / 2];
  const { letter, grade } = tolerance;
  const isShaft = letter === letter.toLowerCase();
  const microns = SHAFT_DEVIATIONS_UM.get(letter.toLowerCase())?.[
    SIZES_UP_TO_MM.findIndex((limit) => sizeMm <= limit + 1e-9)
  ];
  if (microns === undefined) return undefined;
  const nearest = letter === 'k' && grade > 7 ? 0 : microns / 1000;
  if (letter.toLowerCase() <= 'h')
    return isShaft ? [nearest - width, nearest] : [0 - nearest, width - nearest];
  if (isShaft) return [nearest, nearest + width];
  if (grade === FINEST_GRADE) return undefined;
  if (grade > 8) {
    const upper = letter === 'K' || (letter === 'N' && sizeMm > 3) ? 0 : -nearest;
    return [upper - width, upper];
  }
  // A hole is set so that it fits a shaft one grade finer as the like-lettered shaft would fit an H hole.
  const shift = sizeMm <= 3 || (letter === 'P' && grade > 7) ? 0 : width - gradeWidthMm(grade - 1, sizeMm);
  return [shift - nearest - width, shift - nearest];
}

/** How far either way a tool may be from the size, and still cut within the tolerance. */
export const leewayMm = (tolerance: Tolerance, sizeMm: number): number =>
  Math.max(
    0,
    toleranceWidthMm(tolerance, sizeMm) / 2 - ('grade' in tolerance ? 0 : Math.abs(tolerance.offsetMm ?? 0)),
  );
