// Makes dist/cjs/ from the bundled package, for loaders that cannot require an ES module, such as Jest's. Node itself can, and
// never comes here, so a program that both imports and requires nerode has one copy of it.
//
// It has one copy of the types too. An ES module may refer to those of CommonJS, but not the other way round, so they lie here.
import {
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { resolve } from 'node:path';
import { dirname, join, relative } from 'node:path/posix';
import { rolldown } from 'rolldown';

/** These are ES modules only, so they are bundled. */
const GRAPHVIZ = ['@ts-graphviz/ast', '@ts-graphviz/common'];
const GRAPHVIZ_NOTICE =
  '/*! Includes @ts-graphviz/ast and @ts-graphviz/common, (c) Yuki Yamazaki, under the MIT licence: see licenses/ in dist/. */';
const RELATIVE_IMPORT = /(?<=(?:from |import\(|import )['"])\.[^'"]*(?=\.js['"])/g;

/** The modules that a field of package.json names, as paths from dist/ without an ending. */
function modulesOf(/** @type {'exports' | 'imports'} */ field) {
  const targets = Object.values(JSON.parse(readFileSync('package.json', 'utf8'))[field]);
  return targets.flatMap((target) => /^\.\/dist\/(.*index)\.js$/.exec(target.default ?? target)?.[1] ?? []);
}

async function convertCode() {
  const names = [...modulesOf('exports'), 'async/node-threads', 'async/node-worker'];
  const build = await rolldown({
    input: Object.fromEntries(names.map((name) => [name, `./dist/${name}.js`])),
    platform: 'node',
    external: (id, _importer, isResolved) => !isResolved && /^[@\w]/.test(id) && !GRAPHVIZ.includes(id),
    resolve: { alias: { '#threads': resolve('dist/async/node-threads.js') } },
  });
  await build.write({
    dir: 'dist/cjs',
    format: 'cjs',
    chunkFileNames: 'shared/[name].js',
    exports: 'named',
    esModule: true,
    dynamicImportInCjs: false,
    generatedCode: { symbols: false },
    comments: { legal: true, annotation: false, jsdoc: false },
    postBanner: ({ moduleIds }) =>
      moduleIds.some((id) => id.includes('@ts-graphviz')) ? GRAPHVIZ_NOTICE : '',
  });
  writeFileSync('dist/cjs/package.json', '{ "type": "commonjs" }\n');
  for (const name of GRAPHVIZ)
    cpSync(`node_modules/${name}/LICENSE`, `dist/licenses/${name.slice(1)}/LICENSE`);
}

/** Moves the declarations that an entry point leads to, and drops the rest. The ES modules' own then refer to those. */
function moveTypes() {
  const entries = [...modulesOf('exports'), ...modulesOf('imports')];
  const compiled = readdirSync('dist', { recursive: true, encoding: 'utf8' });
  const texts = new Map(entries.map((name) => [name, '']));
  for (const name of texts.keys()) {
    const text = readFileSync(`dist/${name}.d.ts`, 'utf8');
    texts.set(name, text);
    for (const [path] of text.matchAll(RELATIVE_IMPORT))
      if (!texts.has(join(dirname(name), path))) texts.set(join(dirname(name), path), '');
  }
  // In reverse, a folder comes after its contents, and so is empty by then if it held only declarations.
  for (const path of compiled.map((name) => `dist/${name}`).reverse()) {
    if (path.endsWith('.d.ts')) rmSync(path);
    else if (statSync(path).isDirectory() && readdirSync(path).length === 0) rmdirSync(path);
  }
  for (const [name, text] of texts) {
    mkdirSync(dirname(`dist/cjs/${name}`), { recursive: true });
    writeFileSync(`dist/cjs/${name}.d.ts`, text);
    if (!entries.includes(name)) continue;
    const moved = (/** @type {string} */ path) =>
      `./${relative(dirname(name), join('cjs', dirname(name), path))}`.replace('./../', '../');
    writeFileSync(`dist/${name}.d.ts`, text.replace(RELATIVE_IMPORT, moved));
  }
}

export async function bundleCommonJs() {
  moveTypes();
  await convertCode();
}
