// The modes of a lexer, and the lookarounds that they ask about, as one lazy DFA.
import type { Cache } from '../match/automata/dfa/cache.js';
import type { Contender, Test } from '../match/automata/nfa/code.js';
import { LazyDfa, type Opening } from '../match/automata/dfa/lazy-dfa.js';
import { contextSets } from '../match/automata/dfa/states.js';
import { instructionOf, questionOf, threadAt } from '../match/automata/nfa/threads.js';
import type { CharacterSet } from '../pattern/character-set.js';
import { checkSize } from '../pattern/program.js';
import { HIGH_SURROGATES } from '../pattern/surrogates.js';
import { ANY_TEXT, collectSets, type Term } from '../pattern/term.js';
import { isIndex } from '../support/checks.js';
import { checkHeap, type HeapMeter, heapMeter } from '../support/heap.js';
import type { Lookaround, Machine, Suffix } from './runtime/machine.js';

const MOST_INSTRUCTIONS = 2 ** 23;
/** About what an instruction takes of the heap. */
const BYTES_PER_INSTRUCTION = 100;

/** Refuses a pattern that is too long, before anything is compiled. */
export const checkLength = (term: Term): void =>
  checkHeap(checkSize(term, MOST_INSTRUCTIONS) * BYTES_PER_INSTRUCTION, 'the pattern');

const readsHalves = ({ term, splitsPairs }: Contender): boolean =>
  splitsPairs === true &&
  [...collectSets(term, new Set())].some(({ list }) => list.overlaps(HIGH_SURROGATES));

function suffixOf(term: Term): Suffix {
  const parts = term.type === 'sequence' ? term.terms.toReversed() : [term];
  const sets: CharacterSet[] = [];
  for (const part of parts) {
    if (part.type !== 'characters') break;
    sets.push(part.set);
  }
  return { sets, isWhole: sets.length === parts.length };
}

export class LazyMachine extends LazyDfa implements Machine<Opening> {
  readonly contenders: readonly Contender[];
  readonly hasContexts: boolean;
  readonly modes: readonly Opening[];
  readonly lookarounds: (Lookaround<Opening> | undefined)[] = [];

  /** `modes` has the contenders of each, in order. */
  constructor(modes: readonly (readonly Contender[])[], readsUnits: boolean, cache: Cache) {
    const contenders = modes.flat();
    const terms = contenders.map(({ term }) => term);
    super(
      [...terms, ANY_TEXT],
      { readsUnits, endsInCells: true, splitsPairs: contenders.some(({ splitsPairs }) => splitsPairs) },
      cache,
    );
    const { code } = this;
    this.contenders = contenders;
    this.hasContexts = contextSets(terms, false).size > 0;
    this.modes = modes.map((own) =>
      this.open(
        code.join(
          own.map((contender) => {
            checkHeap(code.instructions.length * BYTES_PER_INSTRUCTION, 'the rules');
            return code.add(contender);
          }),
        ),
      ),
    );
    // A lookbehind may bring further tests, which this loop then reaches. It may also begin in the middle of a pair.
    let mayAskMidPair: boolean | undefined;
    for (const test of code.tests) {
      if (test.lookaround.term.type === 'characters') continue;
      this.lookaroundOf(test, false);
      mayAskMidPair ??= contenders.some(readsHalves);
      if (test.splitsPairs && (mayAskMidPair || test.isOnward)) this.lookaroundOf(test, true);
    }
  }

  hasThread(thread: unknown): boolean {
    return (
      isIndex(thread, threadAt(this.code.instructions.length)) && threadAt(instructionOf(thread)) === thread
    );
  }

  newMeter(): HeapMeter {
    return heapMeter('the notes on the text');
  }

  /** It is compiled the first time. */
  lookaroundOf(test: Test, isMidPair: boolean): Lookaround<Opening> {
    return (this.lookarounds[questionOf(test, isMidPair)] ??= this.newLookaround(test, isMidPair));
  }

  private newLookaround(test: Test, isMidPair: boolean): Lookaround<Opening> {
    const {
      lookaround: { ahead, term },
      entry,
      splitsPairs,
      askedBy,
    } = test;
    const opening = ahead
      ? this.open(entry, isMidPair)
      : this.open(
          this.code.add(
            {
              term,
              rule: 0,
              prefers: 'longest',
              splitsPairs,
              endsMidPair: isMidPair ? 'only' : undefined,
              askedBy,
            },
            true,
          ),
        );
    return {
      ahead,
      opening,
      suffix: ahead || isMidPair ? undefined : suffixOf(term),
    };
  }
}
