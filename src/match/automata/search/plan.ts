// What all the searches for one pattern share: what its shape allows, and its DFAs and prefilter, each made when first wanted.
import { EVERYTHING } from '../../../pattern/character-set.js';
import { slotsMidPair } from '../../../pattern/mid-pair.js';
import type { Pattern } from '../../../pattern/parse.js';
import { ANY_TEXT, lengthsOf, type Lookaround, type Hir } from '../../../pattern/hir.js';
import { checkHeap } from '../../../support/heap.js';
import { checkSize } from '../../../pattern/thompson.js';
import { type Prefilter, prefilterOf, widthIn } from '../../prefilter/prefilter.js';
import type { Cache } from '../dfa/cache.js';
import { LazyDfa, type StartStates } from '../dfa/lazy-dfa.js';
import type { NfaPattern } from '../nfa/pattern-nfa.js';

/** About what a DFA without states takes of the heap: for each instruction of its NFA, and besides. A prefilter takes the last. */
const [INSTRUCTION_BYTES, DFA_BYTES, PREFILTER_BYTES] = [160, 3000, 8000];
/** The most that all plans together keep of those, unless one alone needs more. */
const KEPT_BYTES = 2 ** 26;

/** What a run is to find. */
interface Goal {
  readonly prefers: NfaPattern['prefers'];
  readonly isBackward?: boolean;
  /** Whether the match may begin later than the run. */
  readonly anywhere?: boolean;
  readonly savesGroups?: boolean;
}

/** The DFA of one goal. */
export class SearchDfa extends LazyDfa {
  readonly startStates: StartStates;
  /** 1 if it reads forwards, and -1 if backwards. */
  readonly direction: number;

  constructor(hir: Hir, goal: Goal, readsUnits: boolean, cache: Cache) {
    const { prefers, isBackward = false, anywhere, savesGroups = false } = goal;
    super([hir, ANY_TEXT], { readsUnits, isBackward, savesGroups }, cache);
    this.startStates = this.addStartStates(this.nfa.add({ hir, rule: 0, prefers }, anywhere));
    this.direction = isBackward ? -1 : 1;
  }
}

/** To ask a lookaround about one place; to find all the places at which it holds; and to find its groups. */
type Use = 'ask' | 'survey' | 'captures';

function goalOf({ ahead }: Lookaround, use: Use): Goal {
  if (use === 'survey') return { prefers: 'longest', isBackward: ahead, anywhere: true };
  return {
    prefers: use === 'ask' ? 'earliest' : 'leftmost-first',
    isBackward: !ahead,
    savesGroups: use === 'captures',
  };
}

/** Whether every match of `hir` begins at the start of the text, or with `atEnd` ends at its end. */
function isAnchored(hir: Hir, atEnd: boolean): boolean {
  if (hir.type === 'choice') return hir.nodes.every((part) => isAnchored(part, atEnd));
  if (hir.type === 'repeat') return hir.min > 0 && isAnchored(hir.body, atEnd);
  if (hir.type === 'sequence') return hir.nodes.some((part) => isAnchored(part, atEnd));
  if (hir.type !== 'assertion') return false;
  const { ahead, hir: asked } = hir.lookaround;
  return !hir.holds && ahead === atEnd && asked.type === 'characters' && asked.set === EVERYTHING;
}

/** What a plan has compiled. It may be dropped at any time: compiling again gives the same threads the same numbers. */
class Compiled {
  earliest: SearchDfa | null = null;
  forward: SearchDfa | null = null;
  reverse: SearchDfa | null = null;
  captures: SearchDfa | null = null;
  lookarounds: Map<Lookaround, Partial<Record<Use, SearchDfa>>> | null = null;
  prefilter: Prefilter | null | undefined = undefined;
  readonly dfas: SearchDfa[] = [];
  bytes = 0;
}

/** The plans that have compiled something, and what that takes. */
const kept: Plan[] = [];
let keptBytes = 0;

