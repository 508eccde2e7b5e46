// Builds dist/ from assembly/ and src/, skipping each step whose sources have not changed.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';

/** @param {string[]} paths files and folders */
function fingerprint(paths) {
  const files = paths.flatMap((path) =>
    statSync(path).isFile()
      ? [path]
      : readdirSync(path, { recursive: true, encoding: 'utf8' }).map((name) => join(path, name)),
  );
  const hash = createHash('sha256');
  for (const file of files.sort()) if (statSync(file).isFile()) hash.update(file).update(readFileSync(file));
  return hash.digest('hex');
}

/**
 * @param {string} name
 * @param {{ sources: string[], product: string }} paths
 * @param {() => unknown} build
 */
async function step(name, { sources, product }, build) {
  const stamp = `build/${name}.stamp`;
  const current = fingerprint(sources);
  if (existsSync(product) && existsSync(stamp) && readFileSync(stamp, 'utf8') === current) return;
  console.error(`building the ${name}`);
  mkdirSync('build', { recursive: true });
  rmSync(stamp, { force: true });
  await build();
  writeFileSync(stamp, current);
}

/** A family of kernels that the engine does not export is a small module of its own, so that its users need not load the engine. */
const SEPARATE = readdirSync('assembly').filter(
  (name) =>
    existsSync(`assembly/${name}/index.ts`) &&
    !readFileSync('assembly/index.ts', 'utf8').includes(`./${name}/index`),
);
const SETTINGS = ['asconfig.json', 'scripts/build-kernels.js'];
/** The constants that a family of kernels shares with its drivers. */
const LAYOUTS = SEPARATE.map((family) => `src/engine/${family}/layout.ts`).filter((path) => existsSync(path));

await step(
  'kernels',
  {
    sources: [
      ...readdirSync('assembly').flatMap((name) => (SEPARATE.includes(name) ? [] : `assembly/${name}`)),
      ...SETTINGS,
    ],
    product: 'src/engine/generated/binary.ts',
  },
  async () => (await import('./build-kernels.js')).buildKernels(),
);

for (const family of SEPARATE) {
  await step(
    `${family} kernels`,
    {
      sources: [`assembly/${family}`, 'assembly/memory', 'assembly/structures', ...LAYOUTS, ...SETTINGS],
      product: `src/engine/generated/${family}-binary.ts`,
    },
    async () => (await import('./build-kernels.js')).buildKernels(family),
  );
}

await step(
  'Unicode data',
  {
    sources: ['scripts/build-unicode.js', 'package.json'],
    product: 'src/pattern/generated/emoji-sequences.ts',
  },
  async () => (await import('./build-unicode.js')).buildUnicode(),
);

await step(
  'lexer runtime',
  {
    sources: ['src/lexer/runtime', 'src/match', 'src/support', ...LAYOUTS, 'scripts/build-lexer-runtime.js'],
    product: 'src/cli/generated/lexer-runtime.ts',
  },
  async () => (await import('./build-lexer-runtime.js')).buildLexerRuntime(),
);

await step(
  'package',
  {
    sources: [
      'src',
      'tsconfig.json',
      'package.json',
      ...['', '-moo', '-commonjs'].map((part) => `scripts/bundle${part}.js`),
    ],
    product: 'dist/index.js',
  },
  async () => {
    rmSync('dist', { recursive: true, force: true });
    execFileSync(process.execPath, ['node_modules/typescript/bin/tsc'], { stdio: 'inherit' });
    await (await import('./bundle.js')).bundle();
    await (await import('./bundle-commonjs.js')).bundleCommonJs();
    chmodSync('dist/cli/main.js', 0o755);
  },
);
