import { compileGuide, Vocabulary } from 'nerode/decoding';
import { compileLexer } from 'nerode/lexer';
import { LinearRegExp } from 'nerode/match';
import { compileRegex, compileRegexNfa, findSlowInput } from 'nerode/regex';
import { describe, expect, test } from 'vitest';
import { inOrder } from '../../src/pattern/alternatives.js';
import { parsePattern } from '../../src/pattern/parse.js';
import { Backtracker } from '../../src/reference/backtrack.js';
import { CORPUS, corpusFile, lacks } from '../helpers/environment.js';
import { expectError } from '../helpers/expect.js';
import { allWords, forSeeds, pick, quickOrFull, range } from '../helpers/random.js';

const RUNS = Number(process.env.RUNS ?? quickOrFull(150, 2000));
const SHORT_TEXTS = allWords(['a', 'b', 'A'], 4).map((word) => word.join(''));
const LETTERS = ['a', 'a', 'a', 'b', 'b', 'A', 'B', 'k', 'K', '\u212a', ' '];
const textsFor = (random) => [
  ...SHORT_TEXTS,
  ...range(60).map(() =>
    range(random(10)).reduce((text) => text + pick(random, random(2) ? LETTERS : 'ab'), ''),
  ),
];

const parse = (source, flags) =>
  parsePattern(source, flags, { keepsOrder: true, join: inOrder, savesGroups: true });

const LIMITS = { maxMemory: 2 ** 25 };

function unlessTooLarge(compile) {
  try {
    return compile();
  } catch (error) {
    if (!/raise maxMemory/.test(error.message)) throw error;
    return null;
  }
}

/** A pattern with groups and references anywhere. */
function anyPattern(random, hasModifiers) {
  let groupCount = 0;
  const quantifier = () =>
    pick(random, ['', '', '', '', '?', '??', '{2}', '{1,2}', '{0,2}?', '+', '+?', '*']);
  const group = (depth) => (groupCount++, `(${alternatives(depth)})`);
  const element = (depth) => {
    const choice = random(depth === 0 ? 7 : 14);
    if (choice < 4)
      return pick(random, ['a', 'b', 'A', 'k', '[ab]', '[aA]']) + (random(2) ? '' : quantifier());
    if (choice < 6) return `\0${random(3) ? '' : quantifier()}`;
    if (choice < 7) return pick(random, ['', '.', '^', '$', '\\b']);
    if (choice < 10) return group(depth - 1) + quantifier();
    if (choice < 12)
      return `(?${pick(random, hasModifiers ? ['i', '-i'] : [''])}:${alternatives(depth - 1)})${quantifier()}`;
    return `(?${pick(random, ['=', '=', '!', '<=', '<=', '<!'])}${alternatives(depth - 1)})`;
  };
  const elements = (depth) => range(1 + random(3)).reduce((source) => source + element(depth), '');
  const alternatives = (depth) => (random(3) ? elements(depth) : `${elements(depth)}|${elements(depth)}`);
  const source = elements(2) + elements(random(2));
  if (groupCount === 0 || !source.includes('\0')) return anyPattern(random, hasModifiers);
  return source.replaceAll('\0', () => `\\${1 + random(groupCount)}`);
}

/** Such a pattern whose references can be written out. */
function writablePattern(random, hasModifiers = false) {
  for (;;) {
    const [source, flags] = [anyPattern(random, hasModifiers), pick(random, ['', '', 'i', 'iu'])];
    try {
      parse(source, flags);
      return { source, flags, name: `/${source}/${flags}` };
    } catch (error) {
      if (error.code !== 'UNSUPPORTED' && error.code !== 'LIMIT') throw error;
    }
  }
}

