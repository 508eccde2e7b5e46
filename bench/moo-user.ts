// Times the lexer of a package that is built on moo, in a process of its own: node moo-user.js PACKAGE LIBRARY FILE.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type moo from 'moo';
import { medianMs, timeOnce } from '#measure';

const SHORT_LENGTH = 2000;

const [user, name, path] = process.argv.slice(2);
const require = createRequire(import.meta.url);
const { ms: loadMs, result: library } = timeOnce(() => require(name) as typeof moo);

/** Makes a lexer, with the rules of each state as `edit` leaves them. */
type Recipe = (edit: (rules: moo.Rules) => moo.Rules) => moo.Lexer;

/** The package is loaded with a stand-in for moo, which notes how it makes its first lexer. */
function recipeOf(id: string): Recipe {
  const recipes: Recipe[] = [];
  const note = (recipe: Recipe): object => (recipes.push(recipe), { has: () => true });
  const exports = {
    keywords: library.keywords,
    compile: (rules: moo.Rules) => note((edit) => library.compile(edit(rules))),
    states: (states: Record<string, moo.Rules>) =>
      note((edit) =>
        library.states(
          Object.fromEntries(Object.entries(states).map(([state, rules]) => [state, edit(rules)])),
        ),
      ),
  };
  require.cache[require.resolve('moo')] = { loaded: true, exports } as NodeJS.Module;
  require(id);
  return recipes[0];
}

// At each quote that is never closed, a backtracking matcher reads on to the end of the text.
const unclosed: Recipe = (edit) => library.compile(edit({ string: /"(?:[^"\\\n]|\\.)*"/, other: /./ }));

const same = (rules: moo.Rules): moo.Rules => rules;

let changes = 0;
/** nerode/moo keeps its latest rules and patterns, and V8 its RegExps. So each pattern gets an ending that it never had, and that no text has. */
function changed(rules: moo.Rules): moo.Rules {
  const ending = `(?:\\0#${changes++})?`;
  const change = (part: unknown): unknown => {
    if (part instanceof RegExp) return new RegExp(`(?:${part.source})${ending}`, part.flags);
    if (Array.isArray(part)) return part.map(change);
    if (typeof part !== 'object' || part === null) return part;
    return Object.fromEntries(Object.entries(part).map(([key, value]) => [key, change(value)]));
  };
  return change(rules) as moo.Rules;
}

const make = user === 'unclosed' ? unclosed : recipeOf(user);
const text = readFileSync(path, 'utf8');

/** Both libraries put off some compiling until they lex, so a new lexer is timed with its first tokens. */
function lexShort(fresh: moo.Lexer): moo.Lexer {
  fresh.reset(text.slice(0, 2 * SHORT_LENGTH));
  for (let token = fresh.next(); token !== undefined && token.offset < SHORT_LENGTH;) token = fresh.next();
  return fresh;
}

const { ms: firstLexerMs, result: lexer } = timeOnce(() => lexShort(make(same)));
const startMs = loadMs + firstLexerMs;
function count(): number {
  let tokens = 0;
  for (lexer.reset(text); lexer.next() !== undefined;) tokens++;
  return tokens;
}
const { ms: firstMs, result: tokens } = timeOnce(count);
const [warmMs, againMs] = [medianMs(count, 3), medianMs(() => make(same), 15)];
const newMs = medianMs(() => lexShort(make(changed)), 15);
console.log(JSON.stringify({ tokens, startMs, newMs, againMs, firstMs, warmMs }));
