// Runs a word, and compares two automata. A regex can mean whole texts or a search, so each answer says which it is
// about, and also what the other meaning would answer if that differs.
import { type Automaton, counterexample, isEmpty, NerodeError } from 'nerode';
import { outputOf, readWord, showWord, textbookWord, verdictOf } from '#explain';
import { advice, attempt, type Note, note } from './notes.js';
import { automatonOf, type Input, isSearchable, LIMITS, type Match, read } from './reading.js';
import { statesAfter } from './stages.js';

export interface Question {
  readonly first: Input;
  readonly second: Input;
  readonly word: string;
}

/** The notes for one place on the page; or where the word leads in the DFA and in the minimal DFA. */
export type Answer =
  | { readonly place: 'first' | 'second' | 'verdict' | 'comparison'; readonly notes: readonly Note[] }
  | { readonly reached: readonly number[] };

interface Finding {
  readonly holds: boolean;
  readonly text: string;
}

const MEANINGS = { whole: 'On whole texts', search: 'In a search' };
const SWITCHES = { whole: 'Match whole texts', search: 'Search instead' };

function run(automaton: Automaton, word: string): Finding {
  const symbols = readWord(word, automaton.alphabet, undefined);
  const label = automaton.classify(symbols);
  const output = outputOf(automaton, label);
  const as = output === null ? '' : ` as ${JSON.stringify(output)}`;
  const foreign = symbols.find((symbol) => automaton.alphabet.indexOf(symbol) < 0);
  const why = foreign === undefined ? '' : `, for ${showWord([foreign])} is not in its alphabet`;
  return {
    holds: label > 0,
    text: `it ${label > 0 ? 'accepts' : 'rejects'} ${showWord(symbols)}${as}${why}`,
  };
}

function compare(a: Automaton, b: Automaton): Finding {
  const found = counterexample(a, b, { shortest: true, ...LIMITS });
  if (found === null)
    return { holds: true, text: `they are equivalent${isEmpty(a) ? ', for neither accepts anything' : ''}` };
  const verdicts = `${verdictOf(a, 'the first', found.labels[0])}, and ${verdictOf(b, 'the second', found.labels[1])}`;
  return { holds: false, text: `they differ on ${showWord(found.word)}: ${verdicts}` };
}

/** Gives what `find` says of the automata; and gives it again with a doubt, if the other meaning has another answer. */
function* answersOf(
  inputs: readonly Input[],
  automata: readonly (Automaton | null)[],
  find: (...automata: Automaton[]) => Finding,
): Generator<Note[], void, void> {
  if (!automata.every((automaton) => automaton !== null)) return yield [];
  const found = attempt(() => find(...automata));
  if (found instanceof NerodeError)
    return yield [note('hint', 'There is no answer: ', ...advice(found.message), '.')];
  const { match } = inputs[0];
  const hasMeanings = inputs.some(isSearchable);
  const text = hasMeanings
    ? `${MEANINGS[match]}, ${found.text}`
    : found.text[0].toUpperCase() + found.text.slice(1);
  const answer = note(found.holds ? 'good' : 'bad', `${found.holds ? '✓' : '✗'} ${text}.`);
  yield [answer];
  if (!hasMeanings) return;

  const other: Match = match === 'whole' ? 'search' : 'whole';
  const otherwise = attempt(() => find(...inputs.map((input) => automatonOf({ ...input, match: other }))));
  const button = { button: SWITCHES[other], action: { choice: 'match', value: other } } as const;
  if (otherwise instanceof NerodeError)
    yield [
      answer,
      note('doubt', `${MEANINGS[other]}, the answer may differ; it is too costly for this page.`),
    ];
  else if (otherwise.holds !== found.holds)
    yield [answer, note('doubt', `${MEANINGS[other]}, though, ${otherwise.text}. `, button)];
}

export function* answer({ first, second, word: typed }: Question): Generator<Answer, void, void> {
  const [a, b] = [first, second].map(read);
  yield { place: 'first', notes: a.notes };
  yield { place: 'second', notes: b.notes };
  const hasLetter = (a.automaton?.alphabet.indexOf(typed.trim()) ?? -1) >= 0;
  const word = first.syntax === 'textbook' && !hasLetter ? textbookWord(typed) : typed;
  for (const notes of answersOf([first], [a.automaton], (automaton) => run(automaton, word)))
    yield { place: 'verdict', notes };
  yield { reached: a.automaton === null ? [] : statesAfter(a.automaton, word) };
  for (const notes of answersOf([first, second], [a.automaton, b.automaton], compare))
    yield { place: 'comparison', notes };
}
