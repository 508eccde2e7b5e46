// The symbols and the contexts of the tables to which the first form of a saved state refers.
import type { CharacterSet } from '../../pattern/character-set.js';
import { visitNodes } from '../../pattern/hir.js';
import { EDGE, isAstral, lowOf } from '../../support/utf16.js';
import type { LazyMachine } from '../lazy-machine.js';
import { listClasses } from '../whole/classes.js';

export class Symbols {
  readonly machine: LazyMachine;
  /** By symbol, the first character of its class. The last symbol, `end`, is the edge of the text. */
  readonly characters: readonly number[];
  readonly end: number;
  /** By symbol. Those that no lookbehind of one character tells apart share a context, and that of `end` is 0. */
  readonly contexts: number[] = [];
  /** By context, one of its characters. */
  readonly examples: number[] = [];
  private readonly splitsPairs: boolean;

  constructor(machine: LazyMachine) {
    this.machine = machine;
    this.characters = [...listClasses(machine, () => undefined).classes.map(({ bounds }) => bounds[0]), EDGE];
    this.end = this.characters.length - 1;
    this.splitsPairs = machine.patterns.some(({ splitsPairs }) => splitsPairs);
    const asked: { set: CharacterSet; splitsPairs: boolean | undefined }[] = [];
    for (const { hir, splitsPairs } of machine.patterns) {
      visitNodes(hir, (part) => {
        if (part.type === 'assertion' && !part.lookaround.ahead && part.lookaround.hir.type === 'characters')
          asked.push({ set: part.lookaround.hir.set, splitsPairs });
      });
    }
    const numbers = new Map<string, number>();
    for (const symbol of [this.end, ...this.characters.keys()]) {
      const character = this.characters[symbol];
      const key = asked
        .map(({ set, splitsPairs }) =>
          set.has(splitsPairs && isAstral(character) ? lowOf(character) : character),
        )
        .join();
      if (!numbers.has(key)) numbers.set(key, this.examples.push(character) - 1);
      this.contexts[symbol] = numbers.get(key) ?? 0;
    }
  }

  /** Whether some pattern reads the characters of `symbol` in two steps. */
  isPair(symbol: number): boolean {
    return this.splitsPairs && isAstral(this.characters[symbol]);
  }

  inContext(context: number): number[] {
    return [...this.contexts.keys()].filter((symbol) => this.contexts[symbol] === context);
  }
}
