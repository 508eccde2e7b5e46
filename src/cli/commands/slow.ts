import type { Command } from 'commander';
import { describeGrowth, describeText, visible } from '../../regex/slow/describe.js';
import type { SlowInput } from '../../regex/slow/find.js';
import type { Attack } from '../../regex/slow/growth.js';
import { invalidArgument } from '../../support/errors.js';
import { addLimitFlags, type InputFlags, limitsFrom } from '../input-flags.js';
import { answer } from '../output.js';
import { describeFailure, FAILED, NO, note } from '../report.js';

/** The text in the JSON has this many pumps if the growth is exponential, or else about that many characters. */
const [SAMPLE_PUMPS, SAMPLE_LENGTH] = [30, 30_000];
const ADVICE = 'LinearRegExp, from nerode/match, finds the same matches in linear time.';

/** A pattern, and the matches that its flags ask for. */
interface Search {
  readonly source: string;
  readonly flags: string;
  readonly matches: 'first' | 'all';
}

/** A pattern is written `re:/PATTERN/FLAGS`, `/PATTERN/FLAGS` or bare. */
function readPattern(argument: string): Search {
  const [, source, flags] = /^(?:re:)?\/(.*)\/([a-z]*)$/s.exec(argument) ?? [];
  if (source !== undefined) return { source, flags, matches: flags.includes('g') ? 'all' : 'first' };
  if (argument.startsWith('re:')) throw invalidArgument('a regular expression is written re:/PATTERN/FLAGS');
  return { source: argument, flags: '', matches: 'first' };
}

const literalOf = ({ source, flags }: Search): string => `/${visible(source)}/${flags}`;

/** Carets under the parts of `source` that are in a span. */
function underline(source: string, spans: Attack['spans']): string {
  let at = 0;
  const marks = Array.from(source, (character) => {
    const isBlamed = spans.some(([start, end]) => start <= at && at < end);
    at += character.length;
    return (isBlamed ? '^' : ' ').repeat(Array.from(visible(character)).length);
  });
  return marks.join('').trimEnd();
}

function describe(search: Search, growth: string, attack: Attack): string {
  return [
    `${growth}: ${literalOf(search)}`,
    ' '.repeat(`${growth}: /`.length) + underline(search.source, attack.spans),
    `  slow on ${describeText(attack)}`,
    `  ${search.matches === 'all' ? 'finding all matches' : 'a search'} takes ${describeGrowth(attack)}`,
  ].join('\n');
}

/** What `--json` says of a slow pattern. JSON has no Infinity, so the degree of exponential growth becomes null. */
function dataOf({ growth, degree, spans, prefix, pump, suffix, textOf }: SlowInput): object {
  const text = textOf(growth === 'exponential' ? SAMPLE_PUMPS : Math.ceil(SAMPLE_LENGTH / pump.length));
  return { growth, degree, spans, prefix, pump, suffix, text };
}

async function run(
  patterns: readonly string[],
  options: InputFlags & { readonly json?: boolean },
): Promise<void> {
  const { findAttack, slowInputOf } = await import('../../regex/slow/find.js');
  const [results, lines]: [object[], string[]] = [[], []];
  let [isAnySlow, hasFailed] = [false, false];
  for (const pattern of patterns) {
    try {
      const search = readPattern(pattern);
      const { source, flags, matches } = search;
      const attack = findAttack(source, { flags, matches, ...limitsFrom(options) });
      if (attack === 'none') {
        lines.push(`linear: ${literalOf(search)}`);
        results.push({ pattern, ...search, growth: 'linear' });
      } else {
        const found = slowInputOf(attack);
        lines.push(describe(search, found.growth, attack));
        results.push({ pattern, ...search, ...dataOf(found) });
        isAnySlow = true;
      }
    } catch (error) {
      note(`nerode: ${visible(`${pattern}: ${describeFailure(error)}`)}`);
      results.push({ pattern, error: describeFailure(error) });
      hasFailed = true;
    }
  }
  if (isAnySlow) lines.push(ADVICE);
  if (hasFailed || isAnySlow) process.exitCode = hasFailed ? FAILED : NO;
  if (options.json || lines.length > 0) await answer(options, results, lines.join('\n'));
}

export function addSlow(program: Command): void {
  const command = program
    .command('slow <patterns...>')
    .description('find texts on which regexes backtrack slowly; exits 1 if there are any')
    .option('--json', 'print the answers as JSON')
    .addHelpText(
      'after',
      "\nA pattern is written /PATTERN/FLAGS, re:/PATTERN/FLAGS or bare. With the flag g, the answer is about finding all matches.\n\nExamples:\n  nerode slow '/\\d+px/'\n  nerode slow '^(\\w+\\s?)*$' '/\\b\\d+px/i' --json",
    )
    .action(run);
  addLimitFlags(command);
}