export class Plan {
  readonly pattern: Pattern;
  readonly beginsAtStart: boolean;
  /** Whether a match can only begin where the search does; and if not, whether it can only end at the end of the text. */
  readonly isPinned: boolean;
  readonly endsAtEnd: boolean;
  /** The length that all matches have, or -1. */
  readonly fixedLength: number;
  /** If the host finds an empty match between the halves of a pair, the slots that it fills. */
  readonly midPairSlots: readonly number[] | null;
  private readonly cache: Cache;
  private compiled = new Compiled();

  constructor(pattern: Pattern, cache: Cache) {
    const { hir, sticky, unicode } = pattern;
    const [least, most] = lengthsOf(hir, widthIn(unicode));
    this.pattern = pattern;
    this.cache = cache;
    this.beginsAtStart = isAnchored(hir, false);
    this.isPinned = this.beginsAtStart || sticky;
    this.endsAtEnd = !this.isPinned && isAnchored(hir, true);
    this.fixedLength = least === most ? least : -1;
    this.midPairSlots = unicode ? slotsMidPair(hir) : null;
  }

  /** Finds whether there is a match. Any will do, so it is smaller than `forward` and stops sooner. */
  get earliest(): SearchDfa {
    return (this.compiled.earliest ??= this.compile({ prefers: 'earliest', anywhere: !this.isPinned }));
  }

  /** Finds where the leftmost-first match ends. */
  get forward(): SearchDfa {
    return (this.compiled.forward ??= this.compile({ prefers: 'leftmost-first', anywhere: !this.isPinned }));
  }

  /** Reads back from there to where it begins. */
  get reverse(): SearchDfa {
    return (this.compiled.reverse ??= this.compile({ prefers: 'longest', isBackward: true }));
  }

  get captures(): SearchDfa {
    return (this.compiled.captures ??= this.compile({ prefers: 'leftmost-first', savesGroups: true }));
  }

  get prefilter(): Prefilter | null {
    const { compiled, pattern } = this;
    if (compiled.prefilter !== undefined) return compiled.prefilter;
    this.charge(PREFILTER_BYTES);
    return (compiled.prefilter = this.isPinned ? null : prefilterOf(pattern.hir, pattern.unicode));
  }

  dfaOf(lookaround: Lookaround, use: Use): SearchDfa {
    const lookarounds = (this.compiled.lookarounds ??= new Map<
      Lookaround,
      Partial<Record<Use, SearchDfa>>
    >());
    let dfas = lookarounds.get(lookaround);
    if (dfas === undefined) lookarounds.set(lookaround, (dfas = {}));
    return (dfas[use] ??= this.compile(goalOf(lookaround, use), lookaround.hir));
  }

  private compile(goal: Goal, hir = this.pattern.hir): SearchDfa {
    this.charge(DFA_BYTES + INSTRUCTION_BYTES * checkSize(hir, Infinity));
    const dfa = new SearchDfa(hir, goal, !this.pattern.unicode, this.cache);
    this.compiled.dfas.push(dfa);
    return dfa;
  }

  /** Other plans give way at random. If the oldest did, patterns that are used in turn would all be compiled each time. */
  private charge(bytes: number): void {
    checkHeap(this.compiled.bytes + bytes, 'the automata of the pattern');
    if (this.compiled.bytes === 0) kept.push(this);
    this.compiled.bytes += bytes;
    keptBytes += bytes;
    while (keptBytes > KEPT_BYTES && kept.length > 1) {
      const index = Math.floor(Math.random() * kept.length);
      const other = kept[index];
      if (other === this) continue;
      kept[index] = kept[kept.length - 1];
      kept.pop();
      keptBytes -= other.compiled.bytes;
      for (const dfa of other.compiled.dfas) other.cache.release(dfa);
      other.compiled = new Compiled();
    }
  }
}
