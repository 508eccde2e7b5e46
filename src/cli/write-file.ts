// Replaces a file whole or not at all.
import { rmSync, statSync } from 'node:fs';
import { open, readlink, realpath, rename } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import type { Chunks } from '../formats/options.js';
import { onProgress } from './report.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

async function writeTo(path: string, flags: string, chunks: Chunks, mode?: number): Promise<void> {
  const file = await open(path, flags);
  try {
    if (mode !== undefined) await file.chmod(mode);
    let done = 0;
    for (const chunk of chunks) {
      await file.writeFile(chunk);
      onProgress({ phase: 'writing bytes', done: (done += chunk.length), total: 0 });
    }
  } finally {
    await file.close();
  }
}

/** Where a file that does not exist yet is to be made. */
async function endOfLinks(path: string): Promise<string> {
  const next = await readlink(path).catch(() => undefined);
  return next === undefined ? path : endOfLinks(resolve(await realpath(dirname(path)), next));
}

/** Writes a draft beside the file, and renames it when it is whole. */
export async function replaceFile(path: string, chunks: Chunks): Promise<void> {
  const old = statSync(path, { throwIfNoEntry: false });
  // A device or a pipe cannot be replaced.
  if (old !== undefined && !old.isFile()) return writeTo(path, 'w', chunks);
  const target = old ? await realpath(path) : await endOfLinks(path);
  const draft = join(dirname(target), `.nerode-${process.pid}-${Date.now()}.tmp`);
  const onSignal = (signal: NodeJS.Signals): void => {
    rmSync(draft, { force: true });
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, onSignal);
  try {
    await writeTo(draft, 'wx', chunks, old?.mode);
    await rename(draft, target);
  } finally {
    rmSync(draft, { force: true });
    for (const signal of SIGNALS) process.off(signal, onSignal);
  }
}
