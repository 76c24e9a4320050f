/** Chooses the piece to saw from the shelf: the one that takes the least material. */
import { MM_PER, type Units } from '../design/units.ts';
import { longestReach, massKg, settingOf } from '../factory/lookup.ts';
import type { Factory, Material, Stock } from '../factory/schema.ts';
import { least } from '../maths/collections.ts';
import type { Blank } from './blank.ts';
import { endOf, turnedFrom } from './chucking.ts';

const SLACK_MM = 1e-3;
/** Jaws on a diameter that is not turned need no room for the tool to run out, and so less length. */
const SUPPLIED_GRIP_SHARE = 1 / 3;

export interface StockPiece {
  stock: Stock;
  /** What the saw is set to: a length of bar, or the two sides of a piece of plate. */
  cutsMm: number[];
  /** The piece as it lies in the first setup. A round piece has its diameter as width and thickness. */
  lengthMm: number;
  widthMm: number;
  thicknessMm: number;
  sawAreaMm2: number;
  /** The sizes of a block that are the stock's own, and are not machined. */
  supplied?: 'thickness' | 'section';
  /** With the kerf. */
  massKg: number;
  cost: number;
}

interface Saw {
  kerf: number;
  /** The next length up that is marked on a rule. */
  setting(mm: number): number;
}

type Fit = Omit<StockPiece, 'massKg' | 'cost'> & { volumeMm3: number };

const fits = (needed: number[], available: number[]): boolean =>
  needed.every((size, i) => size <= available[i] + SLACK_MM);

function* blockFits(stock: Stock, needed: number[], { kerf, setting }: Saw): Generator<Fit> {
  const [length, width] = needed.map(setting);
  if (
    stock.shape === 'plate' &&
    fits([length, width, needed[2]], [stock.lengthMm, stock.widthMm, stock.thicknessMm])
  ) {
    const volumeMm3 = (length + kerf) * (width + kerf) * stock.thicknessMm;
    const size = { lengthMm: length, widthMm: width, thicknessMm: stock.thicknessMm };
    yield {
      stock,
      cutsMm: [length, width],
      ...size,
      sawAreaMm2: (length + width) * stock.thicknessMm,
      volumeMm3,
    };
  }
  if (stock.shape !== 'flat') return;
  const sawAreaMm2 = stock.widthMm * stock.thicknessMm;
  for (const [sawn, cut] of needed.map(setting).entries()) {
    for (const section of [
      [stock.widthMm, stock.thicknessMm],
      [stock.thicknessMm, stock.widthMm],
    ]) {
      const piece = [...section.slice(0, sawn), cut, ...section.slice(sawn)];
      if (cut > stock.lengthMm || !fits(needed, piece)) continue;
      const [lengthMm, widthMm, thicknessMm] = piece;
      yield {
        stock,
        cutsMm: [cut],
        lengthMm,
        widthMm,
        thicknessMm,
        sawAreaMm2,
        volumeMm3: sawAreaMm2 * (cut + kerf),
      };
    }
  }
}

/** Flat stock of the very thickness serves as supplied, and so does its width, if an end mill can trim the rest. */
function suppliedFits(
  stock: Stock,
  { lengthMm, widthMm, thicknessMm }: Blank & { kind: 'block' },
  allowance: number,
  saw: Saw,
): Fit[] {
  const same = (a: number, b: number): boolean => Math.abs(a - b) <= SLACK_MM;
  const isOwn = (mm: number): boolean =>
    same(stock.thicknessMm, mm) || (stock.shape === 'flat' && same(stock.widthMm, mm));
  if (!isOwn(thicknessMm)) return [];
  const exact = (width: number): Fit[] =>
    [...blockFits(stock, [lengthMm + 2 * allowance, width, thicknessMm], saw)].filter(
      (fit) =>
        same(fit.thicknessMm, thicknessMm) &&
        (stock.shape === 'plate' ||
          same(fit.sawAreaMm2, thicknessMm * fit.widthMm) ||
          same(fit.sawAreaMm2, thicknessMm * fit.lengthMm)),
    );
  const whole = exact(widthMm).filter(
    (fit) =>
      stock.shape === 'flat' && same(fit.sawAreaMm2, thicknessMm * widthMm) && same(fit.widthMm, widthMm),
  );
  return [
    ...whole.map((fit): Fit => ({ ...fit, supplied: 'section' })),
    ...exact(widthMm + 2 * allowance).map((fit): Fit => ({ ...fit, supplied: 'thickness' })),
  ];
}

