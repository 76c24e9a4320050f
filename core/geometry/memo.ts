/** Measurements that depend only on the solid within some bounds, kept from build to build until an edit comes near. */
import { overlap, type Bounds } from '../maths/frame.ts';

interface Entry {
  bounds: Bounds | Bounds[];
  value: unknown;
}

export class Memo {
  private readonly entries = new Map<string, Entry>();
  private readonly inherited: ReadonlyMap<string, Entry>;
  private readonly changed: Bounds[];

  /** Only what is asked for again is passed on, so nothing piles up. */
  constructor(earlier?: Memo, changed: Bounds[] = []) {
    this.inherited = earlier?.entries ?? new Map();
    this.changed = changed;
  }

  /** `key` must name the measurement and all that it is given. */
  recall<T>(key: string, measure: () => { value: T; bounds: Entry['bounds'] }): T {
    const old = this.inherited.get(key);
    const entry = this.entries.get(key) ?? (old && !this.touches(old.bounds) ? old : measure());
    this.entries.set(key, entry);
    // A key is only ever used for one kind of measurement.
    // oxlint-disable-next-line typescript/no-unsafe-type-assertion
    return entry.value as T;
  }

  private touches(region: Entry['bounds']): boolean {
    if (Array.isArray(region)) return region.some((bounds) => this.touches(bounds));
    return this.changed.some((bounds) => overlap(bounds, region));
  }
}
