// Says whether a regex can make a backtracking engine slow, and shows a text that does.
import { NerodeError } from 'nerode';
import { findSlowInput, type SlowInput } from 'nerode/regex';
import { quoted } from '#explain';
import { otherRegexIn, regexOf } from './literal.js';
import { attempt, type Note, note, type Part } from './notes.js';
import { type Input, isSearchable, LIMITS } from './reading.js';

const POWERS: Readonly<Record<number, string>> = {
  2: 'as the square of the length',
  3: 'as the cube of the length',
};

/** The pattern, with the parts to blame marked. */
function marked(pattern: string, { spans }: SlowInput): Part[] {
  const parts: Part[] = [];
  let shown = 0;
  for (const [start, end] of spans.toSorted((a, b) => a[0] - b[0])) {
    if (end <= shown) continue;
    parts.push(pattern.slice(shown, start), { mark: pattern.slice(Math.max(start, shown), end) });
    shown = end;
  }
  return [...parts, pattern.slice(shown)];
}

/** The text as an expression, which can be pasted into a console. */
const recipeOf = ({ prefix, pump, suffix }: SlowInput): Part[] => [
  prefix && `${quoted(prefix)} + `,
  { mark: `${quoted(pump)}.repeat(n)` },
  suffix && ` + ${quoted(suffix)}`,
];

/** Gives no notes unless there is a valid regex in JavaScript's syntax. */
export function* checkSlow(input: Input): Generator<Note[], void, void> {
  const regex = input.syntax === 'javascript' && isSearchable(input) ? regexOf(input.text) : null;
  if (regex === null) return yield [];
  const { pattern, flags } = regex;
  const matches = flags.includes('g') ? 'all' : 'first';
  const job = matches === 'all' ? 'Finding all its matches' : 'A search with it';
  const slow = attempt(() => findSlowInput(pattern, { flags, matches, ...LIMITS }));
  if (slow === null && otherRegexIn(input.text, regex) !== null)
    return yield [
      note(
        'doubt',
        'There is no verdict yet, for this looks like code. Leave only the regex, between slashes.',
      ),
    ];
  if (slow === null) return yield [note('good', `✓ ${job} takes linear time on every text.`)];
  if (slow instanceof NerodeError) {
    const isLarge = slow.code === 'LIMIT';
    return yield isLarge
      ? [note('hint', 'This pattern is too large for the page to decide. Try the command nerode slow.')]
      : [];
  }
  const { growth, degree, maxPumps, spans } = slow;
  const rate =
    growth === 'exponential' ? 'exponentially' : (POWERS[degree] ?? `as the length to the power ${degree}`);
  const bound = maxPumps < Infinity ? `, up to ${maxPumps} times` : '';
  yield [
    note(
      'bad',
      `✗ ${job} can be slow. Its time grows ${rate}, as the marked part of this text is repeated${bound}:`,
    ),
    note('code', ...recipeOf(slow)),
    ...(spans.length > 0
      ? [note('hint', 'This part of the pattern is to blame:'), note('code', ...marked(pattern, slow))]
      : []),
  ];
}
