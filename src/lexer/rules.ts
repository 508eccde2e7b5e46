// Checks the rules that a caller wrote, and parses their patterns.
import { parsePattern, type Pattern } from '../pattern/parse.js';
import { isRegExp } from '../support/realms.js';
import { isNullable } from '../pattern/hir.js';
import { checkFunction, checkObject, checkOptions } from '../support/checks.js';
import { about, invalidArgument, show } from '../support/errors.js';
import { sharingBeginnings } from '../pattern/alternatives.js';
import { checkLength } from './lazy-machine.js';

/** A literal text, a RegExp, or a RegExp as JSON can spell it. */
export type Match = string | RegExp | { readonly regex: string; readonly flags?: string | undefined };

/** A rule of a lexer. */
export interface Rule {
  /** The type of its tokens. Several rules may share one. */
  readonly type: string;
  readonly match: Match | readonly Match[];
  /** Its tokens are left out. */
  readonly skip?: boolean | undefined;
  /** It ends at its first match, whatever its quantifiers say. */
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

/** Which match of a rule counts, and which rule wins. */
export type Priority = 'longest' | 'first';

export interface ParsedRule extends Rule {
  /** What messages call it. */
  readonly title: string;
  /** What it matches, in order. */
  readonly matches: readonly (string | Pattern)[];
}

export interface Mode {
  readonly name: string;
  readonly rules: readonly ParsedRule[];
}

const KEYS = ['type', 'match', 'skip', 'shortest', 'lineBreaks', 'value', 'push', 'pop', 'next'];

function parseRegex(regex: RegExp | string, flags?: string): Pattern {
  const pattern = parsePattern(regex, flags, {
    keepsOrder: true,
    join: sharingBeginnings,
  });
  checkLength(pattern.hir);
  return pattern;
}

function parseMatch(match: unknown): string | Pattern {
  if (typeof match === 'string') return match;
  if (isRegExp(match)) return parseRegex(match);
  if (typeof match !== 'object' || match === null || !('regex' in match))
    throw invalidArgument(`match must be a text, a RegExp or a list of them, not ${show(match)}`);
  checkOptions(match, ['regex', 'flags']);
  const { regex, flags } = match as { regex: string; flags?: string };
  return parseRegex(regex, flags);
}

function parseRule(rule: Rule, title: string, modeNames: ReadonlySet<string>): ParsedRule {
  checkObject(rule, 'a rule');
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
  const parsed = matches.map(parseMatch);
  if (parsed.some((match) => (typeof match === 'string' ? match === '' : isNullable(match.hir))))
    throw invalidArgument('it matches the empty string, so the lexer could never move on');
  return { ...rule, title, matches: parsed };
}

export function parseModes(rules: Rules): Mode[] {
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
    const parsed = Array.from(list, (rule: Rule, index) => {
      const title = `rule ${typeof rule?.type === 'string' ? show(rule.type) : index}${lists.length > 1 ? ` of mode ${show(name)}` : ''}`;
      return about(title, () => parseRule(rule, title, names));
    });
    return { name, rules: parsed };
  });
}

/** By mode, the number of its first rule. */
export function firstRulesOf(modes: readonly Mode[]): number[] {
  let count = 0;
  return modes.map(({ rules }) => (count += rules.length) - rules.length);
}
