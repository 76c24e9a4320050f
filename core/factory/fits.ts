/** ISO 286 tolerance grades: how wide a tolerance is, and so which processes can hold it. */
import { InputError } from '../input/errors.ts';

export type Tolerance = { plusMinusMm: number } | { letter: string; grade: number };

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
