/** The units in which people write the factory's figures. */

export interface Measure {
  /** How the names of its fields end in the schema. */
  ending: RegExp;
  /** Each unit's size in the first, which is the one that is stored, and its other spellings. */
  units: [symbol: string, size: number, spellings: string][];
}

export const LENGTH: Measure = {
  ending: /Mm$/,
  units: [
    ['mm', 1, 'millimeter millimeters millimetre millimetres metric'],
    ['in', 25.4, `" '' inch inches ins zoll imperial`],
    ['cm', 10, ''],
    ['m', 1000, 'meter meters metre metres'],
    ['ft', 304.8, "' foot feet"],
    ['thou', 0.0254, 'mil mils'],
    ['µm', 0.001, 'um micron microns'],
  ],
};

const SECOND = 'sec secs second seconds sek';
const MINUTE = 'mins minute minutes';
const HOUR = 'hr hrs hour hours std';

// prettier-ignore
const MEASURES: Measure[] = [
  { ending: /KwPerCm3PerMin$/, units: [['kW·min/cm³', 1, 'kw/cm3/min kwmin/cm3'], ['hp·min/in³', 0.7457 / 16.387064, 'hp/in3/min hpmin/in3'], ['J/mm³', 1 / 60, 'ws/mm3']] },
  { ending: /Cm2PerMin$/, units: [['cm²/min', 1, ''], ['in²/min', 6.4516, 'sipm']] },
  { ending: /GPerCm3$/, units: [['g/cm³', 1, 'g/cc kg/dm3'], ['kg/m³', 0.001, ''], ['lb/in³', 27.679905, 'lbs/in3']] },
  { ending: /MPerMin$/, units: [['m/min', 1, 'smm'], ['ft/min', 0.3048, 'sfm sfpm fpm']] },
  { ending: /MPerS$/, units: [['m/s', 1, ''], ['mm/s', 0.001, ''], ['in/s', 0.0254, 'ips']] },
  LENGTH,
  { ending: /Um$/, units: [['µm', 1, 'um micron microns'], ['µin', 0.0254, 'uin microinch']] },
  { ending: /Kw$/, units: [['kW', 1, 'kilowatt kilowatts'], ['W', 0.001, 'watt watts'], ['hp', 0.7457, 'bhp horsepower'], ['PS', 0.7355, 'cv']] },
  { ending: /PerKg$/, units: [['per kg', 1, '/kg'], ['per lb', 1 / 0.45359237, '/lb'], ['per t', 0.001, '/t /tonne']] },
  { ending: /Kg$/, units: [['kg', 1, ''], ['g', 0.001, ''], ['lb', 0.45359237, 'lbs']] },
  { ending: /PerHour$/, units: [['per h', 1, '/h /hr /hour perhr perhour /std'], ['per min', 60, '/min']] },
  { ending: /Minutes$/, units: [['min', 1, MINUTE], ['s', 1 / 60, SECOND], ['h', 60, HOUR]] },
  { ending: /Seconds$/, units: [['s', 1, SECOND], ['min', 60, MINUTE], ['h', 3600, HOUR]] },
  { ending: /Rpm$/, units: [['rpm', 1, '1/min /min min-1 u/min rev/min']] },
];

export const measureOf = (field: string): Measure | undefined =>
  MEASURES.find(({ ending }) => ending.test(field));

const spelt = (unit: string): string =>
  unit
    .replace(/[″“”]/g, '"')
    .replace(/[′’]/g, "'")
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s.^·*]/g, '')
    .replaceAll('−', '-');

const SPELLINGS = new Map(
  MEASURES.map((measure) => [
    measure,
    new Map(
      measure.units.flatMap(([symbol, size, others]) =>
        [symbol, ...others.split(' ').filter(Boolean)].map(
          (text) => [spelt(text), { symbol, size }] as const,
        ),
      ),
    ),
  ]),
);

export interface Unit {
  symbol: string;
  size: number;
}

export const unitNamed = (measure: Measure | undefined, text: string): Unit | undefined =>
  measure && SPELLINGS.get(measure)?.get(spelt(text));

/** Converted without the noise of binary fractions: 1/4 in is 6.35, and not 6.349999999999999. */
export const converted = (value: number, size: number): number =>
  size === 1 ? value : Number((value * size).toPrecision(10));
