// Replaces several files whole, or none of them. Each is written as a draft beside its place, and the drafts are renamed
// last. Should a rename fail, the files before it are put back.
import { linkSync, renameSync, rmSync, statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Chunks } from '../../formats/options.js';
import { about, failureAbout, onProgress } from '../report.js';
import { destinationOf } from './paths.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export interface Content {
  readonly path: string;
  readonly chunks: Chunks;
}

interface Draft {
  /** As the user gave it. */
  readonly path: string;
  readonly draft: string;
  readonly target: string;
  readonly isNew: boolean;
}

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

/** Gives the file a second name. Where there are no hard links, it has only that one for a moment. */
function keepAs(path: string, backup: string): string {
  try {
    linkSync(path, backup);
  } catch {
    renameSync(path, backup);
  }
  return backup;
}

/** Renames all the drafts, or throws with the files as they were. It is synchronous, so no signal's handler comes between. */
function renameAll(drafts: readonly Draft[]): void {
  const backups = new Map<string, string>();
  const created: string[] = [];
  let failure: Error | undefined;
  for (const [index, { path, draft, target, isNew }] of drafts.entries()) {
    try {
      // Nothing can fail after the last rename, so that file needs no backup.
      if (!isNew && index < drafts.length - 1) backups.set(target, keepAs(target, `${draft}.old`));
      renameSync(draft, target);
      if (isNew) created.push(target);
    } catch (error) {
      failure = failureAbout(path, error);
      break;
    }
  }
  if (failure !== undefined) {
    for (const [target, backup] of backups) renameSync(backup, target);
    for (const target of created) rmSync(target);
  }
  for (const backup of backups.values()) rmSync(backup, { force: true });
  if (failure !== undefined) throw failure;
}

/** `meanwhile` is output that cannot be taken back. It comes when the drafts are whole, and if it fails no file is replaced. */
export async function replaceFiles(files: readonly Content[], meanwhile: () => Promise<void>): Promise<void> {
  if (files.length === 0) return meanwhile();
  const drafts: Draft[] = [];
  const devices: Content[] = [];
  const removeDrafts = (): void => drafts.forEach(({ draft }) => rmSync(draft, { force: true }));
  const writeDraft = async ({ path, chunks }: Content): Promise<void> => {
    const old = statSync(path, { throwIfNoEntry: false });
    // A device or a pipe cannot be replaced.
    if (old !== undefined && !old.isFile()) return void devices.push({ path, chunks });
    const target = destinationOf(path);
    const draft = join(dirname(target), `.nerode-${process.pid}-${Date.now()}-${drafts.length}.tmp`);
    drafts.push({ path, draft, target, isNew: old === undefined });
    await writeTo(draft, 'wx', chunks, old?.mode);
  };
  const onSignal = (signal: NodeJS.Signals): void => {
    removeDrafts();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, onSignal);
  try {
    for (const file of files) await about(file.path, () => writeDraft(file));
    for (const { path, chunks } of devices) await about(path, () => writeTo(path, 'w', chunks));
    await meanwhile();
    renameAll(drafts);
  } finally {
    removeDrafts();
    for (const signal of SIGNALS) process.off(signal, onSignal);
  }
}
