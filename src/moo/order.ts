// Checks the rules of a state as moo does, with its messages, and puts them in the order in which moo tries them.
import { isRegExp } from '../support/realms.js';
import { invalidArgument } from '../support/errors.js';
import { escapeSource } from '../match/source.js';
import { type Traits, traitsOf } from './patterns.js';
import { type Entry, namedRule, type NamedRule } from './rules.js';

interface Attempt {
  readonly rule: NamedRule;
  readonly matches: readonly (string | RegExp)[];
}

export interface OrderedState {
  readonly name: string;
  /** The first that matches wins. */
  readonly attempts: readonly Attempt[];
  /** The rule for text that none of them matches. */
  readonly otherwise: NamedRule;
  /** Whether its patterns have the flag u; undefined if it has none. */
  readonly unicode: boolean | undefined;
}

const SYNTAX_ERROR = namedRule('error', { lineBreaks: true, shouldThrow: true });

const REFUSED_FLAGS = Object.entries({ i: 'not allowed', g: 'is implied', y: 'is implied', m: 'is implied' });

function traitsOfMatch(match: unknown): Traits {
  if (typeof match === 'string')
    return { matchesEmpty: match === '', matchesLineFeed: match === '\n', hasGroups: false };
  if (!isRegExp(match)) throw invalidArgument(`Not a pattern: ${String(match)}`);
  const { flags, source } = match;
  for (const [flag, fault] of REFUSED_FLAGS)
    if (flags.includes(flag)) throw invalidArgument(`RegExp /${flag} flag ${fault}`);
  return traitsOf(source);
}

const sourceOf = (match: string | RegExp): string =>
  typeof match === 'string'
    ? `(?:${match.replace(/[/\\^$*+?.()|[\]{}]/g, '\\$&').replaceAll('-', '\\x2d')})`
    : match.source;

function checkMatches(matches: readonly unknown[], { lineBreaks }: NamedRule): void {
  const traits = matches.map(traitsOfMatch);
  const refuse = (fault: string, advice = ''): Error => {
    const source = `(?:${matches.map((match) => `(?:${sourceOf(match as string | RegExp)})`).join('|')})`;
    return invalidArgument(`${fault}: /${escapeSource(source)}/${advice}`);
  };
  if (traits.some(({ matchesEmpty }) => matchesEmpty)) throw refuse('RegExp matches empty string');
  if (traits.some(({ hasGroups }) => hasGroups))
    throw refuse('RegExp has capture groups', '\nUse (?: … ) instead');
  if (!lineBreaks && traits.some(({ matchesLineFeed }) => matchesLineFeed))
    throw refuse('Rule should declare lineBreaks');
}

function checkRole(rule: NamedRule, otherwise: NamedRule | undefined, hasStates: boolean): void {
  const refuse = (fault: string): Error => invalidArgument(`${fault} (for token '${rule.name}')`);
  if (otherwise !== undefined && (rule.error || rule.fallback)) {
    if (rule.fallback !== otherwise.fallback) throw refuse('fallback and error are mutually exclusive');
    throw refuse(`Multiple ${rule.fallback ? 'fallback' : 'error'} rules not allowed`);
  }
  if (!(rule.pop || rule.push || rule.next)) return;
  if (!hasStates) throw refuse('State-switching options are not allowed in stateless lexers');
  if (rule.fallback) throw refuse('State-switching options are not allowed on fallback tokens');
}

/**
 * Rules are tried from first to last, but for moo's shortcut. That takes the single characters at the head of the rules, up
 * to the first longer literal or pattern, and gives each to the last of those rules that has it. A fallback turns it off.
 */
export function orderState(name: string, entries: readonly Entry[], hasStates: boolean): OrderedState {
  const shortcuts = new Map<string, NamedRule>();
  const attempts: Attempt[] = [];
  const hasFallback = entries.some((entry) => typeof entry !== 'string' && entry.fallback);
  let otherwise: NamedRule | undefined;
  let unicode: boolean | undefined;
  for (const rule of entries) {
    if (typeof rule === 'string') throw invalidArgument('Inheritance is not allowed in stateless lexers');
    checkRole(rule, otherwise, hasStates);
    if (rule.error || rule.fallback) otherwise = rule;
    const singles =
      hasFallback || attempts.length > 0
        ? 0
        : rule.matches.findIndex((match) => typeof match !== 'string' || match.length !== 1);
    const matches = singles < 0 ? [] : rule.matches.slice(singles);
    for (const single of rule.matches.slice(0, rule.matches.length - matches.length))
      shortcuts.set(single as string, rule);
    if (matches.length === 0) continue;
    for (const pattern of matches.filter(isRegExp)) {
      unicode ??= pattern.unicode;
      if (unicode !== pattern.unicode && !rule.fallback)
        throw invalidArgument('If one rule is /u then all must be');
    }
    checkMatches(matches, rule);
    attempts.push({ rule, matches: matches as (string | RegExp)[] });
  }
  const first = Array.from(shortcuts, ([single, rule]) => ({ rule, matches: [single] }));
  return { name, attempts: [...first, ...attempts], otherwise: otherwise ?? SYNTAX_ERROR, unicode };
}

export function checkTargets(states: readonly OrderedState[]): void {
  const names = new Set(states.map(({ name }) => name));
  for (const { name, attempts } of states) {
    for (const { rule } of attempts) {
      const [target, place] = [rule.push ?? rule.next, `(in token '${rule.name}' of state '${name}')`];
      if (target !== undefined && !names.has(target))
        throw invalidArgument(`Missing state '${target}' ${place}`);
      if (rule.pop && Number(rule.pop) !== 1) throw invalidArgument(`pop must be 1 ${place}`);
    }
  }
}
