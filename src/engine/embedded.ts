// A WebAssembly module that is embedded as text, and compiled on first use. This file imports no module itself, so a
// family of kernels that has a small one of its own can load without the engine.
import { NerodeError, showCount } from '../support/errors.js';

/** The package's declarations lead here, and must not need the namespace `WebAssembly`, which comes with the DOM's types. */
type Memory = typeof globalThis extends { WebAssembly: { Memory: { prototype: infer Known } } }
  ? Known
  : never;
type Module = object;
type Imports = Record<string, Record<string, (...values: never[]) => unknown>>;

export interface Instance<Kernels> {
  readonly kernels: Kernels;
  readonly memory: Memory;
}

/** Unwinds a kernel that has reached the arena's ceiling. Whoever set that turns it into a LIMIT error. */
export class OverBudget extends Error {}

/** The LIMIT error of a job for which the engine's memory cannot grow. */
export class OutOfMemory extends NerodeError {}

/** What assembly/memory/host.ts imports. */
export const host = {
  outOfMemory(bytes: number): never {
    throw new OutOfMemory(
      'LIMIT',
      `the job needs at least ${showCount(Math.ceil(bytes / 2 ** 20))} MiB, which the engine cannot get: ` +
        'WebAssembly memory ends at 4 GiB, or sooner if the system refuses it',
    );
  },
  overBudget(): never {
    throw new OverBudget();
  },
  randomSeed: (): number => Math.random() * 2 ** 32,
};

/** Only a debug build has assertions. */
const env = {
  abort(_message: number, _file: number, line: number, column: number): never {
    throw new Error(`an assertion of a kernel failed, at line ${line} column ${column}`);
  },
};

function decode(binary: string): Uint8Array<ArrayBuffer> {
  // Node's atob is written in JavaScript, and takes milliseconds.
  if (typeof Buffer === 'function') return Buffer.from(binary, 'base64');
  const text = atob(binary);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** A memory of the limits that asconfig.json declares. */
export const newMemory = (shared = false): Memory =>
  new WebAssembly.Memory({ initial: 8, maximum: 65_536, shared });

/** In a module's imports, these bytes name the memory. The next says whether it is shared. */
const MEMORY_IMPORT = '\x03env\x06memory\x02';
const SHARED_FLAG = 2;

function withSharedMemory(bytes: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer> {
  const imports = String.fromCharCode(...bytes.subarray(0, 2 ** 12));
  bytes[imports.indexOf(MEMORY_IMPORT) + MEMORY_IMPORT.length] |= SHARED_FLAG;
  return bytes;
}

/** Compiles a module from base 64. Where the platform will not, the UNSUPPORTED error names the cure. */
export function compileEmbedded(binary: string, sharesMemory = false): Module {
  const refuse = (message: string): Error =>
    new NerodeError('UNSUPPORTED', `nerode's engine is WebAssembly, ${message}`);
  if (typeof WebAssembly !== 'object')
    throw refuse(
      "which is turned off here; run Node without --jitless, or leave the browser's mode that forbids it",
    );
  try {
    return new WebAssembly.Module(sharesMemory ? withSharedMemory(decode(binary)) : decode(binary));
  } catch (error) {
    throw refuse(
      "which cannot be compiled here. A Content-Security-Policy must have 'wasm-unsafe-eval' in its script-src, " +
        `and the platform must have SIMD. It said: ${(error as Error).message}`,
    );
  }
}

export class EmbeddedModule<Kernels> {
  private readonly binary: string;
  private compiled: Module | undefined;

  constructor(binary: string) {
    this.binary = binary;
  }

  /** A new instance, or null where the platform has no WebAssembly or no room for it. `imports` are the family's own. */
  instantiate(imports: Imports = {}): Instance<Kernels> | null {
    try {
      this.compiled ??= compileEmbedded(this.binary);
      const memory = newMemory();
      const { exports } = new WebAssembly.Instance(this.compiled, {
        host,
        env: { ...env, memory },
        ...imports,
      });
      return { kernels: exports as Kernels, memory };
    } catch (error) {
      if (error instanceof NerodeError || error instanceof RangeError) return null;
      throw error;
    }
  }
}
