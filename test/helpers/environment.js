// What some tests need beyond npm. Without it they are skipped; CI sets REQUIRE_TOOLS to forbid that.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const COMMAND = join(ROOT, 'dist/cli/main.js');
export const CORPUS = process.env.NERODE_CORPUS ?? join(ROOT, '../shared/corpus');
export const DICTIONARY = '/usr/share/dict/american-english-insane';

export const findProgram = (name) =>
  process.env.PATH.split(delimiter)
    .map((folder) => join(folder, name))
    .find((path) => existsSync(path));

/** Whether a program or a path is missing, so that a test must be skipped. */
export const lacks = (need) =>
  (need === CORPUS || !process.env.REQUIRE_TOOLS) &&
  !(need.includes('/') ? existsSync(need) : findProgram(need));

export const corpusFile = (path) => readFileSync(join(CORPUS, path));
export const fixture = (name) => join(ROOT, 'test/formats/fixtures', name);

/** An empty folder that is removed after the test. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'nerode-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function run(program, args, options = {}) {
  const { status, stdout, stderr } = spawnSync(program, args, {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    ...options,
  });
  return { status, stdout, stderr };
}

export const nerode = (args, options) => run(process.execPath, [COMMAND, ...args], options);
