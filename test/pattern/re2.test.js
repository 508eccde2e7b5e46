import { equivalent } from 'nerode';
import { compileRegex, compileRegexNfa, findSlowInput } from 'nerode/regex';
import { RE2JS } from 're2js';
import { expect, test } from 'vitest';
import { fromRe2 } from '../../src/pattern/re2/translate.js';
import { expectError } from '../helpers/expect.js';
import { forSeeds, pick, quickOrFull, range } from '../helpers/random.js';

const re2 = (source, options) => compileRegex(source, { syntax: 're2', ...options });
const words = (text) => text.split(' ');

const ATOMS = words(
  String.raw`a b k S ſ ß σ 😀 . - ] } { {,2} {01} \n \r \v \_ \- \x41 \x{212A} \141 \0 \d \D \s \S \w \W \pL \PL \p{Lu} \P{Ll} ` +
    String.raw`\p{^Lu} \p{Greek} \p{Any} [ab] [^a] [^k] []a] [^]a] [a-] [\d-b] [^\W_] [\S\n] [[:upper:]] [[:^lower:]] [[:space:]0] ` +
    String.raw`[^[:alpha:]] [[:punct:]] [^\P{Lu}] [ß-σ] [😀-😂] [[] (?:\Qa.\E)`,
);
const ASSERTIONS = words(String.raw`^ $ \A \z \b \B`);
const FLAGS = words('i m s U -i i-s ims -m');
const QUANTIFIERS = words('* + ? *? +? ?? {2} {0} {0,2} {1,3}? {2,}');
const LETTERS = Array.from('aaabbAkK\u212asSſßẞσςΣ0_-.]{ \n\n\r\v\u00a0\u2028😀');

/** What a quantifier repeats has no captures and is never empty, for there nerode follows JavaScript. */
function randomRe2(random, depth, isRepeated = false) {
  const inner = (repeated = isRepeated) => randomRe2(random, depth - 1, repeated);
  const atom = () => pick(random, random(3) ? ATOMS : ['a', 'b']);
  const element = () => {
    const choice = random(depth === 0 ? 6 : 10);
    if (choice < 2) return atom();
    if (choice < 4) return atom() + pick(random, QUANTIFIERS);
    if (choice < 5) return pick(random, ASSERTIONS);
    if (choice < 6) return `(?${pick(random, FLAGS)})`;
    if (choice < 7) return `(?:${inner(true)}${atom()})${pick(random, QUANTIFIERS)}`;
    if (choice < 8) return `(?${pick(random, FLAGS)}:${inner()})`;
    return `(${isRepeated ? '?:' : ''}${inner()}|${inner()})`;
  };
  return range(1 + random(3))
    .map(element)
    .join('');
}

const randomText = (random) =>
  range(random(6))
    .map(() => pick(random, LETTERS))
    .join('');

function spansByPeer(peer, text) {
  const matcher = peer.matcher(text);
  if (!matcher.find()) return null;
  return range(peer.groupCount() + 1).map((group) =>
    matcher.start(group) < 0 ? undefined : [matcher.start(group), matcher.end(group)],
  );
}

test('the host finds with the translation what re2js finds with the pattern', () => {
  forSeeds(quickOrFull(150, 3000), (random) => {
    const [source, flags] = [randomRe2(random, 2), pick(random, ['', '', 'i', 'm', 's'])];
    const peer = RE2JS.compile(`(?${flags})${source}`);
    const translated = fromRe2(source, `${flags}d`);
    const host = new RegExp(translated.source, translated.flags);
    for (const text of range(20).map(() => randomText(random))) {
      const spans = host.exec(text)?.indices.slice() ?? null;
      expect(spans, JSON.stringify({ source, flags, text })).toEqual(spansByPeer(peer, text));
    }
  });
});

test('the automata accept what re2js matches', () => {
  forSeeds(quickOrFull(30, 400), (random) => {
    const source = randomRe2(random, 1);
    const peer = RE2JS.compile(source);
    const whole = re2(source);
    const search = compileRegexNfa(source, { syntax: 're2', match: 'search' });
    for (const text of range(20).map(() => randomText(random)))
      expect([whole.accepts(text), search.accepts(text)], JSON.stringify({ source, text })).toEqual([
        peer.matches(text),
        peer.matcher(text).find(),
      ]);
  });
});

test('a jumble of signs is refused exactly if re2js refuses it, and otherwise has the same language', () => {
  const SIGNS = words(
    String.raw`a a 1 8 x p Q E - : ^ $ ( ( ) ) (? (?i) (?P<n> [ [ ] ] [: :] alpha \ \ \d | * + ? { } , {2} {600}`,
  );
  const outcomeOf = (work) => {
    try {
      return work();
    } catch (error) {
      return error;
    }
  };
  forSeeds(quickOrFull(1000, 30_000), (random) => {
    const signs = range(1 + random(7)).map(() => pick(random, SIGNS));
    const source = signs.join('');
    // re2js takes this for a POSIX class without a name, and RE2 and Go do not.
    if (source.includes('[:]')) return;
    const [ours, peer] = [() => fromRe2(source, ''), () => RE2JS.compile(source)].map(outcomeOf);
    expect(ours.code, source).toBe(peer instanceof Error ? 'PARSE' : undefined);
    if (peer instanceof Error) return;
    const host = new RegExp(`^(?:${ours.source})$`, ours.flags);
    for (const text of [source, ...signs, '', 'aa'])
      expect(host.test(text), JSON.stringify({ source, text })).toBe(peer.matches(text));
  });
});

