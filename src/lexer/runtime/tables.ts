// The files of this folder import only one another, because `nerode lexer` copies them into what it emits.

/** What a rule does when it wins. Modes are given by index. */
export interface RuleAction {
  /** An index in `types`. */
  readonly type: number;
  readonly skip: boolean;
  readonly pop: boolean;
  /** -1 for none. */
  readonly push: number;
  readonly next: number;
}

/** A lexer as plain data, which any code generator can use. It is one minimal DFA for each mode. */
export interface LexerTables {
  readonly version: 1;
  /** The names of the kinds of token. */
  readonly types: readonly string[];
  /** The index in `types` for a character that no rule matches, or -1 if that is an error. */
  readonly errorType: number;
  readonly rules: readonly RuleAction[];
  /** Each mode with its start state. Lexing begins in the first. */
  readonly modes: readonly { readonly name: string; readonly start: number }[];
  /** The code points from `cuts[i]` up to the next cut are in class `classes[i]`. The first cut is 0. */
  readonly cuts: readonly number[];
  readonly classes: readonly number[];
  readonly classCount: number;
  /** `transitions[state * classCount + class]` is the next state, or -1. */
  readonly transitions: readonly number[];
  /** By state, the index of the rule that wins there, or -1. */
  readonly accepts: readonly number[];
}

/** The numbers that `runs` spells as pairs of a count and a value. */
export function expandRuns(runs: readonly number[]): number[] {
  const values: number[] = [];
  for (let i = 0; i < runs.length; i += 2)
    for (let count = runs[i]; count > 0; count--) values.push(runs[i + 1]);
  return values;
}
