/** Everything that is known about one part before it is planned. */
import type { Units } from '../design/units.ts';
import type { Factory, Material } from '../factory/schema.ts';
import type { PartModel } from '../geometry/build.ts';
import { blankOf, type Blank } from './blank.ts';
import { chooseStock, type StockPiece } from './stock.ts';

export interface Job {
  model: PartModel;
  factory: Factory;
  material: Material;
  units: Units;
  /** The pieces in the batch, over which setups are spread. */
  quantity: number;
  blank: Blank;
  stock: StockPiece | undefined;
}

export function jobOf(known: Omit<Job, 'blank' | 'stock'>): Job {
  const blank = blankOf(known.model);
  return { ...known, blank, stock: chooseStock(known.factory, known.material, blank, known.units) };
}
