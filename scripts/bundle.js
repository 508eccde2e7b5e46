// Joins the compiled modules into a few files. Node spends about a millisecond on each module that it loads,
// which for the core would be more than all the rest of a first call.
import { readdirSync, rmSync } from 'node:fs';
import { rolldown } from 'rolldown';

const ENTRIES = [
  'index',
  'cli/main',
  ...['reference', 'regex', 'lexer', 'formats', 'theory', 'async'].map((folder) => `${folder}/index`),
];
/** These are found by URL or by platform, so they keep their names. */
const THREAD_FILES = ['node', 'web'].flatMap((platform) => [
  `async/${platform}-threads`,
  `async/${platform}-worker`,
]);

export async function bundle() {
  const modules = readdirSync('dist', { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.js'),
  );
  const names = [...ENTRIES, ...THREAD_FILES];
  const build = await rolldown({
    input: Object.fromEntries(names.map((name) => [name, `./dist/${name}.js`])),
    external: (id, _importer, isResolved) => !isResolved && !id.startsWith('.'),
  });
  const { output } = await build.write({
    dir: 'dist',
    chunkFileNames: 'shared/[name].js',
    minifyInternalExports: false,
    comments: false,
    codeSplitting: {
      groups: [{ name: 'core', test: /dist[\\/](support|alphabet|automata|engine|operations)[\\/]/ }],
    },
  });
  const kept = new Set(output.map(({ fileName }) => fileName));
  for (const name of modules.map((path) => path.replaceAll('\\', '/'))) {
    if (!kept.has(name)) rmSync(`dist/${name}`);
  }
}
