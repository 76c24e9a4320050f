/** Puts every instance of the product in its place, through subassemblies, mates and holes. */
import type { Values } from '../design/features/feature-type.ts';
import { valuesOf } from '../design/read-values.ts';
import { levelsOf } from '../design/references.ts';
import {
  attempt,
  findFace,
  type Problem,
  type ResolvedFeature,
  type ResolvedPart,
} from '../design/resolve.ts';
import type { Design, Instance, Mate } from '../design/schema.ts';
import { InputError } from '../input/errors.ts';
import { frameAlong, turnedBy, within, WORLD, type Frame } from '../maths/frame.ts';
import { along, AXES } from '../maths/vector.ts';
import { readFastener, shapesOfFastener, washerThickness, type Fastener } from './fasteners.ts';
import { gripOf, holeEnds, isBore } from './holes.ts';
import { datumIn, solveMates, type Datum, type Joint } from './mates.ts';

export interface Placement {
  /** The ids of the instances from the top down, joined by "/". */
  path: string;
  /** The id of a part, or of one of the `fasteners`. */
  part: string;
  fastener?: Fastener;
  frame: Frame;
}

export interface PlacedAssembly {
  /** By subassembly, with the product's own under undefined. */
  levels: Map<string | undefined, Placement[]>;
  fasteners: ResolvedPart[];
  problems: Problem[];
}

class Assembler {
  readonly levels = new Map<string | undefined, Placement[]>();
  readonly fasteners = new Map<string, ResolvedPart>();
  readonly problems: Problem[] = [];
  private readonly design: Design;
  private readonly parts: ResolvedPart[];
  private readonly read: Values;

  constructor(design: Design, parts: ResolvedPart[]) {
    [this.design, this.parts, this.read] = [design, parts, valuesOf(design)];
  }

  level(id: string | undefined): Placement[] {
    const known = this.levels.get(id);
    if (known) return known;
    const { path = [], instances = [] } = levelsOf(this.design).find((level) => level.id === id) ?? {};
    const placed: Placement[] = [];
    const washers = new Map<string, number>();
    instances.forEach((instance, i) => {
      const site = { path: [...path, i], instance: instance.id };
      const [members = []] = attempt(this.problems, site, () => this.membersOf(instance));
      const [start = WORLD] = attempt(this.problems, site, () => this.typedFrame(instance));
      // An instance whose mates or hole fail stays where its numbers put it.
      const [frame = start] = attempt(this.problems, site, () =>
        instance.in
          ? this.read.blame('in', () => this.inHole(instance.in, members[0]?.fastener, placed, washers))
          : this.read.blame('mates', () =>
              solveMates(
                start,
                (instance.mates ?? []).map((mate) => this.jointOf(mate, members, placed)),
              ),
            ),
      );
      for (const member of members)
        placed.push({
          ...member,
          path: [instance.id, member.path].filter(Boolean).join('/'),
          frame: within(frame, member.frame),
        });
    });
    this.levels.set(id, placed);
    return placed;
  }

  private membersOf({ part, subassembly, fastener: typed }: Instance): Placement[] {
    if (subassembly !== undefined) return this.level(subassembly);
    const bought = this.design.parts.find(({ id }) => id === part)?.fastener;
    if (!typed)
      return [
        { path: '', part: part ?? '', fastener: bought && readFastener(bought, this.read), frame: WORLD },
      ];
    const fastener = readFastener(typed, this.read);
    // No part's id starts with a space.
    const id = ` ${fastener.name}`;
    this.fasteners.set(id, { id, features: shapesOfFastener(fastener) });
    return [{ path: '', part: id, fastener, frame: WORLD }];
  }

  private typedFrame({ at, rotate = [0, 0, 0], direction, fastener }: Instance): Frame {
    const origin = this.read.point('at', at);
    if (fastener) return frameAlong(origin, this.read.direction('direction', direction ?? [0, 0, -1]));
    const turn = (frame: Frame, axis: string, i: number): Frame =>
      turnedBy(frame, this.read.number('rotate', rotate[i], -3600, 3600), AXES[axis]);
    return ['+X', '+Y', '+Z'].reduce(turn, { ...WORLD, origin });
  }

  private shapesAt(
    among: Placement[],
    path: string,
    feature: string,
  ): { frame: Frame; shapes: ResolvedFeature[]; all: ResolvedFeature[] } {
    const placement = among.find((other) => other.path === path);
    if (!placement) throw new InputError(`there is no instance "${path}" before this one`);
    const all =
      (this.parts.find(({ id }) => id === placement.part) ?? this.fasteners.get(placement.part))?.features ??
      [];
    const shapes = all.filter(({ id }) => id === feature);
    if (shapes.length === 0)
      throw new InputError(`${placement.part.trim()} has no feature "${feature}" that builds`);
    return { frame: placement.frame, shapes, all };
  }

  private jointOf({ type, own, to, offset, flip }: Mate, members: Placement[], placed: Placement[]): Joint {
    const datum = (among: Placement[], reference: Mate['own']): Datum => {
      const { frame, shapes } = this.shapesAt(among, reference.instance ?? '', reference.feature);
      const { face } = findFace(shapes, reference);
      const { point, normal } = face.land(face.extent[0]);
      if (type === 'face' && face.flat) return datumIn(frame, { point, direction: normal });
      if (type === 'concentric' && face.around)
        return datumIn(frame, { point: face.around.frame.origin, direction: face.around.frame.z });
      throw new InputError(
        `the ${reference.face} of ${reference.feature} is not ${type === 'face' ? 'flat' : 'round'}`,
      );
    };
    return {
      type,
      flip,
      own: datum(members, own),
      to: datum(placed, to),
      offsetMm: this.read.length('mates', offset ?? 0),
    };
  }

  /** Washers stack: what comes after one in the same end of a hole sits on it. */
  private inHole(
    hole: Instance['in'],
    fastener: Fastener | undefined,
    placed: Placement[],
    washers: Map<string, number>,
  ): Frame {
    if (!hole || !fastener) throw new InputError('only a fastener can sit in a hole');
    const { instance, feature, copy = 0, end = 'entry' } = hole;
    const { frame, shapes, all } = this.shapesAt(placed, instance, feature);
    const ends = holeEnds(shapes, copy, all);
    const { point, direction } = datumIn(frame, ends[end]);
    // A pin goes in until it is flush, or until it bottoms.
    const bottoms =
      fastener.type === 'pin' &&
      shapes.some(
        (shape) =>
          isBore(shape) && shape.type === 'hole' && !shape.through && shape.source === shapes[copy].source,
      );
    if (bottoms)
      return frameAlong(
        along(point, direction, Math.min(0, gripOf(ends) - (fastener.lengthMm ?? 0))),
        direction,
      );
    const key = JSON.stringify([instance, ends[end]]);
    const stacked = washers.get(key) ?? 0;
    if (fastener.type === 'washer') washers.set(key, stacked + washerThickness(fastener.diameterMm));
    return frameAlong(along(point, direction, -stacked), direction);
  }
}

export function placeAssembly(design: Design, parts: ResolvedPart[]): PlacedAssembly {
  const assembler = new Assembler(design, parts);
  for (const { id } of levelsOf(design)) assembler.level(id);
  return {
    levels: assembler.levels,
    fasteners: [...assembler.fasteners.values()],
    problems: assembler.problems,
  };
}
