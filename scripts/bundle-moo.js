// nerode/moo is one file with all that it needs, since a lexer's whole job may take less time than Node needs to load four.
import { writeFileSync } from 'node:fs';
import { rolldown } from 'rolldown';

/** The names of regexpp's private members. Those of functions and classes are kept, for stack traces. */
const PARSER_INTERNALS = /^(_[a-z]|consume[A-Z]|eat[A-Z]|on[A-Z]\w+(Enter|Leave)$)/;

/**
 * Runs before the compiled modules are joined, and returns what writes the file after that.
 * @param {string} notice
 */
export async function bundleMoo(notice) {
  const build = await rolldown({ input: './dist/moo/index.js' });
  const { output } = await build.generate({
    comments: false,
    postBanner: notice,
    minify: { mangle: { keepNames: true }, mangleProps: { include: PARSER_INTERNALS } },
  });
  return () => writeFileSync('dist/moo/index.js', output[0].code);
}
