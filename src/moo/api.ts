// The exports of moo. The interface and the wording of the errors are that project's.
import { invalidArgument } from '../support/errors.js';
import { compileStates } from './compile.js';
import { MooLexer } from './lexer.js';
import { checkTargets, orderState } from './order.js';
import { entriesOf, listOf, resolveIncludes } from './rules.js';
import type { CompiledLexer, ErrorRule, FallbackRule, RuleList, Rules, TypeMapper } from './types.js';

export type * from './types.js';

/** A rule that takes the rest of the text where nothing matches, in place of an exception. */
export const error: ErrorRule = Object.freeze({ error: true });

/** A rule that takes the text between two matches. */
export const fallback: FallbackRule = Object.freeze({ fallback: true });

/** A lexer of one state. The first rule that matches wins. */
export function compile(rules: Rules | RuleList): CompiledLexer {
  return new MooLexer(compileStates([orderState('start', entriesOf(rules), false)]), 'start');
}

/** A lexer of several states, which begins in `start` or else in the first. The rules of `$all` end every state. */
export function states(rules: Readonly<Record<string, Rules | RuleList>>, start?: string): CompiledLexer {
  const ordered = Array.from(resolveIncludes(rules), ([name, entries]) => orderState(name, entries, true));
  if (ordered.length === 0) throw invalidArgument('there are no states');
  checkTargets(ordered);
  return new MooLexer(compileStates(ordered), start || ordered[0].name);
}

/** A function for a rule's `type`, from the keywords of each type. */
export function keywords(byType: Readonly<Record<string, string | readonly string[]>>): TypeMapper {
  const types = new Map<string, string>();
  for (const [type, words] of Object.entries(byType)) {
    for (const word of listOf(words)) {
      if (typeof word !== 'string') throw invalidArgument(`keyword must be string (in keyword '${type}')`);
      types.set(word, type);
    }
  }
  return (text) => types.get(text) as string;
}
