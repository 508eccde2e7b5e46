// Warnings about what can never win.
import type { Dfa } from '../automata/dfa.js';
import type { LimitOptions } from '../operations/options.js';
import { shortestWord } from '../operations/paths.js';
import { show } from '../support/errors.js';
import { compareContenders } from './priorities.js';
import type { Mode, Priority } from './rules.js';
import { contendersOf } from './threads/contenders.js';

/** For a rule of a mode, a text that it matches and the rule that wins there; or null if it matches none. */
export type Explainer = (rule: number) => { readonly text: string; readonly winner: string } | null;

/** By the DFAs of the rules, and that of the mode. */
export const explainByDfa =
  ({ rules }: Mode, dfas: readonly Dfa[], whole: Dfa): Explainer =>
  (rule) => {
    const word = shortestWord(dfas[rule]);
    return (
      word && {
        text: word.join(''),
        winner: `the earlier rule ${show(rules[whole.classify(word) - 1].type)}`,
      }
    );
  };

export const explainByThreads =
  (mode: Mode, priority: Priority, limits: LimitOptions): Explainer =>
  (rule) => {
    const all = contendersOf(mode.rules, 0, priority);
    const found = compareContenders(mode, [all.filter((one) => one.rule === rule), []], [all], limits);
    return found && { text: found.text, winner: `the rule ${show(found.choices[0].type)}` };
  };

/** Each example takes a search of its own, so beyond this many a warning has none. */
const MOST_EXAMPLES = 20;

/** A message for each rule that never wins. */
export function idleRules(
  { rules }: Mode,
  wins: (rule: number) => boolean,
  explain: Explainer,
  isCheap: boolean,
): string[] {
  const idle = [...rules.keys()].filter((rule) => !wins(rule));
  return idle.map((rule, index) => {
    const subject = `${rules[rule].title} can never win`;
    if (index >= MOST_EXAMPLES && !isCheap) return subject;
    const found = explain(rule);
    return found
      ? `${subject}: on ${show(found.text)}, for one, ${found.winner} beats it`
      : `${subject}: it matches no text`;
  });
}

/** Under `'first'`, a message for each rule that lists a literal after one that begins it. */
export function hiddenLiterals({ rules }: Mode): string[] {
  return rules.flatMap(({ title, match, shortest }) => {
    const earlier = new Set<string>();
    for (const literal of shortest ? [] : [match].flat().filter((one) => typeof one === 'string')) {
      const length = [...Array(literal.length).keys()].find((count) => earlier.has(literal.slice(0, count)));
      if (length !== undefined)
        return `${title} can never match ${show(literal)}, for ${show(literal.slice(0, length))} comes first; list the longer one first`;
      earlier.add(literal);
    }
    return [];
  });
}
