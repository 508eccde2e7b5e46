// Which file a path names, once all symbolic links are followed.
import { type BigIntStats, fstatSync, lstatSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { invalidArgument } from '../../support/errors.js';

const [STANDARD_INPUT, STANDARD_OUTPUT] = [0, 1];

/** Where a file that is written to `path` comes to lie. It need not exist yet. */
export function destinationOf(path: string): string {
  // This also refuses a loop of links.
  if (statSync(path, { throwIfNoEntry: false })) return realpathSync.native(path);
  // `basename` would drop the slash that makes it the name of a folder.
  const folder = realpathSync.native(path.endsWith('/') || path.endsWith(sep) ? path : dirname(path));
  if (!lstatSync(path, { throwIfNoEntry: false })) return join(folder, basename(path));
  const next = readlinkSync(path);
  // `join` would cancel a `..` against a name before it, which may be a link.
  return destinationOf(isAbsolute(next) ? next : `${folder}/${next}`);
}

const idOf = ({ dev, ino }: BigIntStats): string => `${dev}:${ino}`;

/** Replacing /dev/stdout would replace the file that the shell has opened, perhaps to append to. */
export function isStandardOutput(path: string): boolean {
  if (!path.startsWith('/dev/')) return path === '-';
  const file = statSync(path, { bigint: true, throwIfNoEntry: false });
  return file !== undefined && idOf(file) === idOf(fstatSync(STANDARD_OUTPUT, { bigint: true }));
}

/** A text that two paths share if they name one file. A device or a pipe has none, for it cannot be lost. */
function identityOf(path: string, standard: number): string | null {
  try {
    const file =
      path === '-'
        ? fstatSync(standard, { bigint: true })
        : statSync(path, { bigint: true, throwIfNoEntry: false });
    if (file === undefined) return destinationOf(path);
    return file.isFile() ? idOf(file) : null;
  } catch {
    // Whoever reads or writes the path will say what is wrong with it.
    return null;
  }
}

/** A path, with what a message calls the file. It is undefined if its flag was not given. */
export type Role = readonly [what: string, path: string | undefined];

/** Refuses a file to be written that is one of those `read`, or another of those `written`. */
export function refuseOverwriting(written: readonly Role[], read: readonly Role[]): void {
  const taken = new Map<string | null, string>();
  for (const [what, path] of read) if (path !== undefined) taken.set(identityOf(path, STANDARD_INPUT), what);
  for (const [what, path] of written) {
    const identity = path === undefined ? null : identityOf(path, STANDARD_OUTPUT);
    if (identity === null) continue;
    if (taken.has(identity)) throw invalidArgument(`${what} would replace ${taken.get(identity)}`);
    taken.set(identity, what);
  }
}
