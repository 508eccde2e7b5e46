// Vitest's global set-up. In watch mode it rebuilds before each run, for some tests use the kernels or dist/.
import { execFileSync } from 'node:child_process';

/** @param {import('vitest/node').TestProject} project */
export default function setup(project) {
  project.onTestsRerun(() => {
    try {
      execFileSync(process.execPath, ['scripts/build.js'], { stdio: 'inherit' });
    } catch {
      console.error('the build failed, so the tests may run on older kernels or an incomplete dist/');
    }
  });
}
