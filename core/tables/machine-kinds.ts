/** The usual kinds of machine: how people call them, what they do, and typical figures for each. */

// prettier-ignore
const FIGURES = [
  'axes', 'travelXMm', 'travelYMm', 'travelZMm', 'maxRpm', 'powerKw', 'accuracyMm', 'positionSeconds',
  'ratePerHour', 'setupMinutes', 'loadMinutes', 'toolSetupMinutes', 'toolChangeMinutes',
];

export interface TypicalMachine {
  /** As the planner spells it. */
  kind: string;
  processes: string[];
  figures: [field: string, value: number][];
}

const HOLES = 'spot drill ream tap counterbore countersink';
const TURNING = `face turn ${HOLES} bore chamfer groove cutoff`;

/** The first that matches wins: a "mill-turn" is a lathe, and a "bench grinder" holds no tolerance. */
// prettier-ignore
const KINDS: [kind: string, words: RegExp, processes: string, figures: number[]][] = [
  ['lathe', /(cnc|\bnc).*(lathe|turn|dreh)|lathe.*cnc|turning cent|mill ?turn|turn ?mill|swiss|chucker/, TURNING, [2, 400, 250, 250, 4000, 11, 0.005, 2, 80, 30, 0.6, 3, 0.1]],
  ['lathe', /lathe|\bturning|\bvtl\b|drehmaschine|drehbank/, TURNING, [2, 1000, 360, 360, 2500, 5.5, 0.01, 12, 65, 15, 0.6, 2, 0.3]],
  ['mill', /^(?!.*cnc)(.*(knee|manual|turret|bench).*mill|.*mill.*manual|.*bridgeport|.*mill ?drill)/, `face mill ${HOLES} bore chamfer`, [3, 900, 300, 400, 4200, 2.2, 0.025, 20, 60, 15, 1, 1, 0.75]],
  ['mill', /\bmill(s|ing|er)?\b|\b[vhu]mc\b|machining cent|router|fras(maschine|e\b)|bearbeitungszentrum/, `face mill contour ${HOLES} bore chamfer mark`, [3, 1000, 500, 500, 10000, 15, 0.005, 2, 85, 20, 0.7, 2, 0.1]],
  ['drill', /\bc?nc\b.*drill|drill.*\bc?nc\b|(drill|tap)\w* cent/, HOLES, [3, 500, 400, 300, 6000, 3.7, 0.025, 3, 70, 30, 0.7, 2, 0.1]],
  ['drill', /drill(?!.*(grind|sharp))|bohrmaschine/, HOLES, [1, 600, 400, 500, 3000, 1.1, 0.2, 15, 45, 10, 0.6, 1, 0.5]],
  ['saw', /saw(s|ing)?\b|sage\b/, 'saw cutoff', [1, 6000, 700, 330, 0, 1.5, 0.5, 5, 45, 4, 0.4, 0, 0]],
  ['finishing', /polish|\bbuff|sander|(bench|belt|pedestal) grind/, 'polish buff', [0, 600, 400, 400, 2800, 1.5, 0.5, 0, 45, 3, 0.1, 1, 1]],
  ['grinder', /cent(er|re)less/, 'grind-centreless', [1, 1000, 60, 60, 1500, 7.5, 0.002, 3, 80, 45, 0.1, 10, 10]],
  ['grinder', /(cylindrical|universal|\b[oi]d\b).*grind|grind.*cylindrical|rundschleif/, 'grind grind-outer grind-inner', [2, 750, 250, 250, 1900, 4, 0.002, 10, 80, 30, 1, 5, 5]],
  ['grinder', /(?<!(tool|cutter|drill|angle|jig) )grind|flachschleif/, 'grind grind-flat', [3, 600, 300, 350, 2850, 2.2, 0.002, 10, 70, 15, 1, 5, 5]],
  ['hone', /\bhon(e|ing)/, 'hone', [1, 300, 200, 200, 2500, 1.1, 0.002, 10, 60, 15, 0.5, 3, 2]],
  ['shaper', /(?<!gear )shaper/, 'shape', [3, 450, 400, 300, 0, 2.2, 0.05, 20, 50, 20, 1.5, 2, 1]],
  ['planer', /planer/, 'plane', [3, 3000, 900, 900, 0, 15, 0.05, 30, 80, 45, 6, 3, 1.5]],
  ['broach', /broach/, 'broach', [1, 300, 300, 600, 0, 4, 0.02, 10, 55, 15, 0.5, 3, 1]],
  ['finishing', /\bwash|clean|degreas/, 'clean', [0, 1000, 600, 500, 0, 3, 1, 0, 35, 3, 0.2, 0, 0]],
  ['finishing', /paint|powder ?coat|spray booth/, 'paint', [0, 2000, 1500, 1500, 0, 2, 1, 0, 55, 20, 0.5, 0, 0]],
  ['finishing', /plating|anodi[sz]/, 'plate', [0, 900, 600, 600, 0, 6, 1, 0, 75, 30, 0.5, 0, 0]],
  ['former', /coiler|coiling/, 'coil', [1, 500, 200, 200, 300, 0.75, 0.1, 3, 50, 20, 0.1, 5, 2]],
  ['former', /\bbrake\b|bender|bending/, 'bend', [1, 2000, 1000, 300, 0, 5.5, 0.5, 5, 60, 15, 0.3, 5, 2]],
  ['welding', /weld|\b[mt]ig\b/, 'weld', [0, 3000, 1500, 1500, 0, 8, 1, 0, 70, 15, 1, 0, 0]],
  ['inspection', /inspect|\bcmm\b|measuring|surface plate/, 'inspect', [0, 6000, 2000, 2000, 0, 0, 0.002, 0, 55, 3, 0.1, 0, 0]],
  ['bench', /bench$|^bench \d/, 'deburr mark assemble bend bond rivet press package', [0, 6000, 2000, 2000, 0, 0, 0.5, 0, 40, 0, 0.1, 0, 0]],
];

const typical = (kind: string, processes: string[], figures: number[]): TypicalMachine => ({
  kind,
  processes,
  figures: FIGURES.map((field, i) => [field, figures[i]]),
});

const MACHINES = KINDS.map(([kind, words, processes, figures]) => ({
  words,
  ...typical(kind, processes.split(' '), figures),
}));

/** What stands in for a machine of no usual kind. It has no process, so the planner leaves it alone until it gets one. */
export const ANY_MACHINE = typical('', [], [3, 500, 400, 300, 3000, 3, 0.05, 10, 60, 15, 1, 2, 0.5]);

export const MACHINE_KINDS = [...new Set(MACHINES.map(({ kind }) => kind))];

export const USUAL_PROCESSES = [...new Set(MACHINES.flatMap(({ processes }) => processes))];

const plain = (text: string): string =>
  text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}/gu, '')
    .replace(/[\s_/-]+/g, ' ');

/** The name narrows the kind, as "Knee mill" does "mill", but never overrules it. */
export function typicalMachine(kind: string, name = ''): TypicalMachine | undefined {
  const [own, both] = [plain(kind), plain(`${name} ${kind}`)];
  const found = MACHINES.find(({ words }) => words.test(own));
  const wanted = found?.kind ?? own;
  return MACHINES.find((other) => other.kind === wanted && (other === found || other.words.test(both)));
}
