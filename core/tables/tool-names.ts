/** What a tool's name or description says about it. */
import { InputError } from '../input/errors.ts';
import { readNumber } from '../input/numbers.ts';
import { gaugeIn, gaugeMm, goesByGauge } from './drill-sizes.ts';
import { converted, LENGTH, unitNamed } from './measures.ts';
import { COMMON_THREADS, parseThread } from '../factory/threads.ts';

interface ToolKind {
  kind: string;
  words: RegExp;
  flutes: number;
  /** In diameters: on the short side of what is sold. */
  reach: number;
}

/** The first that matches wins: a "spot drill" is no drill, and a "slot drill" is an end mill. */
const KINDS: ToolKind[] = [
  { kind: 'spot', words: /\bspot|cent(er|re) ?drill|anbohrer|zentrier/, flutes: 2, reach: 2 },
  { kind: 'chamfer', words: /chamfer|drill ?mill|mill ?drill|fasen/, flutes: 4, reach: 2 },
  { kind: 'countersink', words: /counter ?sink|\bc ?sink|\bcsk\b|kegelsenker/, flutes: 3, reach: 0.5 },
  { kind: 'counterbore', words: /counter ?bor|\bc ?bore|flachsenker/, flutes: 3, reach: 2 },
  { kind: 'engraver', words: /engrav|\bv ?bit/, flutes: 1, reach: 2 },
  { kind: 'threadmill', words: /thread ?mill|gewindefr/, flutes: 3, reach: 2 },
  { kind: 'slotmill', words: /slot ?mill|\bt ?slot|woodruff|key ?seat|slitting/, flutes: 6, reach: 1 },
  {
    kind: 'formmill',
    words: /dove ?tail|lollipop|(radius|form|tapered) ?mill|corner round/,
    flutes: 2,
    reach: 1,
  },
  { kind: 'ballmill', words: /\bball|kugelfr/, flutes: 2, reach: 3 },
  { kind: 'facemill', words: /(face|shell) ?mill|fly ?cutter|planfr|messerkopf/, flutes: 4, reach: 0.5 },
  { kind: 'endmill', words: /end ?mill|slot ?drill|bull ?nose|\bem\b|rougher|schaftfr/, flutes: 2, reach: 3 },
  { kind: 'reamer', words: /\bream|reibahle/, flutes: 6, reach: 5 },
  { kind: 'drill', words: /drill|(?<!gewinde)bohrer/, flutes: 2, reach: 5 },
  { kind: 'tap', words: /\btaps?\b|gewindebohrer/, flutes: 3, reach: 2.5 },
  { kind: 'boring', words: /\bboring/, flutes: 1, reach: 3 },
  { kind: 'grooving', words: /groov/, flutes: 1, reach: 5 },
  { kind: 'cutoff', words: /parting|cut ?off/, flutes: 1, reach: 5 },
  { kind: 'broach', words: /broach/, flutes: 1, reach: 5 },
  { kind: 'turning', words: /\bturning/, flutes: 1, reach: 5 },
];

export const TOOL_KINDS = KINDS.map(({ kind }) => kind);

const plain = (text: string): string =>
  text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_'-]+/g, ' ');

/** A type in brackets at the end, as CAM programs add it, counts before the rest. */
export function kindIn(text: string): string | undefined {
  const find = (part = ''): string | undefined => {
    const words = plain(part);
    return KINDS.find((known) => known.words.test(words))?.kind;
  };
  return find(/\(([^()]*)\)\s*$/.exec(text)?.[1]) ?? find(text);
}

export function typicalOf(kind: string): Pick<ToolKind, 'flutes' | 'reach'> {
  return KINDS.find((known) => known.kind === kind) ?? { flutes: 2, reach: 2 };
}

export function gradeIn(text: string): string | undefined {
  const words = plain(text);
  if (
    /carbide|\bv?hm\b|hartmetall|indexable|insert(ed)? (drill|face|end|mill)|\bpcd\b|\bcbn\b|cermet|ceramic/.test(
      words,
    )
  )
    return 'carbide';
  return /\bhss|high ?speed|cobalt|\bm(2|35|42) steel/.test(words) ? 'hss' : undefined;
}

export function flutesIn(text: string): number | undefined {
  return Number(/(?<![\d./,])(\d{1,2}) ?(?:flutes?|fl)\b/.exec(plain(text))?.[1]) || undefined;
}

/** The one size with a unit in a name such as `1/4" end mill`. A name with several gives none. */
function lengthIn(text: string): number | undefined {
  const sizes = [
    ...text.matchAll(
      /(?<!\d|\d[/.,])((?:\d{1,4}[ -])?\d{1,4}\/[1-9]\d{0,3}|\d{0,6}[.,]?\d{1,9}) ?(mm\b|inch\b|in\b|["″”])/gi,
    ),
  ];
  if (sizes.length !== 1 || /\d ?[x×*] ?\.?\d/i.test(text)) return undefined;
  const [[, digits, unit]] = sizes;
  const { value } = readNumber(digits, digits.includes(',') ? ',' : '.');
  return converted(value, unitNamed(LENGTH, unit)?.size ?? 1);
}

/** By its length, or by a drill's number or letter. A name with both gives none unless they agree. */
export function diameterIn(name: string, kind: string): number | undefined {
  const gauge = goesByGauge(kind, name) ? gaugeIn(name) : undefined;
  const [byGauge, byLength] = [gauge ? gaugeMm(gauge) : undefined, lengthIn(name)];
  if (!byGauge) return byLength;
  if (byLength) return Math.abs(byLength - byGauge) < 0.02 ? byGauge : undefined;
  return /[./,]\d|\d ?(mm|in\b|["″”])/i.test(name.replace(/\bno\./i, '')) ? undefined : byGauge;
}

export function knownThread(callout: string): ReturnType<typeof parseThread> | undefined {
  try {
    return parseThread(callout);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function threadIn(text: string): string | undefined {
  const callout = /\bM\d+(?:[.,]\d+)?(?: ?[x×] ?\d{0,2}[.,]?\d+)?|#?\b\d+(?:\/\d+)?"?-\d+\b/i.exec(text)?.[0];
  return callout && !/\b(NPT|NPS|BS[PWF]|LH\b|left)/i.test(text) ? knownThread(callout)?.name : undefined;
}

/** The standard thread of a tap of this size, if there is one. */
export function threadOfSize(diameterMm: number, pitchMm: number): string | undefined {
  const metric = knownThread(`M${Math.round(10 * diameterMm) / 10}x${Math.round(20 * pitchMm) / 20}`);
  return [...COMMON_THREADS.map(parseThread), metric].find(
    (thread) =>
      thread && Math.abs(thread.majorMm - diameterMm) < 0.03 && Math.abs(thread.pitchMm - pitchMm) < 0.004,
  )?.name;
}
