// Instantiates the embedded kernels, and lends an instance to one job at a time.
import { instantiateSync } from '@assemblyscript/loader';
import { overLimit } from '../../support/errors.js';
import { compileEmbedded, host, type Instance as InstanceOf, newMemory } from '../embedded.js';
import { binary } from '../generated/binary.js';
import type { Kernels } from '../generated/kernels.js';
import { Keeper } from './keeper.js';

export type Instance = InstanceOf<Kernels>;
export type SharedInstance = Instance & { readonly module: WebAssembly.Module };

/** An instance larger than this is dropped once it has been idle. */
const KEPT_BYTES = 32 * 2 ** 20;

const instances = new Keeper<Instance>();
let compiled: WebAssembly.Module | undefined;
let compiledShared: WebAssembly.Module | undefined;

function instanceOf(module: WebAssembly.Module, memory: WebAssembly.Memory): Instance {
  const { exports } = instantiateSync(module, { host, env: { memory } }).instance;
  return { kernels: exports as unknown as Kernels, memory };
}

export function instantiate(): Instance {
  compiled ??= compileEmbedded(binary);
  try {
    return instanceOf(compiled, newMemory());
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw overLimit(
      'the engine cannot reserve the 10 GiB of address space that V8 wants for WebAssembly; ' +
        'raise ulimit -v, or run node with --disable-wasm-trap-handler',
    );
  }
}

/** An instance whose memory other threads can use, or null if the platform has none to give. */
export function instantiateShared(): SharedInstance | null {
  if (typeof SharedArrayBuffer !== 'function') return null;
  compiledShared ??= compileEmbedded(binary, true);
  try {
    return { ...instanceOf(compiledShared, newMemory(true)), module: compiledShared };
  } catch (error) {
    if (error instanceof RangeError) return null;
    throw error;
  }
}

export const borrowInstance = (): Instance => instances.take() ?? instantiate();

export function returnInstance(instance: Instance): void {
  instances.keep(instance, instance.memory.buffer.byteLength <= KEPT_BYTES);
}
