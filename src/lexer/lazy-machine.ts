// The modes of a lexer, and the lookarounds that they ask about, as one lazy DFA.
import type { Cache } from '../match/automata/dfa/cache.js';
import type { NfaPattern, NfaAssertion } from '../match/automata/nfa/pattern-nfa.js';
import { LazyDfa, type StartStates } from '../match/automata/dfa/lazy-dfa.js';
import { contextSets } from '../match/automata/dfa/states.js';
import { instructionOf, assertionIdOf, threadAt } from '../match/automata/nfa/threads.js';
import type { CharacterSet } from '../pattern/character-set.js';
import { checkSize } from '../pattern/thompson.js';
import { HIGH_SURROGATES } from '../pattern/surrogates.js';
import { ANY_TEXT, collectSets, type Hir } from '../pattern/hir.js';
import { isIndex } from '../support/checks.js';
import { checkHeap, type HeapMeter, heapMeter } from '../support/heap.js';
import type { Lookaround, Machine, Suffix } from './runtime/machine.js';

const MOST_INSTRUCTIONS = 2 ** 23;
/** About what an instruction takes of the heap. */
const BYTES_PER_INSTRUCTION = 100;

/** Refuses a pattern that is too long, before anything is compiled. */
export const checkLength = (hir: Hir): void =>
  checkHeap(checkSize(hir, MOST_INSTRUCTIONS) * BYTES_PER_INSTRUCTION, 'the pattern');

const readsHalves = ({ hir, splitsPairs }: NfaPattern): boolean =>
  splitsPairs === true && [...collectSets(hir, new Set())].some(({ list }) => list.overlaps(HIGH_SURROGATES));

function suffixOf(hir: Hir): Suffix {
  const parts = hir.type === 'sequence' ? hir.nodes.toReversed() : [hir];
  const sets: CharacterSet[] = [];
  for (const part of parts) {
    if (part.type !== 'characters') break;
    sets.push(part.set);
  }
  return { sets, isWhole: sets.length === parts.length };
}

export class LazyMachine extends LazyDfa implements Machine<StartStates> {
  readonly patterns: readonly NfaPattern[];
  readonly hasContexts: boolean;
  readonly modes: readonly StartStates[];
  readonly lookarounds: (Lookaround<StartStates> | undefined)[] = [];
  /** The lookbehinds that can only match the empty text, and so may begin anew anywhere. */
  readonly needNoPast: number[] = [];

  /** `modes` has the patterns of each, in order. */
  constructor(modes: readonly (readonly NfaPattern[])[], readsUnits: boolean, cache: Cache) {
    const patterns = modes.flat();
    const hirs = patterns.map(({ hir }) => hir);
    super(
      [...hirs, ANY_TEXT],
      { readsUnits, endsInCells: true, splitsPairs: patterns.some(({ splitsPairs }) => splitsPairs) },
      cache,
    );
    const { nfa } = this;
    this.patterns = patterns;
    this.hasContexts = contextSets(hirs, false).size > 0;
    this.modes = modes.map((own) =>
      this.addStartStates(
        nfa.join(
          own.map((pattern) => {
            checkHeap(nfa.instructions.length * BYTES_PER_INSTRUCTION, 'the rules');
            return nfa.add(pattern);
          }),
        ),
      ),
    );
    // A lookbehind may bring further assertions, which this loop then reaches. It may also begin in the middle of a pair.
    let mayAskMidPair: boolean | undefined;
    for (const assertion of nfa.assertions) {
      if (assertion.lookaround.hir.type === 'characters') continue;
      this.lookaroundOf(assertion, false);
      mayAskMidPair ??= patterns.some(readsHalves);
      if (assertion.splitsPairs && (mayAskMidPair || assertion.isOnward)) this.lookaroundOf(assertion, true);
    }
    // The loop with which a lookbehind skips text reads halves too, and a lookbehind inside it may hold there without reading.
    // These come last, for saved states have the numbers of the threads before them.
    for (const assertion of mayAskMidPair === false ? nfa.assertions : []) {
      const { splitsPairs, isOnward, nearest, isNested } = assertion;
      if (splitsPairs && isNested && !isOnward && nearest === null) {
        this.lookaroundOf(assertion, true);
        this.needNoPast.push(assertionIdOf(assertion, true));
      }
    }
  }

  hasThread(thread: unknown): boolean {
    return (
      isIndex(thread, threadAt(this.nfa.instructions.length)) && threadAt(instructionOf(thread)) === thread
    );
  }

  newMeter(): HeapMeter {
    return heapMeter('the notes on the text');
  }

  /** It is compiled the first time. */
  lookaroundOf(assertion: NfaAssertion, isMidPair: boolean): Lookaround<StartStates> {
    return (this.lookarounds[assertionIdOf(assertion, isMidPair)] ??= this.newLookaround(
      assertion,
      isMidPair,
    ));
  }

  private newLookaround(assertion: NfaAssertion, isMidPair: boolean): Lookaround<StartStates> {
    const {
      lookaround: { ahead, hir },
      entry,
      splitsPairs,
      askedBy,
    } = assertion;
    const startStates = ahead
      ? this.addStartStates(entry, isMidPair)
      : this.addStartStates(
          this.nfa.add(
            {
              hir,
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
      startStates,
      suffix: ahead || isMidPair ? undefined : suffixOf(hir),
    };
  }
}