/** Bar of the very diameter serves as supplied, unless that diameter has a tolerance or a finish. */
function* barFits(
  stock: Stock,
  blank: Blank & { kind: 'bar' },
  allowance: number,
  grip: number,
  { kerf, setting }: Saw,
): Generator<Fit> {
  const largest = blank.sections.filter(({ diameterMm }) => diameterMm === blank.diameterMm);
  const plain = largest.every(
    ({ feature }) => !feature.tolerance && !feature.finishRa && feature.shape.form === 'round',
  );
  const asSupplied = plain && Math.abs(stock.thicknessMm - blank.diameterMm) <= SLACK_MM;
  // The first chucking turns down to the far end of the largest diameter. The jaws need what lies beyond that.
  const first = largest.filter((section) => turnedFrom(blank, section) === 'top');
  const lowest = Math.min(endOf(blank, 'top'), ...first.map(({ from, to }) => (asSupplied ? to : from)));
  const short = (asSupplied ? grip * SUPPLIED_GRIP_SHARE : grip) - (lowest - endOf(blank, 'bottom'));
  const lengthMm = setting(blank.lengthMm + 2 * allowance + Math.max(0, short));
  const diameter = stock.thicknessMm;
  if (stock.shape !== 'round' || lengthMm > stock.lengthMm) return;
  if (!asSupplied && diameter < blank.diameterMm + allowance - SLACK_MM) return;
  const sawAreaMm2 = (Math.PI * diameter ** 2) / 4;
  const size = { lengthMm, widthMm: diameter, thicknessMm: diameter };
  yield { stock, cutsMm: [lengthMm], ...size, sawAreaMm2, volumeMm3: sawAreaMm2 * (lengthMm + kerf) };
}

export function chooseStock(
  factory: Factory,
  material: Material,
  blank: Blank,
  units: Units,
): StockPiece | undefined {
  const allowance = settingOf(factory, 'allowanceMm');
  const step = units === 'mm' ? 1 : MM_PER.in / 16;
  const saw: Saw = {
    kerf: settingOf(factory, 'sawKerfMm'),
    setting: (mm) => step * Math.ceil((mm - SLACK_MM) / step),
  };
  const [viseGrip, chuckGrip] = [settingOf(factory, 'viseGripMm'), settingOf(factory, 'chuckGripMm')];
  const mayStay =
    blank.kind === 'block' && blank.isPlain && blank.thicknessMm + 1 <= longestReach(factory, 'endmill');
  const candidates = factory.stock
    .filter((stock) => stock.material === material.name)
    .flatMap((stock) => {
      if (blank.kind === 'bar') return [...barFits(stock, blank, allowance, chuckGrip, saw)];
      const needed = [
        blank.lengthMm + 2 * allowance,
        blank.widthMm + 2 * allowance,
        blank.thicknessMm + allowance + viseGrip,
      ];
      return [
        ...(mayStay ? suppliedFits(stock, blank, allowance, saw) : []),
        ...blockFits(stock, needed, saw),
      ];
    });
  // Sawing takes time too: each sawn face counts as a further 20 mm of material.
  const best = least(candidates, ({ volumeMm3, sawAreaMm2 }) => volumeMm3 + 20 * sawAreaMm2);
  if (!best) return undefined;
  const { volumeMm3, ...piece } = best;
  const mass = massKg(material, volumeMm3);
  return { ...piece, massKg: mass, cost: mass * material.pricePerKg };
}
