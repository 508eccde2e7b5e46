// The instance of the scan kernel. It keeps the tables of all lexers between calls, and is replaced when it is full.
import { EmbeddedModule, type Instance } from '../embedded.js';
import { binary } from '../generated/lexer-binary.js';
import type { Kernels } from '../generated/lexer-kernels.js';
import type { Ints, Pointer } from '../runtime/pointer.js';

const KEPT_BYTES = 2 ** 26;
/** The kernel is given this many of the modes to return to. */
export const MOST_DEPTH = 32;

export class Resident {
  readonly kernels: Kernels;
  readonly scan: Pointer<'Scan'>;
  readonly lexicons = new WeakMap<object, Pointer<'Lexicon'>>();
  private readonly memory: WebAssembly.Memory;

  constructor({ kernels, memory }: Instance<Kernels>) {
    this.kernels = kernels;
    this.memory = memory;
    this.scan = kernels.newScan(MOST_DEPTH);
  }

  /** A window on the kernel's memory. The next allocation may detach it. */
  view(ints: Ints, length: number): Int32Array {
    return new Int32Array(this.memory.buffer, ints >>> 0, length);
  }

  viewShorts(shorts: Pointer<'Shorts'>, length: number): Uint16Array {
    return new Uint16Array(this.memory.buffer, shorts >>> 0, length);
  }

  copyIn(values: ArrayLike<number>): Ints {
    const ints = this.kernels.newInts(values.length);
    this.view(ints, values.length).set(values);
    return ints;
  }
}

const module = new EmbeddedModule<Kernels>(binary);
/** It is null where the platform cannot run the kernel. */
let resident: Resident | null | undefined;

/** The instance, if it has the tables of `key`. */
export const residentOf = (key: object): Resident | null => (resident?.lexicons.has(key) ? resident : null);

export function residentWithRoom(): Resident | null {
  if (resident === undefined || (resident !== null && resident.kernels.arenaTop() >>> 0 > KEPT_BYTES)) {
    const instance = module.instantiate();
    resident = instance && new Resident(instance);
  }
  return resident;
}
