// Brings the ways of writing rules into one form: for each state, a flat list.
import { isRegExp } from '../support/realms.js';
import { invalidArgument } from '../support/errors.js';
import type { Rule, RuleList, Rules } from './types.js';

export interface NamedRule {
  readonly name: string;
  /** Its literals, longest first, and then its patterns in the order given. Anything else among them is refused later. */
  readonly matches: readonly unknown[];
  readonly lineBreaks: boolean;
  readonly error: boolean;
  readonly fallback: boolean;
  readonly shouldThrow: boolean;
  readonly pop: number | boolean;
  readonly push: string | undefined;
  readonly next: string | undefined;
  readonly value: Rule['value'];
  readonly type: Rule['type'];
  /** The `this` of those two functions: moo's form of the options, with any fields that the user has added. */
  readonly options: object;
}

/** A rule, or the name of a state whose rules are included here. */
export type Entry = NamedRule | string;

type Options = Omit<Rule, 'type' | 'match'> & {
  readonly match?: unknown;
  readonly type?: unknown;
  readonly include?: unknown;
};

const isOptions = (value: unknown): value is Options =>
  typeof value === 'object' && value !== null && !isRegExp(value) && !Array.isArray(value);

export const listOf = <Item>(value: Item | readonly Item[]): readonly Item[] =>
  Array.isArray(value) ? (value as Item[]) : [value as Item];

export function namedRule(name: string, options: Options): NamedRule {
  const { match, type, value, error = false, fallback = false } = options;
  if (options.include) throw invalidArgument('Matching rules cannot also include states');
  if (typeof type === 'string' && type !== name)
    throw invalidArgument(`Type transform cannot be a string (type '${type}' for token '${name}')`);
  const rank = (one: unknown): number => (typeof one === 'string' ? one.length : -1);
  const matches = match ? listOf(match).toSorted((a, b) => rank(b) - rank(a)) : [];
  const defaults = {
    defaultType: name,
    lineBreaks: Boolean(error || fallback),
    pop: false,
    next: null,
    push: null,
    error: false,
    fallback: false,
    value: null,
    type: null,
    shouldThrow: false,
  };
  return {
    name,
    matches,
    options: Object.assign(defaults, options, { match: matches }),
    lineBreaks: Boolean('lineBreaks' in options ? options.lineBreaks : error || fallback),
    error: Boolean(error),
    fallback: Boolean(fallback),
    shouldThrow: Boolean(options.shouldThrow),
    pop: options.pop || false,
    push: options.push || undefined,
    next: options.next || undefined,
    value: typeof value === 'function' ? value : undefined,
    type: typeof type === 'function' ? (type as Rule['type']) : undefined,
  };
}

/** Under one name, neighbouring literals and patterns make one rule, and each object of options makes its own. */
function rulesNamed(name: string, items: readonly unknown[]): NamedRule[] {
  const groups: (Options | unknown[])[] = [];
  for (const item of items) {
    const last = groups.at(-1);
    if (isOptions(item)) groups.push(item);
    else if (Array.isArray(last)) last.push(item);
    else groups.push([item]);
  }
  return groups.map((group) => namedRule(name, Array.isArray(group) ? { match: group } : group));
}

export function entriesOf(rules: Rules | RuleList): Entry[] {
  if (!Array.isArray(rules))
    return Object.entries(rules).flatMap<Entry>(([name, given]) =>
      name === 'include' ? listOf<unknown>(given).map(String) : rulesNamed(name, listOf<unknown>(given)),
    );
  return rules.flatMap<Entry>((rule: Options) => {
    if (rule.include) return listOf(rule.include).map(String);
    if (!rule.type) throw invalidArgument(`Rule has no type: ${JSON.stringify(rule)}`);
    return namedRule(rule.type as string, rule);
  });
}

/** By state, its own rules and those that it includes, each once; and last those of `$all`. */
export function resolveIncludes({
  $all = [],
  ...states
}: Readonly<Record<string, Rules | RuleList>>): Map<string, Entry[]> {
  const common = entriesOf($all);
  const lists = new Map(
    Object.entries(states).map(([name, rules]) => [name, [...entriesOf(rules), ...common]]),
  );
  for (const [name, list] of lists) {
    const included = new Set([name]);
    for (let at = 0; at < list.length;) {
      const other = list[at];
      if (typeof other !== 'string') at++;
      else if (included.has(other)) list.splice(at, 1);
      else {
        const entries = lists.get(other);
        if (entries === undefined)
          throw invalidArgument(`Cannot include nonexistent state '${other}' (in state '${name}')`);
        const present = new Set(list);
        included.add(other);
        list.splice(at, 1, ...entries.filter((entry) => typeof entry === 'string' || !present.has(entry)));
      }
    }
  }
  return lists;
}
