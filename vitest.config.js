import { readdirSync, readFileSync } from 'node:fs';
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
const testsIn = (folder) =>
  readdirSync(path(folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.test.js'))
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`);

// Node would parse these certificates at each of the hundreds of processes that the tests start, and none needs them.
delete process.env.NODE_EXTRA_CA_CERTS;

const project = (name, test, alias = entryPoints) => ({
  resolve: { alias },
  test: { name, testTimeout: 120_000, isolate: false, ...test },
});
const [DEBUG_ONLY, LONG_ONLY] = ['**/*.debug.test.js', '**/*.long.test.js'];

/** Runs on kernels that check every index and poison fresh memory. */
const debugProject = (test) => project('debug', test, [debugKernels, ...entryPoints]);

const usualRun = [
  // Everything runs on the kernels that ship: an optimizer can have faults too.
  project('release', { include: ['test/**/*.test.js'], exclude: [DEBUG_ONLY, LONG_ONLY] }),
  debugProject({ include: [`test/${DEBUG_ONLY}`] }),
];

const hasFullSize = (file) => readFileSync(path(file), 'utf8').includes('quickOrFull(');
const longRun = () => [
  project('long', {
    include: [`test/${LONG_ONLY}`, ...testsIn('test').filter(hasFullSize)],
    exclude: [DEBUG_ONLY],
    env: { FULL_SIZE: '1' },
    testTimeout: 600_000,
  }),
  debugProject({ include: ['test/engine/**/*.test.js'], exclude: [LONG_ONLY] }),
];

export default defineConfig(({ mode }) => ({
  test: {
    maxWorkers: 2,
    globalSetup: 'scripts/rebuild.js',
    // No test imports a kernel's source, so the watcher cannot know by itself which tests depend on one.
    watchTriggerPatterns: [
      { pattern: /assembly\/.*\.ts$/, testsToRun: () => testsIn('test/engine').map(path) },
    ],
    projects: mode === 'long' ? longRun() : usualRun,
  },
}));
