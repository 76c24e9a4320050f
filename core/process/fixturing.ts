/** The way to hold the part in one setup: which of the shop's fixtures, and by which faces. */
import { inUnits } from '../design/units.ts';
import type { Fixture, Machine } from '../factory/schema.ts';
import { least } from '../maths/collections.ts';
import { sizeOf } from '../maths/frame.ts';
import { AXES, directionName, directionNamed, dot, magnitude, parallel, type Vec3 } from '../maths/vector.ts';
import type { Section } from './blank.ts';
import { endOf, MAX_OVERHANG, turnedFrom, turnedOnCentre, type Bar } from './chucking.ts';
import { hasFlats } from './holding.ts';
import type { Job } from './job.ts';
import type { Work } from './timing.ts';

export interface Hold {
  text: string;
  /** The way that a vise's jaws close, for the picture. */
  jaws?: Vec3;
}

interface Setup {
  job: Job;
  machine: Machine;
  approach: Vec3;
  /** The part is still as it was sawn. */
  isRaw: boolean;
  /** The ends that the route centre-drills. */
  centres: string[];
}

/** The machine's own fixture, if it will do; else the first of the earliest kind. */
function fixtureOf(
  { job, machine }: Setup,
  kinds: Fixture['kind'][],
  acrossMm: number,
  gripMm: number,
): Fixture | undefined {
  const isOnSaw = ({ name }: Fixture): boolean =>
    job.factory.machines.some(({ kind, fixture }) => kind === 'saw' && fixture === name);
  const able = kinds
    .flatMap((kind) => job.factory.fixtures.filter((fixture) => fixture.kind === kind && !isOnSaw(fixture)))
    .filter(
      ({ minOpeningMm, maxOpeningMm, minGripMm }) =>
        acrossMm >= minOpeningMm && acrossMm <= maxOpeningMm && gripMm >= minGripMm,
    );
  return able.find(({ name }) => name === machine.fixture) ?? able.at(0);
}

const special = (size: string): string => `Special fixture (none of the shop's takes ${size})`;

/** "+Z side up"; for a slope, the nearest side and the turn from it. */
function sideUp(approach: Vec3): string {
  const [[name, up], [towards]] = Object.entries(AXES).sort(
    ([, a], [, b]) => dot(b, approach) - dot(a, approach),
  );
  if (name === directionName(approach)) return `${name} side up`;
  const degrees = Math.round((Math.acos(Math.min(1, dot(up, approach))) * 1800) / Math.PI) / 10;
  const about = ['X', 'Y', 'Z'].find((_, axis) => Math.abs(approach[axis]) < 1e-4);
  return about
    ? `${name} side up, then turned ${degrees}° about ${about} towards ${towards} side up`
    : `${directionName(approach)} side up, tilted ${degrees}° from ${name}`;
}

