/**
 * The WebAssembly loops and their memory. They are in WebAssembly for its vector instructions, and because it is
 * quick from the first call: most counts are over before JavaScript would have warmed up.
 */
import { MEMORY_BYTES, OutOfReach } from '../exact/work.ts';
import { BINARY } from './binary.js';

const PAGE_BYTES = 2 ** 16;

/** A heap leaves no garbage, so it may take more than other methods hold. */
const HEAP_BYTES = 1.5 * MEMORY_BYTES;

/** Memory cannot shrink, so a heap that has grown past this is not kept for the next walk. */
const KEPT_BYTES = 32 * 2 ** 20;

/** Each takes addresses and counts, as its namesake in `assembly/` says. */
type Loops = Record<'fill' | 'layOut' | 'gather', (...values: number[]) => number>;

let compiled: WebAssembly.Module | undefined;
let spare: Heap | undefined;

export class Heap {
  readonly loops: Loops;
  private readonly memory = new WebAssembly.Memory({ initial: 1 });
  /** In order of address. */
  private blocks: { start: number; end: number }[] = [];

  private constructor() {
    compiled ??= new WebAssembly.Module(BINARY);
    // The exports are those of assembly/index.ts, which TypeScript cannot see through the binary.
    // oxlint-disable-next-line typescript/no-unsafe-type-assertion
    this.loops = new WebAssembly.Instance(compiled, { env: { memory: this.memory } }).exports as Loops;
  }

  static borrow(): Heap {
    const heap = spare ?? new Heap();
    spare = undefined;
    return heap;
  }

  clear(): void {
    this.blocks = [];
  }

  giveBack(): void {
    this.clear();
    spare = this.memory.buffer.byteLength <= KEPT_BYTES ? this : undefined;
  }

  /** The address of room for so many 32-bit numbers: the first gap that fits. Only the first is set, to zero. */
  take(numbers: number): number {
    const bytes = 16 * Math.ceil(numbers / 4) + 16;
    let [start, index] = [0, 0];
    while (index < this.blocks.length && start + bytes > this.blocks[index].start)
      start = this.blocks[index++].end;
    if (start + bytes > HEAP_BYTES) throw new OutOfReach();
    this.blocks.splice(index, 0, { start, end: start + bytes });
    const { byteLength } = this.memory.buffer;
    // Pages cost nothing until they are touched, so the memory grows in few, large steps.
    if (start + bytes > byteLength)
      this.memory.grow(Math.ceil((start + bytes + byteLength / 2 + 2 ** 22 - byteLength) / PAGE_BYTES));
    this.view(start, 1)[0] = 0;
    return start;
  }

  free(...addresses: number[]): void {
    this.blocks = this.blocks.filter(({ start }) => !addresses.includes(start));
  }

  /** Good until the next `take`. */
  view(address: number, numbers: number): Int32Array {
    return new Int32Array(this.memory.buffer, address, numbers);
  }

  /** Copies in an array, or the fields of a record, and gives the address. */
  hold(numbers: Int32Array | number[]): number {
    const address = this.take(numbers.length);
    this.view(address, numbers.length).set(numbers);
    return address;
  }
}
