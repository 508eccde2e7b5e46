// What the readers of `arcs`, `timbuk` and `ba` gather beside their kernel, and the automaton that they make of it.
import type { AlphabetSymbol } from '../../../alphabet/alphabet.js';
import type { Automaton } from '../../../automata/automaton.js';
import { EPSILON } from '../../../automata/rows.js';
import { adoptArcs } from '../../../engine/text/arc-list.js';
import type { TemplateScanner } from '../../../engine/text/template.js';
import type { ParseOptions } from '../../options.js';
import { checkNameCount, symbolGuards } from './builder.js';
import { chooseStarts, chosenNames, noSuchState } from './chosen-states.js';

export class ScannedAutomaton {
  readonly scanner: TemplateScanner;
  readonly starts: number[] = [];
  /** Lists of accepting states. */
  readonly accepting: ArrayLike<number>[] = [];
  /** The symbols as they are written, each with its first line. */
  readonly spellings: { readonly text: string; readonly line: number }[] = [];

  constructor(scanner: TemplateScanner) {
    this.scanner = scanner;
  }

  guardOf(text: string, line: number): number {
    const guard = this.scanner.symbols.numberOf(text);
    if (guard === this.spellings.length) checkNameCount(this.spellings.push({ text, line }));
    return guard;
  }

  /** The states of these names, which are made if need be. */
  statesOf(names: readonly string[]): ArrayLike<number> {
    const { states } = this.scanner;
    const list = names.join(' ');
    const plain = /[,:\n]/.test(list) ? null : states.numbersOfWords(list);
    return plain?.length === names.length ? plain : names.map((name) => states.numberOf(name));
  }

  /** `meanings` has the symbols of each spelling, with the empty name for epsilon. */
  finish(
    meanings: readonly (readonly AlphabetSymbol[])[],
    keepsOrder: boolean,
    options: ParseOptions,
  ): Automaton {
    const { states, arcs } = this.scanner;
    const [stateCount, stateNames] = [states.count, states.deferList()];
    const starts = chooseStarts(this.starts, options, (name) => states.find(name));
    const marked = [...this.accepting, this.scanner.readStarred()];
    const names = chosenNames('accepting', () => marked.some(({ length }) => length > 0), options);
    const labels = new Uint8Array(stateCount);
    for (const list of names ? [this.statesOf(names)] : marked)
      for (let i = 0; i < list.length; i++) labels[list[i]] = 1;
    if (states.count > stateCount)
      throw noSuchState(names?.find((name) => states.find(name) >= stateCount) ?? '', 'accepting');

    const distinct = [...new Set(meanings.flat())].filter((symbol) => symbol !== '');
    const { alphabet, members } = symbolGuards(distinct, keepsOrder);
    const membersOf = new Map(distinct.map((symbol, index) => [symbol, members[index]]));
    const symbols = meanings.map((list) => [
      ...new Set(list.flatMap((symbol) => membersOf.get(symbol) ?? EPSILON)),
    ]);
    return adoptArcs(
      { alphabet, labels, stateNames },
      starts,
      arcs.store(stateCount, alphabet.size, symbols),
    );
  }
}
