/**
 * A part's code, after Opitz: five digits for its form, and four for its size, material, stock and accuracy.
 * The first digit and the order of the rest are Opitz's; the other values are those that a design here can tell.
 */

type Digit = [name: string, meanings: string[]];

const CLASS: Digit = [
  'Class',
  [
    'disc, L/D ≤ 0.5',
    'short turned part, L/D < 3',
    'shaft, L/D ≥ 3',
    'turned with deviations, L/D ≤ 2',
    'turned with deviations, L/D > 2',
    '',
    'flat, A/B ≤ 3 and A/C ≥ 4',
    'long, A/B > 3',
    'cubic, A/B ≤ 3 and A/C < 4',
  ],
];

const STEPS = [
  'stepped to one end',
  'one end, with a thread',
  'one end, with a groove',
  'stepped to both ends',
  'both ends, with a thread',
  'both ends, with a groove',
  'conical or curved',
];

const TURNED: Digit[] = [
  ['Outside', ['smooth', ...STEPS]],
  ['Inside', ['solid', 'smooth, or stepped to one end', ...STEPS.slice(1)]],
];

const PRISMATIC: Digit[] = [
  ['Outline', ['one block', 'several blocks', 'with round parts', 'a drawn profile']],
  [
    'Main bores',
    [
      'none',
      'one, smooth',
      'one, stepped',
      'one, with a thread or a groove',
      'two, parallel',
      'more, parallel',
      'in several directions',
    ],
  ],
];

export const SIZE_LIMITS_MM = [20, 50, 100, 160, 250, 400, 600, 1000, 2000];

const COMMON: Digit[] = [
  [
    'Plane surfaces',
    [
      'none',
      'steps or flats',
      'slots',
      'steps and slots',
      'pockets',
      'steps and pockets',
      'slots and pockets',
      'steps, slots and pockets',
      'drawn cuts',
    ],
  ],
  [
    'Other holes',
    [
      'none',
      'along the axis',
      'along the axis, in a pattern',
      'across the axis',
      'across the axis, in a pattern',
      'along and across',
      'along and across, with a pattern',
    ],
  ],
  ['Size', [...SIZE_LIMITS_MM.map((mm) => `up to ${mm} mm`), 'over 2000 mm']],
  [
    'Material',
    [
      'other',
      'steel or iron',
      'stainless or other tough alloy',
      'copper alloy or heavier',
      'light alloy',
      'titanium or the like',
      'plastic',
      'wood',
    ],
  ],
  ['Stock', ['round bar', 'flat bar', 'plate', 'another part', '', '', '', '', '', 'none on the shelf']],
  [
    'Accuracy',
    [
      'general',
      'outside',
      'holes',
      'outside and holes',
      'plane surfaces',
      'outside and plane surfaces',
      'holes and plane surfaces',
      'outside, holes and plane surfaces',
    ],
  ],
];

export const isTurnedClass = (code: string): boolean => Number(code[0]) < 5;

/** "01102-2102" */
export const formatCode = (code: string): string => `${code.slice(0, 5)}-${code.slice(5)}`;

export function explainCode(code: string): { name: string; digit: string; meaning: string }[] {
  return [CLASS, ...(isTurnedClass(code) ? TURNED : PRISMATIC), ...COMMON].map(([name, meanings], i) => ({
    name,
    digit: code[i],
    meaning: meanings[Number(code[i])] ?? '',
  }));
}
