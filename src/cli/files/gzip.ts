// Reads and writes gzip. The readers of the formats are synchronous, and Node unpacks synchronously only all at once.
// So a large file is unpacked by a worker, which stays a few chunks ahead of the reader.
import type { MessagePort } from 'node:worker_threads';
import { DEFAULT_MAX_MEMORY } from '../../engine/runtime/budget.js';
import { spareAddressSpace } from '../../engine/runtime/capacity.js';
import type { Chunks } from '../../formats/options.js';
import { CHUNK_BYTES, concatenate, peek, startsWith } from '../../formats/shared/chunks.js';
import { malformed } from '../../formats/shared/diagnostics.js';
import { overLimit, showCount } from '../../support/errors.js';
import { onProgress } from '../report.js';

/** A file up to this size is unpacked at once. gzip packs 1,032 to 1 at best, so it gives about 1 GiB at most. */
const SMALL_BYTES = 2 ** 20;
const CHUNKS_AHEAD = 8;
/** A worker that sends nothing for this many seconds is taken for dead. */
const PATIENCE = 60;

/** `unread` counts the messages that wait at the port. A message has a chunk, or else is the last. */
const WORKER_SOURCE = `
const { packed, port, unread } = require('node:worker_threads').workerData;
const send = (message) => {
  port.postMessage(message);
  Atomics.add(unread, 0, 1);
  Atomics.notify(unread, 0);
  while (Atomics.load(unread, 0) === ${CHUNKS_AHEAD}) Atomics.wait(unread, 0, ${CHUNKS_AHEAD});
};
require('node:zlib').createGunzip({ chunkSize: ${CHUNK_BYTES} })
  .on('data', (chunk) => send({ chunk }))
  .on('error', (error) => send({ damage: error.message }))
  .on('end', () => send({}))
  .end(packed);`;

interface Message {
  readonly chunk?: Uint8Array;
  readonly damage?: string;
}

const damaged = (message: string): Error => malformed(`the gzip data is damaged: ${message}`);

/** Null if no worker can start. Under `ulimit -v`, to try might abort the process. */
function unpackOnWorker(packed: Uint8Array): Chunks | null {
  if (spareAddressSpace() < Infinity) return null;
  const { MessageChannel, Worker } = process.getBuiltinModule('node:worker_threads');
  const { port1: inbox, port2: port } = new MessageChannel();
  const unread = new Int32Array(new SharedArrayBuffer(4));
  const workerData = { packed, port, unread };
  try {
    new Worker(WORKER_SOURCE, {
      eval: true,
      execArgv: [],
      env: {},
      workerData,
      transferList: [port],
    }).unref();
  } catch {
    return null;
  }
  return chunksSentTo(inbox, unread);
}

function* chunksSentTo(inbox: MessagePort, unread: Int32Array): Chunks {
  const { receiveMessageOnPort } = process.getBuiltinModule('node:worker_threads');
  for (let done = 0; ;) {
    for (let waits = 0; Atomics.load(unread, 0) === 0; waits++) {
      if (waits === PATIENCE)
        throw new Error('the thread that unpacks it has failed; pipe it through gunzip');
      Atomics.wait(unread, 0, 0, 1000);
    }
    const { chunk, damage } = (receiveMessageOnPort(inbox) as { message: Message }).message;
    Atomics.sub(unread, 0, 1);
    Atomics.notify(unread, 0);
    if (damage !== undefined) throw damaged(damage);
    if (chunk === undefined) return;
    yield chunk;
    onProgress({ phase: 'unpacking bytes', done: (done += chunk.length), total: 0 });
  }
}

function unpackAtOnce(packed: Uint8Array, mostBytes: number): Uint8Array {
  try {
    return process
      .getBuiltinModule('node:zlib')
      .gunzipSync(packed, { maxOutputLength: Math.min(mostBytes, 2 ** 32) });
  } catch (error) {
    if (!(error instanceof RangeError)) throw damaged((error as Error).message);
    throw overLimit(
      `it unpacks to more than ${showCount(mostBytes)} bytes; raise maxMemory, or pipe it through gunzip`,
    );
  }
}

/** The chunks themselves; or, if they are gzip, what they unpack to. `mostBytes` bounds what is held at once. */
export function unpacked(given: Chunks, mostBytes = DEFAULT_MAX_MEMORY): Chunks {
  const [head, chunks] = peek(given, 2);
  if (!startsWith(head, 0x1f, 0x8b)) return chunks;
  const packed = concatenate([...chunks]);
  return (packed.length > SMALL_BYTES ? unpackOnWorker(packed) : null) ?? [unpackAtOnce(packed, mostBytes)];
}

/** A gzip file may consist of several members, so each chunk is packed as it comes. */
export function* gzipped(chunks: Chunks): Chunks {
  const { gzipSync } = process.getBuiltinModule('node:zlib');
  let isEmpty = true;
  for (const chunk of chunks) {
    yield gzipSync(chunk);
    isEmpty = false;
  }
  if (isEmpty) yield gzipSync('');
}
