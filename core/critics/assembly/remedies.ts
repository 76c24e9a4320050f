/** Fixes for a product: to the features of its parts, and to its instances. */
import type { Member } from '../../assembly/contacts.ts';
import { formatFastenerLength, typedSize, unitsOfFastener } from '../../assembly/fasteners.ts';
import { stepsAlong } from '../../design/references.ts';
import type { Design } from '../../design/schema.ts';
import { rounded, type Units } from '../../design/units.ts';
import type { Vec3 } from '../../maths/vector.ts';
import type { Fix } from '../finding.ts';
import { Remedies, shifted } from '../remedies.ts';

export class ProductRemedies {
  readonly units: Units;
  private readonly design: Design;

  constructor(design: Design) {
    [this.design, this.units] = [design, design.units ?? 'mm'];
  }

  /** None for a fastener. */
  ofPart({ part: id }: Member, make: (remedy: Remedies) => Fix[]): Fix[] {
    const part = this.design.parts.find((other) => other.id === id);
    return part ? make(new Remedies(this.design, part)) : [];
  }

  /** None for an instance that mates, a hole or a subassembly put in its place. */
  move(label: string, { path }: Member, byMm: Vec3): Fix[] {
    const [{ instance }, inner] = stepsAlong(this.design, path);
    if (!instance || inner || instance.in || instance.mates?.length) return [];
    const at = (instance.at ?? [0, 0, 0]).map((typed, axis) =>
      shifted(typed, rounded(byMm[axis], 4), this.units),
    );
    return [{ label, changes: [{ instance: instance.id, values: { at } }] }];
  }

  fastenerLength({ path, fastener }: Member, lengthMm: number): Fix[] {
    const { instance, level } = stepsAlong(this.design, path).at(-1) ?? {};
    if (!fastener || !instance?.fastener) return [];
    const length = typedSize(lengthMm, unitsOfFastener(fastener), this.units);
    const changes = [
      { level, instance: instance.id, values: { fastener: { ...instance.fastener, length } } },
    ];
    return [{ label: `Use ${formatFastenerLength(fastener, lengthMm)} long`, changes }];
  }

  declarePress(host: Member, guest: Member): Fix[] {
    return [
      {
        label: 'Declare a press fit',
        changes: [{ joint: { type: 'press', between: [host.path, guest.path] } }],
      },
    ];
  }
}
