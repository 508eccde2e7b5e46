// A saved state once gave the last character as a context: a number for the characters that no lookbehind of one character told
// apart. Context 0 was that of the start of the text, and the others were in order of their first characters.
import type { CharacterSet } from '../pattern/character-set.js';
import { visitTerms } from '../pattern/term.js';
import { EDGE, isAstral, lowOf } from '../support/utf16.js';
import type { LazyMachine } from './lazy-machine.js';
import type { Past } from './runtime/types.js';
import { listClasses } from './whole/classes.js';

/** By context, one of its characters. */
function examplesOf(machine: LazyMachine): number[] {
  const asked: { set: CharacterSet; splitsPairs: boolean | undefined }[] = [];
  for (const { term, splitsPairs } of machine.contenders) {
    visitTerms(term, (part) => {
      if (part.type !== 'assertion' || part.lookaround.ahead || part.lookaround.term.type !== 'characters')
        return;
      asked.push({ set: part.lookaround.term.set, splitsPairs });
    });
  }
  const examples = new Map<string, number>();
  for (const character of [
    EDGE,
    ...listClasses(machine, () => undefined).classes.map(({ bounds }) => bounds[0]),
  ]) {
    const key = asked
      .map(({ set, splitsPairs }) =>
        set.has(splitsPairs && isAstral(character) ? lowOf(character) : character),
      )
      .join();
    if (!examples.has(key)) examples.set(key, character);
  }
  return [...examples.values()];
}

/** Gives a past of that form in the present one. The state of a longer lookbehind was a row of tables, and cannot be carried over. */
export function pastUpgrader(machine: LazyMachine): (past: Past) => Past {
  let examples: number[] | undefined;
  return (past) =>
    'context' in past
      ? { previous: (examples ??= examplesOf(machine))[past.context as number], threads: [] }
      : past;
}