function barHold(setup: Setup, blank: Bar, station: string): Hold {
  const { job, approach, isRaw, centres } = setup;
  const size = (mm: number): string => `Ø${inUnits(mm, job.units)}`;
  const side = directionName(approach);
  if (!parallel(approach, blank.top)) {
    const vise = fixtureOf(setup, ['vise', 'clamps'], blank.diameterMm, Infinity);
    return {
      text: `${vise ? `${vise.name}, in a V-block on ${size(blank.diameterMm)}` : special(size(blank.diameterMm))}, ${sideUp(approach)}`,
    };
  }
  if (station === 'grind-outer' && centres.length === 2)
    return { text: 'Between centres, driven by a dog; turn the part end for end to grind under the dog' };
  const end = dot(approach, blank.top) > 0 ? 'top' : 'bottom';
  const rough: Omit<Section, 'feature'>[] =
    isRaw && job.stock
      ? [{ diameterMm: job.stock.thicknessMm, from: 0, to: blank.lengthMm }]
      : blank.sections;
  const grips = rough.flatMap((section) => {
    const fixture = fixtureOf(setup, ['chuck', 'collet'], section.diameterMm, section.to - section.from);
    const overhangMm = Math.abs(endOf(blank, end) - (end === 'top' ? section.to : section.from));
    return fixture ? { section, fixture, overhangMm } : [];
  });
  // The diameter that is furthest back leaves most in reach. If that is too slender, one that is already turned is held.
  const furthest = least(grips, ({ overhangMm }) => -overhangMm);
  if (!furthest) return { text: `${special(size(blank.diameterMm))}, ${side} end out` };
  const slenderness = ({ overhangMm, section }: typeof furthest): number => overhangMm / section.diameterMm;
  const others = grips.filter(({ section }) =>
    blank.sections.some((own) => own === section && turnedFrom(blank, own) !== end),
  );
  const grip = (slenderness(furthest) > MAX_OVERHANG && least(others, slenderness)) || furthest;
  const support =
    station !== 'lathe' || turnedOnCentre(job, blank, end).length === 0
      ? ''
      : centres.includes(side)
        ? '. Face and centre-drill close to the jaws; turn with a tailstock centre'
        : ', with a steady for turning';
  return {
    text: `${grip.fixture.name} on ${size(grip.section.diameterMm)}, ${side} end ${station === 'mill' ? 'up' : 'out'}${support}`,
  };
}

function blockHold(setup: Setup): Hold {
  const { job, approach, isRaw, machine } = setup;
  const { model, units, blank, stock } = job;
  const sizes = sizeOf(model.body.bounds);
  const along = (axis: Vec3): number =>
    magnitude([sizes[0] * axis[0], sizes[1] * axis[1], sizes[2] * axis[2]]);
  const rawAlong = (axis: Vec3): number =>
    isRaw && stock && blank.kind === 'block'
      ? parallel(axis, blank.axes[0])
        ? stock.lengthMm
        : stock.widthMm
      : along(axis);
  const up = least(Object.values(AXES), (axis) => -dot(axis, approach)) ?? approach;
  const side = sideUp(approach);
  const across = [AXES['+X'], AXES['+Y'], AXES['+Z']]
    .filter((axis) => !parallel(axis, up))
    .sort((a, b) => along(a) - along(b));
  const heightMm = isRaw ? (stock?.thicknessMm ?? along(up)) : along(up);
  const flat = fixtureOf(
    setup,
    machine.kind === 'grinder' ? ['magnet'] : ['clamps', 'vacuum'],
    along(across[1]),
    heightMm,
  );
  const vises = across.flatMap((jaws) => {
    const fixture = fixtureOf(setup, ['vise'], rawAlong(jaws), heightMm);
    return fixture ? { jaws, fixture } : [];
  });
  const square = vises.find(({ jaws }) => isRaw || hasFlats(model, jaws));
  const vise = square ?? vises.at(0);
  // Only steel stays on a magnet, and the factory does not say which that is: so a vise that fits is always safe.
  if (!vise)
    return { text: `${flat?.name ?? special(sizes.map((mm) => inUnits(mm, units)).join(' × '))}, ${side}` };
  const jaws = `${square ? 'jaws' : 'soft jaws cut to fit'} across ${directionName(vise.jaws).slice(1)} (${inUnits(rawAlong(vise.jaws), units)})`;
  return { text: `${vise.fixture.name}, ${jaws}, ${side}`, jaws: vise.jaws };
}

export function holdOf(
  job: Job,
  machine: Machine | undefined,
  work: Work | undefined,
  state: Pick<Setup, 'isRaw' | 'centres'>,
): Hold {
  const approach = work && directionNamed(work.approach);
  if (!machine || !approach) return { text: machine?.fixture ?? '' };
  const setup = { job, machine, approach, ...state };
  return job.blank.kind === 'bar' ? barHold(setup, job.blank, work.station) : blockHold(setup);
}
