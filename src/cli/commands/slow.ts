import type { Command } from 'commander';
import type { Attack } from '../../regex/slow/growth.js';
import { invalidArgument } from '../../support/errors.js';
import { addLimitFlags, type InputFlags, limitsFrom } from '../input-flags.js';
import { answer } from '../output.js';
import { describeFailure, FAILED, NO, note } from '../report.js';

/** The text in the JSON has this many pumps if the growth is exponential, or else about that many characters. */
const [SAMPLE_PUMPS, SAMPLE_LENGTH] = [30, 30_000];
const ADVICE = 'LinearRegExp, from nerode/match, finds the same matches in linear time.';

interface Verdict {
  readonly source: string;
  readonly flags: string;
  readonly attack: Attack | null;
}

/** A pattern is written `re:/PATTERN/FLAGS`, `/PATTERN/FLAGS` or bare. */
function readPattern(argument: string): { source: string; flags: string } {
  const [, source, flags] = /^(?:re:)?\/(.*)\/([a-z]*)$/s.exec(argument) ?? [];
  if (source !== undefined) return { source, flags };
  if (argument.startsWith('re:')) throw invalidArgument('a regular expression is written re:/PATTERN/FLAGS');
  return { source: argument, flags: '' };
}

/** `text` with its control characters as escapes, so that it stays on one line and cannot drive a terminal. */
const visible = (text: string): string =>
  text.replace(
    /[\p{Cc}\p{Zl}\p{Zp}]/gu,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

const quoted = (text: string): string => visible(JSON.stringify(text));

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

function describe({ source, flags, attack }: Verdict): string {
  const literal = `/${visible(source)}/${flags}`;
  if (attack === null) return `linear: ${literal}`;
  const { growth, spans, prefix, pump, suffix, mostPumps = Infinity } = attack;
  const parts = [prefix && quoted(prefix), `${quoted(pump)}.repeat(n)`, suffix && quoted(suffix)];
  return [
    `${growth}: ${literal}`,
    ' '.repeat(`${growth}: /`.length) + underline(source, spans),
    `  slow on ${parts.filter(Boolean).join(' + ')}${mostPumps < Infinity ? `, for n up to ${mostPumps}` : ''}`,
  ].join('\n');
}

async function run(
  patterns: readonly string[],
  options: InputFlags & { readonly json?: boolean },
): Promise<void> {
  const { findAttack, textOf } = await import('../../regex/slow/find.js');
  const [results, lines]: [object[], string[]] = [[], []];
  let [isAnySlow, hasFailed] = [false, false];
  for (const pattern of patterns) {
    try {
      const { source, flags } = readPattern(pattern);
      const attack = findAttack(source, { flags, ...limitsFrom(options) });
      lines.push(describe({ source, flags, attack }));
      if (attack === null) results.push({ pattern, source, flags, growth: 'linear' });
      else {
        const { growth, spans, prefix, pump, suffix } = attack;
        const text = textOf(
          attack,
          growth === 'exponential' ? SAMPLE_PUMPS : Math.ceil(SAMPLE_LENGTH / pump.length),
        );
        results.push({ pattern, source, flags, growth, spans, prefix, pump, suffix, text });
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
      "\nA pattern is written /PATTERN/FLAGS, re:/PATTERN/FLAGS or bare.\n\nExamples:\n  nerode slow '/\\d+px/'\n  nerode slow '^(\\w+\\s?)*$' '/\\b\\d+px/i' --json",
    )
    .action(run);
  addLimitFlags(command);
}
