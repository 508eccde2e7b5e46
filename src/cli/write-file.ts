// Replaces a file whole or not at all.
import { rmSync } from 'node:fs';
import { open, readlink, realpath, rename, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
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

/** Writes a draft beside the file, and renames it when it is whole. */
export async function replaceFile(path: string, chunks: Chunks): Promise<void> {
  const old = await stat(path).catch(() => undefined);
  // A device or a pipe cannot be replaced, and a link leads to the file that is meant.
  if (old !== undefined && !old.isFile()) return writeTo(path, 'w', chunks);
  const target = old
    ? await realpath(path)
    : resolve(dirname(path), await readlink(path).catch(() => basename(path)));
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
