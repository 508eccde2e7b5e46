import { pick, range } from './random.js';

const ATOMS = [
  'a',
  'b',
  'A',
  'k',
  '.',
  ' ',
  '\\n',
  '\\d',
  '\\w',
  '\\W',
  '\\s',
  '\\S',
  '[ab]',
  '[^a]',
  '[^\\W_]',
  '[a-k]',
  'ſ',
  'ß',
  '😀',
  '[😀b]',
];
const BY_MODE = {
  '': ['\\ud83d', '\\ude00', '[\\ud800-\\udbff]', '[^]', '[^\\x80-\\uffff]'],
  u: ['\\p{Lu}', '\\P{Ll}', '[^\\p{Lu}]', '[😀-😂]', '\\ud83d'],
  v: ['\\p{Lu}', '[\\w--[ab]]', '[\\p{L}&&[a-k]]', '[\\q{ab|b|}k]', '[\\q{ab|ba}--\\q{ba}]'],
};
const QUANTIFIERS = ['*', '+', '?', '*?', '+?', '{2}', '{0}', '{0,2}', '{1,3}', '{2,}', '{0,3}?'];

export const LETTERS = [
  'a',
  'a',
  'b',
  'b',
  'A',
  'k',
  'K',
  '\u212a',
  's',
  'ſ',
  'ß',
  'ẞ',
  '0',
  '_',
  ' ',
  '\n',
  '😀',
  '😁',
  '𐐀',
];

/** A random pattern that is valid under the flag `mode`. */
export function randomPattern(random, mode, depth, { plain = false } = {}) {
  const inner = () => randomPattern(random, mode, depth - 1, { plain });
  const quantifier = () =>
    pick(random, plain ? QUANTIFIERS.filter((text) => !/.\?$/.test(text)) : QUANTIFIERS);
  const atom = () => pick(random, random(2) ? ['a', 'b'] : [...ATOMS, ...BY_MODE[mode]]);
  const element = () => {
    const choice = random(depth === 0 ? 5 : plain ? 8 : 12);
    if (choice < 4) return atom();
    if (choice < 5) return `(?:${atom()})${quantifier()}`;
    if (choice < 7) return `(${inner()})${quantifier()}`;
    if (choice < 8) return `(?:${inner()}|${inner()})`;
    if (choice < 10) return `(?${pick(random, ['=', '!', '<=', '<!'])}${inner()})`;
    return pick(random, ['^', '$', '\\b', '\\B']);
  };
  return range(1 + random(3))
    .map(element)
    .join('');
}

/** A function that gives random words of a trim DFA, a few symbols longer than the shortest at most. */
export function wordSampler(dfa, distances) {
  const { offsets, symbols, targets } = dfa.rows();
  return (random) => {
    let [state, word] = [dfa.start, ''];
    for (
      let detours = random(8);
      distances[state] > 0 || (detours > 0 && offsets[state] < offsets[state + 1]);
      detours--
    ) {
      const arcs = range(offsets[state + 1] - offsets[state]).map((index) => offsets[state] + index);
      const arc = pick(
        random,
        detours > 0 ? arcs : arcs.filter((one) => distances[targets[one]] < distances[state]),
      );
      const symbol = dfa.alphabet.symbolAt(symbols[arc]);
      word +=
        typeof symbol === 'string' ? symbol : String.fromCodePoint(pick(random, pick(random, symbol.ranges)));
      state = targets[arc];
    }
    return word;
  };
}

/** `word` with one character inserted, removed or replaced. */
export function oneEditFrom(random, word) {
  const characters = Array.from(word);
  const inserted = random(3) ? [pick(random, random(2) && word ? characters : LETTERS)] : [];
  return characters
    .toSpliced(random(characters.length + 1), inserted.length ? random(2) : 1, ...inserted)
    .join('');
}

/** `source` with backreferences to its groups put in at random, and a group before it to make sure of one. */
export function withBackreferences(random, source) {
  const first = pick(random, ['a|b', '[ab]', 'a?', 'ab|a', '[ak]{1,2}?', '[aAſ]', 'a|(b)', '\\b.|k']);
  const whole = `(${first})${source}`;
  const groupCount = whole.match(/\((?!\?)/g).length;
  const reference = () => `(?:\\${1 + (random(3) ? 0 : random(groupCount))})`;
  const rest = source.replace(/\)|$/g, (end) => (random(end ? 3 : 1) ? '' : reference()) + end);
  return `(${first})${rest}`;
}
