// nerode/moo is one file with all that it needs, since a lexer's whole job may take less time than Node needs to load four.
import { readFileSync, writeFileSync } from 'node:fs';
import { rolldown } from 'rolldown';

/** The names of regexpp's private members. Those of functions and classes are kept, for stack traces. */
const PARSER_INTERNALS = /^(_[a-z]|consume[A-Z]|eat[A-Z]|on[A-Z]\w+(Enter|Leave)$)/;

/**
 * Runs before the compiled modules are joined, and returns what writes the files after that.
 * @param {string} notice
 */
export async function bundleMoo(notice) {
  const build = await rolldown({ input: './dist/moo/index.js' });
  const options = {
    comments: false,
    postBanner: notice,
    minify: { mangle: { keepNames: true }, mangleProps: { include: PARSER_INTERNALS } },
  };
  const esm = await build.generate(options);
  // For loaders such as Jest's, which cannot require an ES module. Node itself can, and takes that one.
  const cjs = await build.generate({
    ...options,
    format: 'cjs',
    exports: 'named',
    esModule: true,
    generatedCode: { symbols: false },
    minify: false,
  });
  return () => {
    writeFileSync('dist/moo/index.js', esm.output[0].code);
    writeFileSync('dist/moo/index.cjs', cjs.output[0].code);
    // Tools that check a package's types do not follow `export *`, so the values are named too.
    const named = "export { compile, error, fallback, keywords, states } from './api.cjs';\n";
    for (const name of ['index', 'api', 'types'])
      writeFileSync(
        `dist/moo/${name}.d.cts`,
        readFileSync(`dist/moo/${name}.d.ts`, 'utf8').replaceAll(".js'", ".cjs'") +
          (name === 'index' ? named : ''),
      );
  };
}
