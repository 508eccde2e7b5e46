// The rule: `findSlowInput` on each regex literal, and on each call of RegExp with constant arguments.
import { describeGrowth, describeText } from '../regex/slow/describe.js';
import { findAttack } from '../regex/slow/find.js';
import { NONE } from '../regex/slow/growth.js';
import { NerodeError } from '../support/errors.js';
import { constantOf, isGlobal, patternOf, type Piece, rangeOf, valueOf } from './constants.js';
import type { Call, Literal, Node, Range, RuleContext } from './estree.js';

interface Options {
  /** The lowest degree of polynomial growth that is reported. */
  readonly minDegree?: number;
  readonly reportUndecided?: boolean;
  /** The budget of each pattern, as for `findSlowInput`. */
  readonly maxMemory?: number;
}

/** Enough for nearly all real patterns, and spent in a fraction of a second. */
const DEFAULT_MAX_MEMORY = 2 ** 25;
const DEFAULT_MIN_DEGREE = 3;
const MOST_CACHED = 4096;

type Verdict = ReturnType<typeof findAttack> | NerodeError;

/** An editor lints a file again after every change, and its patterns are mostly the same. */
const verdicts = new Map<string, Verdict>();

function decide(source: string, flags: string, maxMemory: number): Verdict {
  try {
    return findAttack(source, { flags, matches: flags.includes('g') ? 'all' : 'first', maxMemory });
  } catch (error) {
    if (!(error instanceof NerodeError)) throw error;
    // A malformed pattern never runs, and is the business of ESLint's own no-invalid-regexp.
    return error.code === 'PARSE' ? NONE : error;
  }
}

function verdictOn(source: string, flags: string, maxMemory: number): Verdict {
  const key = JSON.stringify([source, flags, maxMemory]);
  let verdict = verdicts.get(key);
  if (verdict === undefined) {
    if (verdicts.size === MOST_CACHED) verdicts.clear();
    verdicts.set(key, (verdict = decide(source, flags, maxMemory)));
  }
  return verdict;
}

function create(
  context: RuleContext<Options>,
): Record<string, ((node: Literal) => void) | ((node: Call) => void)> {
  const { sourceCode: code, options } = context;
  const {
    minDegree = DEFAULT_MIN_DEGREE,
    reportUndecided = false,
    maxMemory = DEFAULT_MAX_MEMORY,
  } = options[0] ?? {};
  /** Where the last call that was checked ends. A literal inside it is only a part of that call's pattern. */
  let checkedUpTo = 0;

  function report([start, end]: Range, messageId: string, data: Record<string, string>): void {
    context.report({
      loc: { start: code.getLocFromIndex(start), end: code.getLocFromIndex(end) },
      messageId,
      data,
    });
  }

  function check(node: Node, pattern: readonly Piece[], flags: string): void {
    const verdict = verdictOn(valueOf(pattern), flags, maxMemory);
    if (verdict === NONE) return;
    if (verdict instanceof NerodeError) {
      if (reportUndecided) report(node.range, 'undecided', { reason: verdict.message });
    } else if (verdict.degree >= minDegree) {
      const { spans } = verdict;
      const last = spans.reduce((most, [, end]) => Math.max(most, end - 1), 0);
      const blamed: Range =
        spans.length === 0
          ? node.range
          : [rangeOf(pattern, spans[0][0], code)[0], rangeOf(pattern, last, code)[1]];
      const search = flags.includes('g') ? 'Finding all matches' : 'A search';
      report(blamed, 'slow', { search, growth: describeGrowth(verdict), text: describeText(verdict) });
    } else if (reportUndecided && !verdict.isHighest)
      report(node.range, 'undecided', { reason: `it takes ${describeGrowth(verdict)}` });
  }

  function checkLiteral(node: Literal): void {
    if (node.regex !== undefined && node.range[0] >= checkedUpTo)
      check(node, [patternOf(node, node.regex.pattern)], node.regex.flags);
  }

  function checkCall(node: Call): void {
    const [first, second] = [node.arguments.at(0), node.arguments.at(1)];
    if (first === undefined || !isGlobal(node.callee, 'RegExp', code)) return;
    const flags = second === undefined ? [] : constantOf(second, code);
    // Without new flags, a literal is checked as it stands.
    const isCopy = first.type === 'Literal' && first.regex !== undefined && second !== undefined;
    const pattern = isCopy ? [patternOf(first, first.regex.pattern)] : constantOf(first, code);
    if (pattern === undefined || flags === undefined) return;
    checkedUpTo = node.range[1];
    check(node, pattern, valueOf(flags));
  }

  return { Literal: checkLiteral, CallExpression: checkCall, NewExpression: checkCall };
}

export const noSlowRegex = {
  meta: {
    type: 'problem' as const,
    docs: { description: 'Disallow regular expressions that some text makes slow', recommended: true },
    schema: [
      {
        type: 'object',
        properties: {
          minDegree: { type: 'integer', minimum: 2 },
          reportUndecided: { type: 'boolean' },
          maxMemory: { type: 'integer', minimum: 1 },
        },
        additionalProperties: false,
      },
    ],
    messages: {
      slow: '{{search}} takes {{growth}} on {{text}}.',
      undecided: 'This pattern may be slow: {{reason}}.',
    },
  },
  create,
};
