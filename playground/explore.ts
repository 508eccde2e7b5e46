// The first view: minimizing, running words and comparing.
import { type Automaton, counterexample } from 'nerode';
import { outputOf, readWord, showWord, type Syntax, verdictOf } from '#explain';
import { byId, say } from './dom.js';
import { RoundsView } from './rounds.js';
import { showSlowInput } from './slow.js';
import { chosenSyntax, LIMITS, regexOf, Source } from './source.js';

/** The first automaton, the second, a word, and the syntax if it is not JavaScript's. */
export const EXAMPLES: Readonly<Record<string, readonly [string, string, string, Syntax?]>> = {
  'Words that end in abb': [
    '     a  b\n->A  B  C\n  B  B  D\n  C  B  C\n  D  B  E\n *E  B  C',
    '/(a|b)*bb/',
    'aabb',
  ],
  'A regex from a textbook': ['(0+1)*01', '(1*0)*01', '1101', 'textbook'],
  'Two ways to write a number': ['/\\d+\\.\\d+|\\d+|\\.\\d+/', '/\\d*\\.?\\d+/', '3.14'],
  'An NFA with epsilon': [
    '     a      b  ε\n->p  {p,q}  -  r\n  q  -      r  -\n *r  -      r  -',
    '/a*b*/',
    'aab',
  ],
  'A regex that can be slow': ['/^(a+b?)+$/', '/a(a|ba)*b?/', 'aab'],
  'Taps and tops': ['/tap|taps|top|tops/', '/t[ao]ps*/', 'tops'],
};

export const [first, second] = ['first', 'second'].map((id) => new Source(id));
const word = byId<HTMLInputElement>('word');
const view = new RoundsView();
let current: { text: string; syntax: Syntax; automaton: Automaton | null } | undefined;

function showVerdict(automaton: Automaton | null): void {
  view.mark(word.value);
  if (automaton === null) return say('verdict', '');
  const symbols = readWord(word.value, automaton.alphabet, undefined);
  const label = automaton.classify(symbols);
  const output = outputOf(automaton, label);
  const text = `${label > 0 ? '✓ Accepts' : '✗ Rejects'} ${showWord(symbols)}${output === null ? '' : ` as ${JSON.stringify(output)}`}.`;
  say('verdict', text, label > 0 ? 'good' : 'bad');
}

function showComparison(a: Automaton | null, b: Automaton | null): void {
  say('comparison', '');
  if (a === null || b === null) return;
  const found = counterexample(a, b, { shortest: true, ...LIMITS });
  if (found === null) return say('comparison', '✓ They are equivalent.', 'good');
  const verdicts = `${verdictOf(a, 'the first', found.labels[0])}, and ${verdictOf(b, 'the second', found.labels[1])}`;
  say('comparison', `✗ They differ on ${showWord(found.word)}: ${verdicts}.`, 'bad');
}

/** Shows the results; or in their place, why there are none. */
function showResults(excuse: string | null): void {
  byId('results').hidden = excuse !== null;
  byId('no-results').hidden = excuse === null;
  byId('no-results').textContent = excuse;
}

export async function refresh(): Promise<void> {
  const [text, syntax] = [first.box.value, chosenSyntax()];
  const isNew = text !== current?.text || syntax !== current.syntax;
  if (isNew) current = { text, syntax, automaton: first.read() };
  const automaton = current?.automaton ?? null;
  showVerdict(automaton);
  try {
    showComparison(automaton, second.read());
  } catch (error) {
    second.fail(error);
  }
  if (!isNew) return;
  showSlowInput(automaton !== null && syntax === 'javascript' ? regexOf(text.trim()) : null);
  if (automaton === null)
    return showResults(
      text.trim() === ''
        ? 'Type a regex or a table, or load an example.'
        : 'There is nothing to show until the input is corrected.',
    );
  try {
    await view.show(automaton);
    if (automaton === current?.automaton) showResults(null);
  } catch (error) {
    showResults('This automaton is too large for the page.');
    first.fail(error);
  }
}
