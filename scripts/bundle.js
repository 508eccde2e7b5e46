// Joins the compiled modules into a few files. Node spends about a millisecond on each module that it loads,
// which for the core would be more than all the rest of a first call.
import { cpSync, existsSync, readdirSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { rolldown } from 'rolldown';
import { bundleMoo } from './bundle-moo.js';

const ENTRIES = [
  'index',
  'cli/main',
  ...readdirSync('src')
    .filter((folder) => folder !== 'moo' && existsSync(`src/${folder}/index.ts`))
    .map((folder) => `${folder}/index`),
];
/** These are found by URL or by platform, so they keep their names. */
const THREAD_FILES = ['node', 'web'].flatMap((platform) => [
  `async/${platform}-threads`,
  `async/${platform}-worker`,
]);

/** What patterns need of the lower layers. It is a file of its own, so that lexing and matching load without the engine. */
const BASE =
  /dist\/(support\/|alphabet\/(class-map|code-point-classes|code-point-set|word)\.js|engine\/embedded\.js)/;
const CORE = /dist\/(alphabet|automata|engine|operations)\/|assemblyscript/;
/** The drivers and the binaries of the kernels that have a module of their own. */
const APART = /dist\/engine\/(generated\/)?(lexer|match|regex)[/-]/;
/** What only the formats, dictionaries, guides and patterns need of the engine. */
const OPTIONAL = /dist\/engine\/(text|dictionary|decoding)\//;
/** What every user of patterns loads, and what every lexer does. nerode/moo needs just these and the base. */
const PATTERN =
  /dist\/pattern\/(?!parse|backreferences|emoji|other-syntax|generated|mid-pair|re2|textbook)|regexpp/;
const LAZY =
  /dist\/(match\/(automata\/(dfa\/(lazy-dfa|cache)|search\/checkpoints)|prefilter\/prefilter)|lexer\/(bulk|patterns|lazy-machine|outline|runtime\/(actions|scanner)))\.js/;
/** The rest of the parser, and what compiles patterns. Left to itself, the bundler would cut each into several files. */
const SYNTAX = /dist\/pattern\/(parse|mid-pair|re2\/translate)\.js/;
const REGEX = /dist\/regex\/(compile|utf8)\.js/;

const pathOf = (/** @type {string} */ id) => id.replaceAll('\\', '/');

/** Bundled, so that the core imports no package and a browser can load it as it is. */
const LOADER = '@assemblyscript/loader';
const LOADER_NOTICE =
  '/*! Includes @assemblyscript/loader, (c) the AssemblyScript authors, under the Apache License 2.0: see licenses/ in dist/. */';
/** Bundled too, for Node takes longer to find a package than a first lexer may take in all. */
const PARSER = '@eslint-community/regexpp';
const PARSER_NOTICE =
  '/*! Includes @eslint-community/regexpp, (c) Toru Nagashima, under the MIT licence: see licenses/ in dist/. */';

const CODECS = resolve('dist/support/text-codecs.js');

/** Node takes twice as long to import commander as to require it, and the command's every run would pay for that. */
const requireCommander = {
  name: 'require-commander',
  resolveId: (/** @type {string} */ id) => (id === 'commander' ? '\0commander' : null),
  load: (/** @type {string} */ id) =>
    id === '\0commander'
      ? `import { createRequire } from 'node:module';
         export const { Command, CommanderError, InvalidArgumentError, Option } = createRequire(import.meta.url)('commander');`
      : null,
};

/** The loader assigns `Object.hasOwn`, which every platform of ours has. With frozen intrinsics that throws. */
const withoutPolyfill = {
  name: 'without-polyfill',
  transform: (/** @type {string} */ code, /** @type {string} */ id) =>
    pathOf(id).includes(LOADER) ? code.replace(/^Object\.hasOwn = [^]*?^};$/m, '') : null,
};

/** One other character would have Node decode the whole file, and V8 hold it in two bytes a character. */
const asciiCore = {
  name: 'ascii-core',
  /** @type {import('rolldown').FunctionPluginHooks['generateBundle']} */
  generateBundle(_, files) {
    for (const file of ['base', 'core', 'pattern', 'lazy'].map((name) => files[`shared/${name}.js`])) {
      if (file.type !== 'chunk' || file.code.includes('String.raw'))
        throw new Error(`${file.fileName} cannot be escaped`);
      file.code = file.code.replace(
        /[\x80-\uffff]/g,
        (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
      );
    }
  },
};

export async function bundle() {
  const modules = readdirSync('dist', { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.js'),
  );
  const writeMoo = await bundleMoo(PARSER_NOTICE);
  const names = [...ENTRIES, ...THREAD_FILES];
  const build = await rolldown({
    input: Object.fromEntries(names.map((name) => [name, `./dist/${name}.js`])),
    external: (id, _importer, isResolved) =>
      !isResolved && !id.startsWith('.') && ![LOADER, PARSER, CODECS, 'commander'].includes(id),
    plugins: [requireCommander, withoutPolyfill, asciiCore],
    transform: { inject: { TextDecoder: [CODECS, 'Decoder'], TextEncoder: [CODECS, 'Encoder'] } },
  });
  const { output } = await build.write({
    dir: 'dist',
    chunkFileNames: 'shared/[name].js',
    minifyInternalExports: false,
    comments: false,
    postBanner: ({ name }) => ({ core: LOADER_NOTICE, pattern: PARSER_NOTICE })[name] ?? '',
    codeSplitting: {
      groups: [
        { name: 'base', test: (id) => BASE.test(pathOf(id)) },
        {
          name: 'core',
          test: (id) => CORE.test(pathOf(id)) && !APART.test(pathOf(id)) && !OPTIONAL.test(pathOf(id)),
        },
        { name: 'pattern', test: (id) => PATTERN.test(pathOf(id)) },
        { name: 'lazy', test: (id) => LAZY.test(pathOf(id)) },
        { name: 'syntax', test: (id) => SYNTAX.test(pathOf(id)) },
        { name: 'regex', test: (id) => REGEX.test(pathOf(id)) },
        // With all that they import, these are what the command needs of the formats at its start.
        { name: 'formats', test: /dist[\\/]formats[\\/](open|readers|serialize|shared[\\/]obey)\.js/ },
      ],
    },
  });
  // The loader's package has no licence file of its own; it is part of AssemblyScript.
  for (const name of ['LICENSE', 'NOTICE'])
    cpSync(`node_modules/assemblyscript/${name}`, `dist/licenses/assemblyscript/${name}`);
  cpSync(`node_modules/${PARSER}/LICENSE`, 'dist/licenses/regexpp/LICENSE');
  const kept = new Set(output.map(({ fileName }) => fileName));
  for (const name of modules.map(pathOf)) {
    if (!kept.has(name)) rmSync(`dist/${name}`);
  }
  writeMoo();
}
