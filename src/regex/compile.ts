// The way from a pattern to its minimal DFA: group the characters into classes, compile the looks, unfold the
// program into an NFA, and let the engine determinize and minimize it.
import { checkChoice } from '../automata/checks.js';
import { classesOf } from '../automata/code-point-classes.js';
import { type CodePointSet, SURROGATES } from '../automata/code-point-set.js';
import type { Dfa } from '../automata/dfa.js';
import { overLimit, showCount } from '../automata/errors.js';
import type { Nfa } from '../automata/nfa.js';
import { runJob } from '../engine/job.js';
import { buildSubsets, type Dominance } from '../engine/subsets.js';
import { minimize } from '../operations/minimize.js';
import { budgetFor, checkLimitOptions, type LimitOptions } from '../operations/options.js';
import { EVERYTHING } from './characters.js';
import { CODE_UNITS, HIGH_SURROGATES, LOW_SURROGATES, overCodePoints } from './code-units.js';
import { withClasses } from './columns.js';
import { parsePattern, type Pattern } from './parse.js';
import { Program } from './program.js';
import { characters, collectSets, type Look, type Term } from './term.js';
import { type Setting, unfold } from './unfold.js';

/** The options of `compileRegex`. By default it stops at 2,097,152 states or 512 MiB. */
export interface RegexOptions extends LimitOptions {
  /** In place of the flags of a RegExp. */
  readonly flags?: string;
  /**
   * `'whole'`, the default, accepts the strings that the pattern can match from end to end. `'search'` accepts
   * those for which `RegExp.prototype.test` is true.
   */
  readonly match?: 'whole' | 'search';
}

const DEFAULT_LIMITS = { maxStates: 2 ** 21, maxMemory: 2 ** 29 };
/** About what a unit of work in building the NFA costs, such as an arc with its copies. */
const BYTES_PER_WORK = 32;

const ANY_TEXT: Term = { type: 'repeat', term: characters(EVERYTHING), min: 0, max: Infinity };

class Compiler implements Setting {
  readonly symbolCount: number;
  private readonly classes: CodePointSet[];
  private readonly members = new Map<CodePointSet, readonly number[]>();
  private readonly looks = new Map<Look, Dfa>();
  private readonly pattern: Pattern;
  private readonly limits: LimitOptions & typeof DEFAULT_LIMITS;
  private work = 0;

  constructor(pattern: Pattern, { maxStates = DEFAULT_LIMITS.maxStates, maxMemory = DEFAULT_LIMITS.maxMemory, onProgress }: LimitOptions) {
    this.pattern = pattern;
    this.limits = { maxStates, maxMemory, onProgress };
    const always = pattern.unicode ? [EVERYTHING] : [EVERYTHING, HIGH_SURROGATES, LOW_SURROGATES];
    const distinct = new Map<string, CodePointSet[]>();
    for (const set of collectSets(pattern.term, new Set(always))) {
      const key = set.bounds.join();
      if (distinct.get(key)?.push(set) === undefined) distinct.set(key, [set]);
    }
    const groups = [...distinct.values()];
    const { classes, members } = classesOf(groups.map(([set]) => (pattern.unicode ? set.difference(SURROGATES) : set.intersect(CODE_UNITS))));
    groups.forEach((sets, index) => sets.forEach((set) => this.members.set(set, members[index])));
    this.classes = classes;
    this.symbolCount = classes.length;
  }

  readonly symbolsOf = (set: CodePointSet): readonly number[] => this.members.get(set) ?? [];

  readonly spend = (work: number): void => {
    const { maxMemory } = this.limits;
    if ((this.work += work) * BYTES_PER_WORK <= maxMemory) return;
    throw overLimit(`the pattern needs more than ${showCount(maxMemory)} bytes of memory; raise maxMemory to go on`);
  };

  /** The DFA of the texts with one mark at which `look` holds. */
  readonly dfaOf = (look: Look): Dfa => {
    let dfa = this.looks.get(look);
    if (dfa === undefined) {
      const program = new Program();
      const mark = (next: number): number => program.add({ type: 'mark', next });
      const rest = program.add({ type: 'acceptRest' });
      const core = look.ahead ? mark(program.compile(look.term, rest)) : program.compile(look.term, mark(rest));
      const { nfa, dominance } = unfold(program, program.compile(ANY_TEXT, core), this);
      this.looks.set(look, (dfa = this.minimal(nfa, dominance)));
    }
    return dfa;
  };

  compile(searches: boolean): Dfa {
    const { term, unicode, sticky } = this.pattern;
    const program = new Program();
    const core = program.compile(term, program.add({ type: searches ? 'acceptRest' : 'accept' }));
    const unfolded = unfold(program, searches && !sticky ? program.compile(ANY_TEXT, core) : core, this);
    const { nfa, classes } = unicode ? { nfa: unfolded.nfa, classes: this.classes } : overCodePoints(unfolded.nfa, this.classes, this.spend);
    return withClasses(this.minimal(nfa, unfolded.dominance), classes);
  }

  private minimal(nfa: Nfa, dominance: Dominance): Dfa {
    const { onProgress } = this.limits;
    const { dfa } = runJob((job) => buildSubsets(job, nfa, budgetFor('the pattern', this.limits), dominance), onProgress);
    return minimize(dfa, { complete: false, onProgress });
  }
}

export const compilePattern = (pattern: Pattern, searches: boolean, limits: LimitOptions): Dfa => new Compiler(pattern, limits).compile(searches);

/**
 * The minimal trim DFA of a JavaScript regular expression, assertions included. Its symbols are classes of
 * code points that together cover all of Unicode. A backreference is UNSUPPORTED.
 */
export function compileRegex(pattern: RegExp | string, options: RegexOptions = {}): Dfa {
  checkLimitOptions(options, ['flags', 'match']);
  const { flags, match = 'whole' } = options;
  checkChoice(match, ['whole', 'search'], 'match');
  return compilePattern(parsePattern(pattern, flags), match === 'search', options);
}
