// Instantiates the embedded kernels, and lends an instance to one job at a time.
import { instantiateSync } from '@assemblyscript/loader';
import { NerodeError, overLimit, showCount } from '../../support/errors.js';
import { binary } from '../generated/binary.js';
import type { Kernels } from '../generated/kernels.js';
import { backgroundTimer } from './timer.js';

export interface Instance {
  readonly kernels: Kernels;
  readonly memory: WebAssembly.Memory;
}

/** WebAssembly memory never shrinks, so an instance larger than this is dropped once it has been idle. */
const KEPT_BYTES = 32 * 2 ** 20;
const IDLE_MS = 1000;

let compiled: WebAssembly.Module | undefined;
let idle: Instance | undefined;
let lastUse = 0;
let dropTimer: ReturnType<typeof setTimeout> | undefined;

/** Unwinds a kernel that has reached the arena's ceiling. Whoever set that turns it into a LIMIT error. */
export class OverBudget extends Error {}

const host = {
  outOfMemory(bytes: number): never {
    throw overLimit(
      `the job needs at least ${showCount(Math.ceil(bytes / 2 ** 20))} MiB, which the engine cannot get: ` +
        'WebAssembly memory ends at 4 GiB, or sooner if the system refuses it',
    );
  },
  overBudget(): never {
    throw new OverBudget();
  },
  randomSeed: (): number => Math.random() * 2 ** 32,
};

function decodeBinary(): Uint8Array<ArrayBuffer> {
  // Node's atob is written in JavaScript, and takes milliseconds.
  if (typeof Buffer === 'function') return Buffer.from(binary, 'base64');
  const text = atob(binary);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

function compile(): WebAssembly.Module {
  const refuse = (message: string): Error =>
    new NerodeError('UNSUPPORTED', `nerode's engine is WebAssembly, ${message}`);
  if (typeof WebAssembly !== 'object')
    throw refuse(
      "which is turned off here; run Node without --jitless, or leave the browser's mode that forbids it",
    );
  try {
    return new WebAssembly.Module(decodeBinary());
  } catch (error) {
    throw refuse(
      "which cannot be compiled here. A Content-Security-Policy must have 'wasm-unsafe-eval' in its script-src, " +
        `and the platform must have SIMD. It said: ${(error as Error).message}`,
    );
  }
}

export function instantiate(): Instance {
  compiled ??= compile();
  try {
    const { exports } = instantiateSync(compiled, { host }).instance;
    return { kernels: exports as unknown as Kernels, memory: exports.memory as WebAssembly.Memory };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw overLimit(
      'the engine cannot reserve the 10 GiB of address space that V8 wants for WebAssembly; ' +
        'raise ulimit -v, or run node with --disable-wasm-trap-handler',
    );
  }
}

/** A callback that calls nerode again finds no idle instance, and so gets one of its own. */
export function borrowInstance(): Instance {
  const instance = idle ?? instantiate();
  idle = undefined;
  return instance;
}

export function returnInstance(instance: Instance): void {
  idle = instance;
  if (instance.memory.buffer.byteLength <= KEPT_BYTES) return;
  lastUse = performance.now();
  dropTimer ??= backgroundTimer(dropIfIdle, IDLE_MS);
}

function dropIfIdle(): void {
  const wait = lastUse + IDLE_MS - performance.now();
  dropTimer = wait > 0 ? backgroundTimer(dropIfIdle, wait) : undefined;
  if (wait <= 0) idle = undefined;
}
