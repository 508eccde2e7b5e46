// The linter's rules. Those on imports are derived from the list of layers in docs/architecture.md.
import { readdirSync, readFileSync } from 'node:fs';

/** @param {string} path */
const beside = (path) => new URL(path, import.meta.url);

const list = /^```layers\n(.*?)\n```/ms.exec(readFileSync(beside('docs/architecture.md'), 'utf8'))?.[1];
/** From the top down, the folders of each layer. */
const layers = (list ?? '').split('\n').map((line) => line.trim().split(/\s+/));
const folders = readdirSync(beside('src')).filter((name) => !name.includes('.'));
const USERS_OF_NODE = ['cli', 'async'];

/** @param {string} folder */
function layerOf(folder) {
  const index = layers.findIndex((layer) => layer.includes(folder));
  if (index < 0) throw new Error(`src/${folder} is not among the layers in docs/architecture.md`);
  return index;
}

/** @param {string} files @param {string[]} group @param {string} message */
const forbid = (files, group, message) => ({
  files: [files],
  rules: { 'no-restricted-imports': ['error', { patterns: [{ group, message }] }] },
});

/** @param {string} folder */
function importRules(folder) {
  // The reference checks the engine, so nothing may fall back on it.
  const barred = folders.filter(
    (other) => other !== folder && (layerOf(other) <= layerOf(folder) || other === 'reference'),
  );
  // An import that leaves a folder of src/ goes up first.
  const paths = barred.flatMap((other) => [`../${other}/**`, `../../${other}/**`, `../../../${other}/**`]);
  const group = USERS_OF_NODE.includes(folder) ? paths : [...paths, 'node:*'];
  return forbid(`src/${folder}/**`, group, 'See the layers in docs/architecture.md.');
}

export default {
  plugins: ['typescript', 'import', 'unicorn', 'oxc'],
  jsPlugins: ['./dist/eslint/index.js'],
  categories: { correctness: 'error' },
  rules: {
    'import/no-cycle': 'error',
    'typescript/no-explicit-any': 'error',
    'no-var': 'error',
    'prefer-const': 'error',
  },
  overrides: [
    // Its 64-bit integers are exact.
    { files: ['assembly/**'], rules: { 'no-loss-of-precision': 'off' } },
    {
      files: ['test/**'],
      rules: { 'typescript/unbound-method': 'off', 'typescript/no-misused-spread': 'off' },
    },
    {
      files: ['src/**', 'bench/**', 'playground/**'],
      rules: {
        eqeqeq: 'error',
        'typescript/explicit-function-return-type': ['error', { allowExpressions: true }],
        'typescript/no-non-null-assertion': 'error',
        'typescript/no-unsafe-argument': 'error',
        'typescript/no-unsafe-assignment': 'error',
        'typescript/no-unsafe-call': 'error',
        'typescript/no-unsafe-member-access': 'error',
        'typescript/no-unsafe-return': 'error',
        'typescript/unbound-method': 'off',
      },
    },
    // The benchmarks run slow patterns on purpose.
    {
      files: ['src/**', 'playground/**', 'scripts/**', 'examples/**'],
      rules: { 'nerode/no-slow-regex': 'error' },
    },
    ...folders.map(importRules),
    forbid(
      'src/lexer/runtime/**',
      [
        '../**',
        'node:*',
        ...[
          'match/automata/dfa/rows',
          'match/automata/search/checkpoints',
          'support/utf16',
          'support/binary-search',
        ].map((name) => `!../../${name}.js`),
      ],
      'An emitted lexer contains this folder, and a few small files that need no platform.',
    ),
  ],
};
