// The package as users get it: packed, and unpacked into another project.
import { mkdirSync, mkdtempSync, readFileSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { ROOT, run } from './environment.js';

export const tool = (name) => join(ROOT, 'node_modules/.bin', name);

/** Makes such a project in a new folder, `cwd`, which the caller removes. */
export function installPacked() {
  const cwd = mkdtempSync(join(tmpdir(), 'nerode-'));
  const { stdout } = run('npm', ['pack', '--ignore-scripts', '--pack-destination', cwd], { cwd: ROOT });
  const tarball = join(cwd, stdout.trim().split('\n').at(-1));
  mkdirSync(join(cwd, 'node_modules/nerode'), { recursive: true });
  run('tar', ['-xzf', tarball, '--strip-components=1', '-C', 'node_modules/nerode'], { cwd });
  // Only what the package declares is within its reach, and no registry is needed.
  const { dependencies, optionalDependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  for (const name of Object.keys({ ...dependencies, ...optionalDependencies })) {
    mkdirSync(dirname(join(cwd, 'node_modules', name)), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules', name), join(cwd, 'node_modules', name), 'junction');
  }
  return { cwd, tarball };
}
