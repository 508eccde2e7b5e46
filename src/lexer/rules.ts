// Checks the rules that a caller wrote, and compiles each to a DFA of its own.
import { Dfa } from '../automata/dfa.js';
import { union } from '../operations/boolean.js';
import { minimize } from '../operations/minimize.js';
import type { LimitOptions } from '../operations/options.js';
import { compilePattern } from '../regex/compile.js';
import { type Inspector, parsePattern, problemAt } from '../regex/parse.js';
import { checkFunction, checkObject, checkOptions } from '../support/checks.js';
import { invalidArgument, NerodeError, show } from '../support/errors.js';

/** A literal text, a RegExp, or a RegExp as JSON can spell it. */
export type Match = string | RegExp | { readonly regex: string; readonly flags?: string | undefined };

/** A rule of a lexer. The longest match wins, and then the earlier rule. */
export interface Rule {
  /** The type of its tokens. Several rules may share one. */
  readonly type: string;
  readonly match: Match | readonly Match[];
  /** Its tokens are left out. */
  readonly skip?: boolean | undefined;
  /** It ends at its first match, as a pattern with a lazy quantifier would. */
  readonly shortest?: boolean | undefined;
  /** Has no effect, for line breaks are always counted. moo needs it. */
  readonly lineBreaks?: boolean | undefined;
  /** Gives a token's value from its text. */
  readonly value?: ((text: string) => unknown) | undefined;
  /** Enters this mode, and remembers the current one. */
  readonly push?: string | undefined;
  /** Returns to the mode that was last remembered. */
  readonly pop?: boolean | 1 | undefined;
  /** Enters this mode in place of the current one. */
  readonly next?: string | undefined;
}

/** A list of rules, or one for each mode. Lexing begins in the first mode. */
export type Rules = readonly Rule[] | Readonly<Record<string, readonly Rule[]>>;

export interface CompiledRule extends Rule {
  readonly dfa: Dfa;
}

export interface Mode {
  readonly name: string;
  readonly rules: readonly CompiledRule[];
}

const KEYS = ['type', 'match', 'skip', 'shortest', 'lineBreaks', 'value', 'push', 'pop', 'next'];

const inspectorFor =
  ({ shortest }: Rule): Inspector =>
  (node) => {
    if (node.type === 'Assertion') {
      const kind = {
        start: 'anchor',
        end: 'anchor',
        word: 'word boundary',
        lookahead: 'lookahead',
        lookbehind: 'lookbehind',
      }[node.kind];
      throw problemAt(
        'UNSUPPORTED',
        `the ${kind} ${node.raw} cannot be in a rule, which sees only its own token; rely on the longest match, or on a mode`,
        node.start,
      );
    }
    if (node.greedy || node.min === node.max || shortest) return;
    throw problemAt(
      'UNSUPPORTED',
      `the lazy quantifier in ${node.raw} would be greedy under the longest match; add shortest: true to end the rule at its first match`,
      node.start,
    );
  };

function compileMatch(match: unknown, rule: Rule, limits: LimitOptions): Dfa {
  const isSpelled = typeof match === 'object' && match !== null && 'regex' in match;
  if (!isSpelled && !(match instanceof RegExp))
    throw invalidArgument(`match must be a text, a RegExp or a list of them, not ${show(match)}`);
  if (isSpelled) checkOptions(match, ['regex', 'flags']);
  const { regex, flags } = (isSpelled ? match : { regex: match }) as {
    regex: string | RegExp;
    flags?: string;
  };
  return compilePattern(parsePattern(regex, flags, inspectorFor(rule)), false, limits);
}

/** `dfa` without the arcs that go on from a match. */
function cutAtMatches(dfa: Dfa): Dfa {
  const table = dfa.toTable();
  const { size } = dfa.alphabet;
  dfa.labels.forEach(
    (label, state) => label > 0 && table.transitions.fill(-1, state * size, (state + 1) * size),
  );
  return minimize(Dfa.fromTable(table), { complete: false });
}

function compileRule(rule: Rule, modeNames: ReadonlySet<string>, limits: LimitOptions): CompiledRule {
  checkOptions(rule, KEYS);
  if (typeof rule.type !== 'string') throw invalidArgument(`type must be a string, not ${show(rule.type)}`);
  if (rule.value !== undefined) checkFunction(rule.value, 'value');
  for (const key of ['skip', 'shortest', 'pop'] as const) {
    const flag: unknown = rule[key] ?? false;
    if (typeof flag !== 'boolean' && flag !== 1)
      throw invalidArgument(`${key} must be true or false, not ${show(flag)}`);
  }
  const targets = [rule.push, rule.next].filter((name) => name !== undefined);
  if (targets.length + (rule.pop ? 1 : 0) > 1)
    throw invalidArgument('only one of push, pop and next can be given');
  for (const name of targets)
    if (!modeNames.has(name)) throw invalidArgument(`there is no mode ${show(name)}`);

  const matches: readonly unknown[] = Array.isArray(rule.match) ? rule.match : [rule.match];
  const literals = Dfa.fromWords(matches.filter((match) => typeof match === 'string'));
  const whole = matches
    .filter((match) => typeof match !== 'string')
    .map((match) => compileMatch(match, rule, limits))
    .reduce(
      (all, part) => minimize(union(all, part, limits), { complete: false }),
      minimize(literals, { complete: false }),
    );
  if (whole.accepts(''))
    throw invalidArgument('it matches the empty string, so the lexer could never move on');
  return { ...rule, dfa: rule.shortest ? cutAtMatches(whole) : whole };
}

export function compileModes(rules: Rules, limits: LimitOptions): Mode[] {
  if (!Array.isArray(rules)) checkObject(rules, 'the rules, unless they are a list,');
  const lists: [string, unknown][] = Array.isArray(rules) ? [['main', rules]] : Object.entries(rules);
  if (lists.length === 0) throw invalidArgument('there are no modes');
  const names = new Set(lists.map(([name]) => name));
  return lists.map(([name, list]) => {
    if (!Array.isArray(list) || list.length === 0) {
      throw invalidArgument(
        `mode ${show(name)} must be a list of rules such as { type: 'word', match: /\\w+/ }, with at least one`,
      );
    }
    const compiled = Array.from(list, (rule: Rule, index) => {
      try {
        checkObject(rule, 'a rule');
        return compileRule(rule, names, limits);
      } catch (error) {
        if (!(error instanceof NerodeError)) throw error;
        const place = `rule ${typeof rule?.type === 'string' ? show(rule.type) : index}${lists.length > 1 ? ` of mode ${show(name)}` : ''}`;
        throw new NerodeError(
          error.code,
          `${place}: ${error.message}`,
          error.offset === undefined ? undefined : { offset: error.offset },
        );
      }
    });
    return { name, rules: compiled };
  });
}
