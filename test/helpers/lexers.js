import { compileLexer } from 'nerode/lexer';
import { expect } from 'vitest';
import { LETTERS, randomPattern } from './patterns.js';
import { pick, range } from './random.js';

export const quiet = { onWarning() {} };
export const rulesOf = (...patterns) => patterns.map((match, index) => ({ type: `r${index}`, match }));
export const texts = (tokens) => tokens.map((token) => token.text);

/** Where a pattern ends at `offset`, by a sticky RegExp: at the end that it prefers, or at every end that it can have. */
function endsOf(match, text, offset, isOrdered) {
  if (typeof match === 'string') return text.startsWith(match, offset) ? [offset + match.length] : [];
  const { regex, flags } = match;
  const isUnicode = flags.includes('u');
  const endBefore = (tail) => {
    const sticky = new RegExp(`(?:${regex})${tail}`, `${flags}y`);
    sticky.lastIndex = offset;
    return sticky.test(text) ? [sticky.lastIndex] : [];
  };
  // No token ends between the halves of a character.
  const whole = isUnicode ? '' : '(?![\\udc00-\\udfff])';
  if (isOrdered) return endBefore(whole);
  const rest = text.slice(offset);
  return range(isUnicode ? Array.from(rest).length : rest.length).flatMap((count) =>
    endBefore(`${whole}(?=[^]{${count}}(?![^]))`),
  );
}

function endOfRule({ match, shortest }, text, offset, priority) {
  const ends = [match].flat().flatMap((one) => {
    const isLazy = /[*+}]\?/.test(one.regex ?? '');
    return endsOf(one, text, offset, !shortest && (priority === 'first' || isLazy));
  });
  if (ends.length === 0) return offset;
  if (shortest) return Math.min(...ends);
  return priority === 'first' ? ends[0] : Math.max(...ends);
}

/** Tries every rule at each token, with RegExp. */
export function naiveTokens(modes, text, { errorType, priority, lineEnds } = {}) {
  const tokens = [];
  const stack = [Object.keys(modes)[0]];
  for (let offset = 0; offset < text.length;) {
    let best = { end: offset };
    for (const rule of modes[stack.at(-1)]) {
      const end = endOfRule(rule, text, offset, priority);
      if (end > best.end && !(best.rule && priority === 'first')) best = { rule, end };
    }
    if (best.rule ? best.rule.pop && stack.length === 1 : !errorType) return { tokens, failsAt: offset };
    const { rule = { type: errorType } } = best;
    const found = best.rule ? text.slice(offset, best.end) : String.fromCodePoint(text.codePointAt(offset));
    const lineEnd = lineEnds === 'unicode' ? /\r(?!\n)|[\n\u2028]/g : /\n/g;
    const earlier = [...text.matchAll(lineEnd)].filter(({ index }) => index < offset);
    const [line, col] = [earlier.length + 1, offset - (earlier.at(-1)?.index ?? -1)];
    if (!rule.skip) tokens.push({ type: rule.type, text: found, value: found, offset, line, col });
    if (rule.pop || rule.next) stack.pop();
    if (rule.push || rule.next) stack.push(rule.push ?? rule.next);
    offset += found.length;
  }
  return { tokens, failsAt: undefined };
}

export function isNullable(match) {
  try {
    compileLexer([{ type: 'x', match }], { maxStates: 1, ...quiet });
  } catch (error) {
    return /empty string/.test(error.message);
  }
  return false;
}

/** Unless they are `plain`, the rules have assertions and lazy quantifiers. */
export function randomModes(random, { plain = true } = {}) {
  const randomMatch = () => {
    if (random(4) === 0) return pick(random, ['a', 'ab', '😀', '\n']);
    const flags = pick(random, ['', 'i', 'm', 'u', 'imsu']);
    const regex = randomPattern(random, flags.includes('u') ? 'u' : '', random(plain ? 2 : 3), { plain });
    return isNullable({ regex, flags }) ? randomMatch() : { regex, flags };
  };
  const actions = [
    {},
    {},
    {},
    { skip: true },
    { shortest: true },
    { push: 'inner' },
    { pop: true },
    { next: 'outer' },
  ];
  const randomRule = (index) => ({
    type: `t${index}`,
    match: random(5) ? randomMatch() : [randomMatch(), randomMatch()],
    ...pick(random, actions),
  });
  return { outer: range(2 + random(4)).map(randomRule), inner: range(1 + random(3)).map(randomRule) };
}

export const randomText = (random, length) =>
  range(length)
    .map(() => pick(random, random(3) ? ['a', 'b'] : [...LETTERS, '\r', '\u2028']))
    .join('');

export function cut(random, whole) {
  const chunks = [];
  for (let at = 0; at < whole.length; at += chunks.at(-1).length)
    chunks.push(whole.slice(at, at + random(5)));
  return chunks;
}

export function* streamed(lexer, chunks) {
  const stream = lexer.stream();
  try {
    for (const chunk of chunks) yield* stream.write(chunk);
    yield* stream.end();
  } catch (error) {
    yield* error.tokens ?? [];
    throw error;
  }
}

export function collect(iterable) {
  const tokens = [];
  try {
    for (const token of iterable) tokens.push(token);
  } catch (error) {
    if (error.code !== 'PARSE') throw error;
    return { tokens, failsAt: error.offset };
  }
  return { tokens, failsAt: undefined };
}

export function expectEveryWayAgrees(random, lexer, modes, options) {
  for (let round = 0; round < 4; round++) {
    const text = randomText(random, random(14));
    const expected = naiveTokens(modes, text, options);
    const about = JSON.stringify({ modes, options, text });
    const ways = [
      lexer.tokens(text),
      lexer.reset(text),
      streamed(lexer, cut(random, text)),
      streamed(lexer, cut(random, new TextEncoder().encode(text))),
    ];
    ways.forEach((way, index) => expect(collect(way), `way ${index} of ${about}`).toEqual(expected));
    if (expected.failsAt !== undefined) {
      for (const method of ['tokenize', 'scan'])
        expect(() => lexer[method](text)).toThrow(/ at line \d+ col \d+/);
      continue;
    }
    expect(lexer.tokenize(text)).toEqual(expected.tokens);
    const { count, types, starts, ends } = lexer.scan(text);
    expect(range(count).map((i) => [lexer.types[types[i]], starts[i], ends[i]])).toEqual(
      expected.tokens.map(({ type, offset, text: found }) => [type, offset, offset + found.length]),
    );
  }
}
