// The way from a pattern to its minimal DFA: group the characters into classes, compile the lookarounds, unfold the
// Thompson NFA into an NFA, and let the engine determinize and minimize it. A plain sequence of sets needs only the first step.
// A small pattern without assertions goes none of this way: one kernel compiles it from its text.
import { Alphabet } from '../alphabet/alphabet.js';
import { type Classification, classify } from '../alphabet/code-point-classes.js';
import { type CodePointSet, SURROGATES } from '../alphabet/code-point-set.js';
import { Dfa } from '../automata/dfa.js';
import type { Labels } from '../automata/labels.js';
import { Nfa } from '../automata/nfa.js';
import { asRows, type Rows } from '../automata/rows.js';
import { findMinimal } from '../engine/minimize/index.js';
import type { Dominance } from '../engine/nfa/subsets.js';
import { compilePlain } from '../engine/regex/plain.js';
import { type Budget, checkStateCount } from '../engine/runtime/budget.js';
import { emptyLanguage } from '../operations/dead-state.js';
import { budgetFor, checkLimitOptions, type LimitOptions } from '../operations/options.js';
import { trim } from '../operations/trim.js';
import { checkChoice } from '../support/checks.js';
import { overLimit, showCount } from '../support/errors.js';
import { checkHeap } from '../support/heap.js';
import { isRegExp } from '../support/realms.js';
import { CharacterSet, EVERYTHING } from '../pattern/character-set.js';
import { slotsMidPair } from '../pattern/mid-pair.js';
import { parsePattern, type Pattern } from '../pattern/parse.js';
import { checkSize, ThompsonNfa } from '../pattern/thompson.js';
import { fromRe2 } from '../pattern/re2/translate.js';
import { ASTRAL, CODE_UNITS, HIGH_SURROGATES, LOW_SURROGATES } from '../pattern/surrogates.js';
import { ANY_TEXT, characters, choice, type Lookaround, type Hir, visitNodes } from '../pattern/hir.js';
import { fromTextbook } from '../pattern/textbook.js';
import { chainOf } from './chain.js';
import { overCoarsest } from './coarsest-alphabet.js';
import { overCodePoints } from './code-units.js';
import { type Setting, iterationsNeeded, unfold } from './unfold.js';
import { wordList } from './word-list.js';

// The command takes these from here, so that the bundler does not make them a file of their own, which all would have to load.
export { doubtAbout, textbookWord } from '../pattern/textbook.js';

/** The options of `compileRegex` and `compileRegexNfa`. By default they stop at 2,097,152 states or 512 MiB. */
export interface RegexOptions extends LimitOptions {
  /** In place of the flags of a RegExp. */
  readonly flags?: string | undefined;
  /**
   * `'whole'`, the default, accepts the strings that the pattern can match from end to end. `'search'` accepts
   * those for which `RegExp.prototype.test` is true.
   */
  readonly match?: 'whole' | 'search' | undefined;
  /**
   * The default is `'javascript'`. `'re2'` is the syntax of RE2 and Go. In `'textbook'`, `+`, `|` and `∪` are union, `ε` and
   * `λ` the empty word, `∅` the empty language, and spaces count for nothing.
   */
  readonly syntax?: 'javascript' | 're2' | 'textbook' | undefined;
}

export const DEFAULT_LIMITS = { maxStates: 2 ** 21, maxMemory: 2 ** 29 };
/** About what a unit of work in building the NFA costs, such as an arc with its copies. */
const BYTES_PER_WORK = 32;
/** How much of that is on the JavaScript heap. */
const HEAP_PER_WORK = 24;
/** What the engine keeps for an arc that it visits: a member of a set of states. */
const BYTES_PER_VISIT = 4;

