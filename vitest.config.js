import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

// Tests import the source by the package's public names.
const entryPoints = [
  { find: /^nerode$/, replacement: path('src/index.ts') },
  { find: /^nerode\/(\w+)$/, replacement: path('src/$1/index.ts') },
];
const debugKernels = {
  find: /^\.\.\/generated\/([\w-]*binary)\.js$/,
  replacement: path('build/debug-$1.ts'),
};
const engineTests = readdirSync(path('test/engine'), { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.test.js'))
  .map((name) => path(`test/engine/${name}`));

// Node would parse these certificates at each of the hundreds of processes that the tests start, and none needs them.
delete process.env.NODE_EXTRA_CA_CERTS;

export default defineConfig({
  test: {
    maxWorkers: 2,
    globalSetup: 'scripts/rebuild.js',
    // No test imports a kernel's source, so the watcher cannot know by itself which tests depend on one.
    watchTriggerPatterns: [{ pattern: /assembly\/.*\.ts$/, testsToRun: () => engineTests }],
    projects: [
      // Everything runs on the kernels that ship: an optimizer can have faults too.
      {
        resolve: { alias: entryPoints },
        test: {
          name: 'release',
          include: ['test/**/*.test.js'],
          exclude: ['**/*.debug.test.js'],
          testTimeout: 120_000,
          isolate: false,
        },
      },
      // The tests of the kernels run again with every index checked and fresh memory poisoned.
      {
        resolve: { alias: [debugKernels, ...entryPoints] },
        test: { name: 'debug', include: ['test/engine/**/*.test.js'], testTimeout: 120_000, isolate: false },
      },
    ],
  },
});
