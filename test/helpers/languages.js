import { allWords, randomDfa, randomNfa } from './random.js';

export const smallAutomaton = (random) =>
  random(3) === 0 ? randomDfa(random, { states: 3, alphabet: ['a', 'b'] }) : randomNfa(random, { states: 5 });

const WORDS = allWords(['a', 'b'], 6);

export const accepted = (automaton) =>
  WORDS.filter((word) => automaton.accepts(word)).map((word) => word.join(''));

export const matching = (predicate) => WORDS.map((word) => word.join('')).filter(predicate);

/** Short words with many shared prefixes. Among the letters, code-point order differs from that of UTF-16. */
export function randomWords(
  random,
  count,
  letters = ['a', 'b', 'a', 'b', 'c', '\0', '\n', 'é', 'è', '\uffff', '😀', '😁'],
) {
  const own = letters.slice(0, 2 + random(letters.length));
  const word = () => Array.from({ length: random(7) }, () => own[random(own.length)]).join('');
  return Array.from({ length: count }, word);
}
