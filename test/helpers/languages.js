import { allWords, randomDfa, randomNfa } from './random.js';

export const smallAutomaton = (random) =>
  random(3) === 0 ? randomDfa(random, { states: 3, alphabet: ['a', 'b'] }) : randomNfa(random, { states: 5 });

const WORDS = allWords(['a', 'b'], 6);

export const accepted = (automaton) =>
  WORDS.filter((word) => automaton.accepts(word)).map((word) => word.join(''));

export const matching = (predicate) => WORDS.map((word) => word.join('')).filter(predicate);
