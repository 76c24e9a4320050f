/** A machine's processes: from the words of the trade to those of the planner, and what would keep it idle. */
import type { Values } from '../factory/changes.ts';
import type { Factory } from '../factory/schema.ts';
import { didYouMean } from '../input/errors.ts';
import { USUAL_PROCESSES } from './machine-kinds.ts';

const PHRASES: [RegExp, string][] = [
  [/\b(and|cnc)\b|[&+/|]/g, ' '],
  [/\b(surface|flat) grind(ing)?(?!-)\b/g, 'grind grind-flat'],
  [/\b(cylindrical|od|external) grind(ing)?(?!-)\b/g, 'grind grind-outer'],
  [/\b(id|internal) grind(ing)?(?!-)\b/g, 'grind grind-inner'],
  [/\bcent(er|re)less( grind(ing)?)?\b(?<!grind-centreless( grind(ing)?)?)/g, 'grind-centreless'],
  [/\b(cut(ting)?[ -]off|part(ing)?[ -]off|parting)\b/g, 'cutoff'],
  [/\b(spot|cent(er|re)) drilling\b/g, 'spot'],
  [/\bcounter[ -](?=bor|sink)/g, 'counter'],
];

/** A trade stands for the cuts that belong to it: whoever mills also faces. */
const TRADES = new Map([
  ['milling', 'face mill chamfer'],
  ['drilling', 'spot drill counterbore countersink'],
  ['turning', 'face turn chamfer groove cutoff'],
  ['sawing', 'saw cutoff'],
  ['threading', 'tap'],
  ['engraving', 'mark'],
  ['inspection', 'inspect'],
  ['assembly', 'assemble'],
]);

/** What else a trade means on a machine whose kind can do it. */
const BY_KIND = new Map([
  ['milling', ['contour']],
  ['grinding', ['grind-flat', 'grind-outer', 'grind-inner', 'grind-centreless']],
]);

const knownProcesses = ({ processes }: Factory): string[] => [
  ...new Set([...processes.map(({ name }) => name), ...USUAL_PROCESSES]),
];

const wordsOf = (text: string): string[] => text.split(/\s+/).filter(Boolean);

/** "tapping, reaming" is "tap ream". `usual` are the processes of the machine's kind. An unknown word is kept. */
export function spellProcesses(factory: Factory, text: string, usual: string[]): string {
  const known = knownProcesses(factory);
  const words = wordsOf(PHRASES.reduce((spelt, [phrase, word]) => spelt.replace(phrase, word), text));
  const spelt = words.flatMap((word) => {
    if (known.includes(word)) return word;
    const stem = word.replace(/(ing|s)$/, '');
    const verb = [stem, `${stem}e`, stem.replace(/(.)\1$/, '$1')].find((form) => known.includes(form));
    const more = BY_KIND.get(word)?.filter((process) => usual.includes(process)) ?? [];
    return [...wordsOf(TRADES.get(word) ?? verb ?? word), ...more];
  });
  return [...new Set(spelt)].join(' ');
}

/** Why the planner would pass a machine over. None is a fault: a shop's own rule pack may ask for any process. */
export function machineWarnings(factory: Factory, { name, kind, processes }: Values): string[] {
  const [words, known] = [wordsOf(String(processes ?? '')), knownProcesses(factory)];
  if (words.length === 0)
    return [
      `"${name}" has no process, so nothing is planned on it; list some, such as "milling, drilling, tapping".`,
    ];
  const warnings = words
    .filter((word) => !known.includes(word))
    .map(
      (word) =>
        `"${name}" lists "${word}", which is no process of this factory${didYouMean(word, known) || '.'}`,
    );
  if (words.includes('turn') && kind !== 'lathe')
    warnings.push(`"${name}" lists "turn", but only a machine of the kind "lathe" is given turning.`);
  return warnings;
}