/** The slots after the first way through `hir` for which `done` gives any. */
function firstWay(hir, text, at, slots, isBackward, done) {
  const through = (part, from, before, then) => firstWay(part, text, from, before, isBackward, then);
  if (hir.type === 'characters') {
    const fits = hir.set.has(text.codePointAt(at - Number(isBackward)) ?? -1);
    return fits ? done(at + (isBackward ? -1 : 1), slots) : null;
  }
  if (hir.type === 'save')
    return done(at, [...slots].fill(hir.empties ? undefined : at, hir.first, hir.past));
  if (hir.type === 'choice')
    return hir.nodes.reduce((found, part) => found ?? through(part, at, slots, done), null);
  if (hir.type === 'sequence') {
    const parts = isBackward ? hir.nodes : hir.nodes.toReversed();
    return parts.reduce((then, part) => (from, before) => through(part, from, before, then), done)(at, slots);
  }
  if (hir.type === 'assertion') {
    const inner = firstWay(hir.lookaround.hir, text, at, slots, !hir.lookaround.ahead, (_, after) => after);
    return (inner !== null) === hir.holds ? done(at, inner ?? slots) : null;
  }
  const iterations = (count, from, before) => {
    if (count === hir.max) return done(from, before);
    const again = () =>
      through(hir.body, from, before, (to, after) =>
        to === from && count >= hir.min ? null : iterations(count + 1, to, after),
      );
    if (count < hir.min) return again();
    return hir.isLazy ? (done(from, before) ?? again()) : (again() ?? done(from, before));
  };
  return iterations(0, at, slots);
}

describe('on random patterns', () => {
  // Node 20 has no modifiers, so those are compared with the reference.
  test.each([false, true])('the HIR has the same first match and groups; modifiers: %s', (hasModifiers) => {
    forSeeds(RUNS, (random) => {
      const { source, flags, name } = writablePattern(random, hasModifiers);
      const { hir, groups, slotCount } = parse(source, flags);
      const oracle = hasModifiers ? new Backtracker(source, `${flags}y`) : new RegExp(source, `${flags}dy`);
      for (const text of textsFor(random)) {
        const at = (oracle.lastIndex = random(Math.min(text.length, 2) + 1));
        const wanted = hasModifiers ? oracle.search(text, { from: at }).match : oracle.exec(text);
        const found = firstWay(hir, text, at, Array.from({ length: slotCount }), false, (end, slots) => [
          [at, end],
          ...groups.map(({ slot }) => (slots[slot] === undefined ? null : slots.slice(slot, slot + 2))),
        ]);
        if (JSON.stringify(found) !== JSON.stringify(wanted?.indices ?? null))
          expect.fail(`${name} on ${JSON.stringify(text)} at ${at}`);
      }
    });
  });

  test('LinearRegExp finds the same match and groups', () => {
    forSeeds(RUNS, (random) => {
      const { source, flags, name } = writablePattern(random);
      const [host, ours] = [RegExp, LinearRegExp].map((Kind) => new Kind(source, `${flags}d`));
      for (const text of textsFor(random))
        if (JSON.stringify(ours.exec(text)?.indices) !== JSON.stringify(host.exec(text)?.indices))
          expect.fail(`${name} on ${JSON.stringify(text)}`);
    });
  });

  test('automata and guides have the same language', () => {
    const vocabulary = Vocabulary.from(LETTERS);
    forSeeds(RUNS, (random) => {
      const { source, flags, name } = writablePattern(random);
      const [search, whole] = [source, `^(?:${source})$`].map((own) => new RegExp(own, flags));
      const wholeDfa = unlessTooLarge(() => compileRegex(search, LIMITS));
      const searchNfa = unlessTooLarge(() => compileRegexNfa(search, { match: 'search', ...LIMITS }));
      if (wholeDfa === null || searchNfa === null) return;
      const guide = wholeDfa.labels.includes(1) ? compileGuide(search, vocabulary) : null;
      for (const text of textsFor(random)) {
        const isWhole = whole.test(text);
        if (wholeDfa.accepts(text) !== isWhole || searchNfa.accepts(text) !== search.test(text))
          expect.fail(`${name} on ${JSON.stringify(text)}`);
        if (guide === null) continue;
        const step = (state, letter) => (state < 0 ? state : guide.step(state, LETTERS.indexOf(letter)));
        const state = [...text].reduce(step, guide.start);
        if ((state >= 0 && guide.canEnd(state)) !== isWhole)
          expect.fail(`the guide of ${name} on ${JSON.stringify(text)}`);
      }
    });
  });

  test('lexers end their tokens where RegExp does', () => {
    forSeeds(RUNS / 2, (random) => {
      const { source, flags } = writablePattern(random);
      const host = new RegExp(`x(?:${source})`, flags);
      const rules = [
        { type: 'match', match: host },
        { type: 'other', match: /[^]/u },
      ];
      const lexer = unlessTooLarge(() =>
        compileLexer(rules, { priority: 'first', onWarning: () => {}, ...LIMITS }),
      );
      if (lexer === null) return;
      for (const text of textsFor(random)) {
        const [token] = lexer.tokenize(`x${text}`);
        if ((token.type === 'match' ? token.text : undefined) !== host.exec(`x${text}`)?.[0])
          expect.fail(`${host} on ${JSON.stringify(`x${text}`)}`);
      }
    });
  });
});

