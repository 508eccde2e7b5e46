import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import type { Chunks } from '../../formats/options.js';
import { CHUNK_BYTES } from '../../formats/shared/chunks.js';
import { onProgress } from '../report.js';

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