test.each([
  ['(?i)k(?-i)s', /[Kk\u212a]s/],
  ['a(?i)b|c', /a[bB]|[cC]/],
  ['(a(?i)b)c', /a[bB]c/],
  ['\\s', /[\t\n\f\r ]/],
  ['.', /[^\n]/u],
  ['(?m)a$\\s^b', /a\nb/],
  ['\\Qa.\\E+\\Q\\', /a\.+\\/],
  ['a{,2}{x}', /a\{,2\}\{x\}/],
  ['^*a\\b+', /a/],
  ['a+(?s)?', /a*/],
  ['\\p{Greek}\\p{Ascii}', /\p{Script=Greek}[\0-\x7f]/u],
])('%j is %s', (source, pattern) => {
  expect(equivalent(re2(source), compileRegex(pattern))).toBe(true);
});

test('every POSIX class has the members that re2js gives it', () => {
  const characters = range(0x101).map((code) => String.fromCharCode(code));
  for (const name of words(
    'alnum alpha ascii blank cntrl digit graph lower print punct space upper word xdigit',
  )) {
    const [dfa, peer] = [re2(`[[:${name}:]]`), RE2JS.compile(`[[:${name}:]]`)];
    expect(characters.filter((one) => dfa.accepts(one))).toEqual(
      characters.filter((one) => peer.matches(one)),
    );
  }
});

test('no assertion holds between the halves of an astral character', () => {
  for (const source of ['\\B', '(?m)^$'])
    expect(re2(source, { match: 'search' }).accepts('a😀b'), source).toBe(false);
});

test('groups keep their names, and the flags that are not worked in are kept', () => {
  expect(fromRe2('(?P<year>1)(?<day>2)', 'gimsy')).toEqual({ source: '(?<year>1)(?<day>2)', flags: 'gyu' });
  expectError(() => re2('a', { flags: 'x' }), 'PARSE', /the flags "x"/);
  expectError(() => re2(1), 'INVALID_ARGUMENT', /RegExp or a string/);
});

test.each([
  ['(?i)ab(c', 'PARSE', 6, /this \( is never closed/],
  ['(?i)ab)', 'PARSE', 6, /closes nothing/],
  ['😀[a', 'PARSE', 2, /this \[ is never closed/],
  ['a|*', 'PARSE', 2, /\* has nothing before it/],
  ['a++', 'PARSE', 1, /\+\+ is two quantifiers/],
  ['a{2,1}', 'PARSE', 1, /out of order/],
  ['a{1001}', 'PARSE', 1, /more than 1000 copies/],
  ['(a{40}){40,}', 'PARSE', 7, /more than 1000 copies/],
  ['a(?<!b)', 'PARSE', 1, /\(\?<! begins a lookaround/],
  ['(a)\\1', 'PARSE', 3, /backreference/],
  ['a\\u0041', 'PARSE', 1, /\\x\{10FFFF\}/],
  ['a\\Z', 'PARSE', 1, /the end of the text is \\z/],
  ['\\x{110000}', 'PARSE', 0, /beyond the last code point/],
  ['a\\', 'PARSE', 1, /escapes nothing/],
  ['[b-a]', 'PARSE', 1, /b-a is a range/],
  ['[a-\\d]', 'PARSE', 3, /cannot end a range/],
  ['[\\b]', 'PARSE', 1, /inside a class/],
  ['[[:alfa:]]', 'PARSE', 1, /\[:alfa:\] is not a POSIX class/],
  ['a\\p{Script=Greek}', 'PARSE', 1, /names no Unicode category/],
  ['(?x)a', 'PARSE', 0, /\(\?x\) is not RE2's syntax/],
  ['(?P<a-b>c)', 'PARSE', 0, /must be followed by a name/],
  ['(?P<n>a)(?P<n>b)', 'PARSE', 8, /an earlier group/],
  ['(?P<1st>a)', 'UNSUPPORTED', 0, /begin with a digit/],
  ['a\\C', 'UNSUPPORTED', 1, /one byte/],
])('%j is %s at offset %i', (source, code, offset, message) => {
  expect(expectError(() => re2(source), code, message).offset).toBe(offset);
});

test("too deep a nest is refused at a position in the user's text", () => {
  const nested = (depth, core) => `(?im)k${'('.repeat(depth)}${core}${')'.repeat(depth)}`;
  expect(re2(nested(250, 'a')).accepts('KA')).toBe(true);
  expect(re2(nested(248, '$')).accepts('K')).toBe(true);
  expect(expectError(() => re2(nested(249, '$')), 'LIMIT', /nest more than 250/).offset).toBe(6);
  expect(expectError(() => re2(nested(1e5, 'a')), 'LIMIT', /nest more than 250/).offset).toBe(256);
});

test.each([
  ['(?i)a', /\(\?i\) is RE2's syntax, which `syntax: 're2'` reads\. In JavaScript, give i as a flag/],
  ['(?P<n>a)', /`syntax: 're2'` reads\. In JavaScript, a named group is written \(\?<n>…\)$/],
  ['(?U)a+', /`syntax: 're2'`/],
  ['a\\z', /`syntax: 're2'`/],
  ['[[:^alpha:]]', /`syntax: 're2'`/],
  ['a++', /\+\+ is another engine's syntax\. JavaScript has no possessive/],
  ['(?x)a', /is another engine's syntax/],
])("in JavaScript's syntax, the error for %j says whose syntax it is", (source, message) => {
  expectError(() => compileRegex(source, { flags: 'u' }), 'PARSE', message);
});

test('a function without the option does not name it', () => {
  expectError(() => findSlowInput('(?i)a'), 'PARSE', /is RE2's syntax\. In JavaScript/);
});