test.each([
  [/(["'])(?:(?!\1).)*\1/, [`"a'"`, `''`], [`"a'`, `"a"b"`]],
  [/(?<quote>`{1,3})x\k<quote>/, ['``x``'], ['``x`']],
  [/(\d\d)-\1/, ['42-42'], ['42-24']],
  [/([a-z])\1/i, ['aA', 'Zz'], ['ab', 'k\u212a']],
  [/(k|ſ)\1/iu, ['k\u212a', 'Sſ'], ['ks']],
  [/([😀😁])\1/u, ['😁😁'], ['😀😁']],
  [/(😀|😁)\1/, ['😁😁'], ['😀😁']],
  [/(\ud83d)\ude00\1\ude01/, ['😀😁'], ['😀😀']],
  [/(?:([ab])\1)+/, ['aabb'], ['abab']],
  [/([ab])+\1/, ['abb'], ['aba']],
  [/(a|bc)+\1/, ['abcbc'], ['abca']],
  [/(a?)b\1/, ['b', 'aba'], ['ab']],
  [/(?=(a|ab))\1c/, ['ac'], ['abc']],
  [/..(?<=\1([ab]))/, ['aa'], ['ab']],
  [/(?=(ab?))\1b/, ['abb'], ['ab']],
  [/([ab])(\1?)\2/, ['aaa', 'b'], ['aa']],
  [/(([ab])\2)\1/, ['aaaa'], ['aabb']],
  [new RegExp('([\\q{ab|c}])\\1', 'v'), ['abab', 'cc'], ['abc']],
  ['(a|A)(?i:\\1)\\1', ['aAa'], ['aAA']],
])('%s is written out', (pattern, accepted, rejected) => {
  const dfa = compileRegex(pattern);
  expect([...accepted, ...rejected].filter((text) => dfa.accepts(text))).toEqual(accepted);
});

test.each([
  [/(a+)\1/, 4, /more than 100 texts/],
  [/((a)\2+)\1/, 8, /more than 100 texts/],
  [/(\d\d|x)\1/, 8, /more than 100 texts/],
  [/(.)\1/, 3, /more than 100 texts/],
  [/(a)?\1/, 4, /may not have matched/],
  ['(a)|\\1', 4, /may not have matched/],
  ['\\1(a)', 0, /may not have matched/],
  ['(a\\1)', 2, /may not have matched/],
  ['(a(?=\\1))', 5, /may not have matched/],
  ['(?!(a))\\1', 7, /may not have matched/],
  [/(?:(a)|b)+\1/, 10, /may not have matched/],
  [/(a)*\1/, 4, /may not have matched/],
  [/(?:(a)b*)*\1/, 10, /may not have matched/],
])('%s is refused', (pattern, offset, reason) => {
  expectError(
    () => compileRegex(pattern),
    'UNSUPPORTED',
    new RegExp(`position ${offset} .*${reason.source}`),
  );
});

test('too many copies are a LIMIT', () => {
  expectError(() => compileRegex(/(\w)(\w)(\w)(\w)\1\2\3\4/), 'LIMIT', /written out/);
});

test('a search of the copies is no slower than one of the pattern', () => {
  expect(findSlowInput(/^(?=(a|b)(?:c*)*)\1d/)).toBeNull();
});

test.skipIf(lacks(CORPUS))("most of Prism's backreferences are written out", () => {
  const patterns = JSON.parse(corpusFile('regex/prism.json')).filter(({ source }) =>
    /(?<!\\)(?:\\\\)*\\[1-9]/.test(source),
  );
  const written = patterns.filter(({ source, flags }) => {
    try {
      return parse(source, flags);
    } catch (error) {
      if (error.code !== 'UNSUPPORTED') throw error;
      return false;
    }
  });
  expect(written.length).toBe(109);
});
