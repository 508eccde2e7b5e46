// Replaces files whole or not at all.
import { rmSync, statSync } from 'node:fs';
import { open, readlink, realpath, rename } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import type { Chunks } from '../formats/options.js';
import { about, onProgress } from './report.js';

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

export interface Content {
  readonly path: string;
  readonly chunks: Chunks;
}

/** Writes a draft beside each file, and renames the drafts only when all are whole. */
export async function replaceFiles(files: readonly Content[]): Promise<void> {
  const drafts: { path: string; draft: string; target: string }[] = [];
  const removeDrafts = (): void => drafts.forEach(({ draft }) => rmSync(draft, { force: true }));
  const writeDraft = async ({ path, chunks }: Content): Promise<void> => {
    const old = statSync(path, { throwIfNoEntry: false });
    // A device or a pipe cannot be replaced.
    if (old !== undefined && !old.isFile()) return writeTo(path, 'w', chunks);
    const target = old ? await realpath(path) : await endOfLinks(path);
    const draft = join(
      await realpath(dirname(target)),
      `.nerode-${process.pid}-${Date.now()}-${drafts.length}.tmp`,
    );
    drafts.push({ path, draft, target });
    await writeTo(draft, 'wx', chunks, old?.mode);
  };
  const onSignal = (signal: NodeJS.Signals): void => {
    removeDrafts();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, onSignal);
  try {
    for (const file of files) await about(file.path, () => writeDraft(file));
    for (const { path, draft, target } of drafts) await about(path, () => rename(draft, target));
  } finally {
    removeDrafts();
    for (const signal of SIGNALS) process.off(signal, onSignal);
  }
}
