import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { DEFAULT_MAX_MEMORY } from '../engine/runtime/budget.js';
import type { Chunks } from '../formats/options.js';
import { CHUNK_BYTES, concatenate, peek, startsWith } from '../formats/shared/chunks.js';
import { malformed } from '../formats/shared/diagnostics.js';
import { overLimit, showCount } from '../support/errors.js';
import { onProgress } from './report.js';

/** Standard input may be a pipe that does not block, and has nothing yet. */
function readWaiting(descriptor: number, buffer: Uint8Array): number {
  for (;;) {
    try {
      return readSync(descriptor, buffer);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

/** With `-`, of standard input. Once `mayOverwrite` says so, each chunk takes the place of the last, which spares fresh memory. */
export function* chunksOfFile(path: string, mayOverwrite: () => boolean): Chunks {
  const descriptor = path === '-' ? 0 : openSync(path, 'r');
  try {
    const total = fstatSync(descriptor).size;
    const buffer = new Uint8Array(CHUNK_BYTES / 4);
    for (
      let done = 0, length = readWaiting(descriptor, buffer);
      length > 0;
      length = readWaiting(descriptor, buffer)
    ) {
      yield mayOverwrite() ? buffer.subarray(0, length) : buffer.slice(0, length);
      onProgress({ phase: 'reading bytes', done: (done += length), total });
    }
  } finally {
    if (path !== '-') closeSync(descriptor);
  }
}

/** The chunks themselves; or, if they are gzip, what they unpack to. A small file can unpack to any size, so that is bounded. */
export function unpacked(given: Chunks, mostBytes = DEFAULT_MAX_MEMORY): Chunks {
  const [head, chunks] = peek(given, 2);
  if (!startsWith(head, 0x1f, 0x8b)) return chunks;
  const packed = concatenate([...chunks]);
  try {
    return [
      process
        .getBuiltinModule('node:zlib')
        .gunzipSync(packed, { maxOutputLength: Math.min(mostBytes, 2 ** 32) }),
    ];
  } catch (error) {
    if (error instanceof RangeError)
      throw overLimit(
        `it unpacks to more than ${showCount(mostBytes)} bytes; raise maxMemory, or pipe it through gunzip`,
      );
    throw malformed(`the gzip data is damaged: ${(error as Error).message}`);
  }
}