/** What is nearly always an assertion, a property or a name. A pattern with one need not load the kernel for plain ones. */
const SELDOM_PLAIN = /\\[bBpP]|\(\?[=!<]/;

const CHARACTERS = SURROGATES.complement();

/** A pattern of which only the language counts. */
export const parseLanguage = (pattern: RegExp | string, flags?: string, offersRe2 = false): Pattern =>
  parsePattern(pattern, flags, { keepsOrder: false, join: wordList, offersRe2 });

const spellingOf = (pattern: RegExp | string): Pick<RegExp, 'source' | 'flags'> =>
  isRegExp(pattern) ? pattern : { source: pattern, flags: '' };

/** Other syntaxes are first rewritten as JavaScript's. */
function parseInSyntax(pattern: string | RegExp, options: RegexOptions): Pattern {
  const { source, flags: own } = spellingOf(pattern);
  const { syntax = 'javascript' } = options;
  const flags = options.flags ?? own;
  // Arguments of the wrong type are left for the parser to refuse.
  if (syntax === 'javascript' || typeof source !== 'string' || typeof flags !== 'string')
    return parseLanguage(source, flags, true);
  if (syntax === 'textbook')
    return parseLanguage(fromTextbook(source), /[uv]/.test(flags) ? flags : `${flags}u`);
  const rewritten = fromRe2(source, flags);
  return parseLanguage(rewritten.source, rewritten.flags);
}

/** Makes the automata of one pattern. */
export class Compiler implements Setting {
  readonly symbolCount: number;
  private readonly classes: Classification;
  /** The pattern's sets, by their places in the classification. */
  private readonly places = new Map<CharacterSet, number>();
  private readonly lookarounds = new Map<Lookaround, Dfa>();
  private readonly pattern: Pattern;
  private readonly limits: LimitOptions & typeof DEFAULT_LIMITS;
  private readonly searches: boolean;
  private readonly readsUnits: boolean;
  private work = 0;
  private arcsVisited = 0;

  constructor(
    pattern: Pattern,
    searches: boolean,
    { maxStates = DEFAULT_LIMITS.maxStates, maxMemory = DEFAULT_LIMITS.maxMemory, onProgress }: LimitOptions,
  ) {
    checkSize(pattern.hir);
    this.pattern = pattern;
    this.limits = { maxStates, maxMemory, onProgress };
    const lists: CodePointSet[] = [];
    // Code units differ from code points only to a pattern that tells them apart, or can stop between two units.
    let tellsUnits = searches && pattern.hasAssertions;
    visitNodes(pattern.hir, (part) => {
      if (part.type !== 'characters' || this.places.has(part.set)) return;
      const { list } = part.set;
      this.places.set(part.set, lists.push(list) - 1);
      tellsUnits ||= list.overlaps(SURROGATES) || list.overlaps(ASTRAL);
    });
    this.readsUnits = !pattern.unicode && tellsUnits;
    const unread = this.readsUnits ? ASTRAL : SURROGATES;
    const read = tellsUnits
      ? lists.map((list) => (list.overlaps(unread) ? list.difference(unread) : list))
      : lists;
    this.places.set(EVERYTHING, read.length);
    if (this.readsUnits) read.push(CODE_UNITS, HIGH_SURROGATES, LOW_SURROGATES);
    else read.push(CHARACTERS);
    this.classes = classify(read, this.spend);
    this.searches = searches;
    this.symbolCount = this.classes.classCount;
  }

  /** About how much memory has been used so far, with all that has been freed again. */
  get bytesUsed(): number {
    return this.work * BYTES_PER_WORK + this.arcsVisited * BYTES_PER_VISIT;
  }

  symbolsOf(set: CharacterSet): readonly number[] {
    return this.classes.members[this.places.get(set) ?? 0];
  }

  readonly spend = (work: number): void => {
    const { maxMemory } = this.limits;
    if ((this.work += work) * BYTES_PER_WORK <= maxMemory)
      return checkHeap(this.work * HEAP_PER_WORK, 'the pattern');
    throw overLimit(
      `the pattern needs more than ${showCount(maxMemory)} bytes of memory; raise maxMemory to go on`,
    );
  };

  /** The DFA of the texts with one mark at which `lookaround` holds. */
  dfaOf(lookaround: Lookaround): Dfa {
    let dfa = this.lookarounds.get(lookaround);
    if (dfa === undefined) {
      const thompson = new ThompsonNfa({ spend: this.spend, leastOf: iterationsNeeded });
      const mark = (next: number): number => thompson.add({ type: 'mark', next });
      const rest = thompson.add({ type: 'acceptRest' });
      const core = lookaround.ahead
        ? mark(thompson.compile(lookaround.hir, rest))
        : thompson.compile(lookaround.hir, mark(rest));
      const unfolded = unfold(thompson, thompson.compile(ANY_TEXT, core), this);
      const alphabet = Alphabet.from(this.symbolCount + 1);
      const nfa = Nfa.adopt({ alphabet, labels: unfolded.labels }, [0], unfolded.rows);
      const { labels, rows } = this.minimal(nfa, unfolded.dominance);
      this.lookarounds.set(lookaround, (dfa = Dfa.adopt({ alphabet, labels }, 0, rows)));
    }
    return dfa;
  }

  private alphabet(): Alphabet {
    return Alphabet.ofClasses(this.symbolCount, this.classes.map);
  }

  private unfolded(): { nfa: Nfa; dominance: Dominance } {
    const { searches, pattern } = this;
    const thompson = new ThompsonNfa({ spend: this.spend, leastOf: iterationsNeeded });
    const core = thompson.compile(pattern.hir, thompson.add({ type: searches ? 'acceptRest' : 'accept' }));
    const entry = searches && !pattern.sticky ? thompson.compile(ANY_TEXT, core) : core;
    const { labels, rows, dominance } = unfold(thompson, entry, this);
    const nfa = this.readsUnits
      ? overCodePoints(labels, rows, this.classes, this.spend)
      : Nfa.adopt({ alphabet: this.alphabet(), labels }, [0], rows);
    return { nfa, dominance };
  }

  /** `advice` ends the message if the DFA is too large. */
  toDfa(advice = ''): Dfa {
    const mayBeChain = !this.searches && !this.readsUnits;
    const chain = mayBeChain ? chainOf(this.pattern.hir, this.alphabet(), this, this.limits.maxStates) : null;
    if (chain !== null) return chain;
    const { nfa, dominance } = this.unfolded();
    const { labels, rows } = this.minimal(nfa, dominance, advice);
    return overCoarsest(labels, rows, nfa.alphabet);
  }

  toNfa(): Nfa {
    const { nfa } = this.unfolded();
    checkStateCount(budgetFor('the pattern', this.limits), nfa.stateCount);
    return trim(nfa);
  }

  private minimal(nfa: Nfa, dominance: Dominance, advice = ''): { labels: Labels; rows: Rows } {
    const { maxStates, maxMemory, explain } = budgetFor('the pattern', this.limits);
    const budget: Budget = {
      maxStates,
      maxMemory,
      explain: (excess, option) => explain(excess, option) + advice,
    };
    const { labels, storage, arcCount, methods } = findMinimal(nfa, {
      budget,
      dominance,
      onProgress: this.limits.onProgress,
    });
    for (const { arcsVisited } of methods) this.arcsVisited += arcsVisited;
    if (labels.length === 0) {
      const empty = emptyLanguage(nfa, false);
      return { labels: empty.labels, rows: empty.rows() };
    }
    return {
      labels,
      rows: asRows(storage, labels.length, arcCount),
    };
  }
}

function checkRegexOptions(options: RegexOptions): void {
  checkLimitOptions(options, ['flags', 'match', 'syntax']);
  if (options.match !== undefined) checkChoice(options.match, ['whole', 'search'], 'match');
  if (options.syntax !== undefined) checkChoice(options.syntax, ['javascript', 're2', 'textbook'], 'syntax');
}

/** The DFA of a plain pattern, or null. Its kernel neither counts nor reports its work, so it serves no call that asks for that. */
function plainDfa(pattern: RegExp | string, options: RegexOptions): Dfa | null {
  const { flags, match, syntax, maxStates, maxMemory, onProgress } = options;
  if (
    match === 'search' ||
    (syntax ?? 'javascript') !== 'javascript' ||
    (maxStates ?? maxMemory ?? onProgress) !== undefined
  )
    return null;
  const { source, flags: own } = spellingOf(pattern);
  return typeof source !== 'string' || SELDOM_PLAIN.test(source) ? null : compilePlain(source, flags ?? own);
}

/** Checks the options, and reads the pattern. `change` may rewrite its HIR to one of the same language. */
export function compilerFor(
  pattern: RegExp | string,
  options: RegexOptions,
  change?: (hir: Hir) => Hir,
): Compiler {
  checkRegexOptions(options);
  const parsed = parseInSyntax(pattern, options);
  const searches = options.match === 'search';
  const matchesPairs = searches && parsed.unicode && !parsed.sticky && slotsMidPair(parsed.hir) !== null;
  const hir = matchesPairs ? choice([parsed.hir, characters(new CharacterSet(ASTRAL))]) : parsed.hir;
  const changed = change?.(hir) ?? hir;
  return new Compiler(changed === parsed.hir ? parsed : { ...parsed, hir: changed }, searches, options);
}

/** The minimal trim DFA of the texts that a parsed pattern matches whole. */
export const compilePattern = (pattern: Pattern, limits: LimitOptions): Dfa =>
  new Compiler(pattern, false, limits).toDfa();

/**
 * The minimal trim DFA of a JavaScript regular expression, assertions included. Its symbols are classes of
 * code points that together cover all of Unicode. A backreference is UNSUPPORTED, unless its group has few texts.
 */
export function compileRegex(pattern: RegExp | string, options: RegexOptions = {}): Dfa {
  checkRegexOptions(options);
  return (
    plainDfa(pattern, options) ??
    compilerFor(pattern, options).toDfa(', or use compileRegexNfa, which does not determinize')
  );
}

/** A trim NFA without epsilon arcs, with the language that `compileRegex` gives. It is small where that DFA would be huge. */
export function compileRegexNfa(pattern: RegExp | string, options: RegexOptions = {}): Nfa {
  return compilerFor(pattern, options).toNfa();
}
