// Times the lexer of a package that is built on moo, in a process of its own: node moo-user.js PACKAGE LIBRARY FILE.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type moo from 'moo';
import { medianMs, timeOnce } from '#measure';

const [user, name, path] = process.argv.slice(2);
const require = createRequire(import.meta.url);
const { ms: loadMs, result: library } = timeOnce(() => require(name) as typeof moo);

/** The package is loaded with a stand-in for moo, which notes how it makes its first lexer. */
function recipeOf(id: string): () => moo.Lexer {
  const recipes: (() => moo.Lexer)[] = [];
  const exports = {
    keywords: library.keywords,
    compile: (rules: moo.Rules) => (recipes.push(() => library.compile(rules)), { has: () => true }),
    states: (rules: Record<string, moo.Rules>) => (
      recipes.push(() => library.states(rules)),
      { has: () => true }
    ),
  };
  require.cache[require.resolve('moo')] = { loaded: true, exports } as NodeJS.Module;
  require(id);
  return recipes[0];
}

// At each quote that is never closed, a backtracking matcher reads on to the end of the text.
const unclosed = (): moo.Lexer => library.compile({ string: /"(?:[^"\\\n]|\\.)*"/, other: /./ });

const make = user === 'unclosed' ? unclosed : recipeOf(user);
const text = readFileSync(path, 'utf8');
const { ms: firstCompileMs, result: lexer } = timeOnce(make);
function count(): number {
  let tokens = 0;
  for (lexer.reset(text); lexer.next() !== undefined;) tokens++;
  return tokens;
}
const { ms: firstMs, result: tokens } = timeOnce(count);
const [warmMs, compileMs] = [medianMs(count, 3), medianMs(make, 15)];
console.log(JSON.stringify({ tokens, startMs: loadMs + firstCompileMs, compileMs, firstMs, warmMs }));
