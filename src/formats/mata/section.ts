// One automaton of a Mata file, as its lines come in.
import { Alphabet, type AlphabetSymbol } from '../../alphabet/alphabet.js';
import { FALSE, Formulas } from '../../alphabet/formulas.js';
import type { Automaton } from '../../automata/automaton.js';
import { acceptingStates } from '../../automata/labels.js';
import { EPSILON } from '../../automata/rows.js';
import { adoptArcs } from '../../engine/text/arc-list.js';
import { MataScanner } from '../../engine/text/mata.js';
import { show } from '../../support/errors.js';
import { checkItems } from '../../support/heap.js';
import type { ParseOptions } from '../options.js';
import { checkNameCount, type Guards, namedGuards } from '../shared/reading/builder.js';
import { chooseStarts, finderOf } from '../shared/reading/chosen-states.js';
import { malformed, unsupported, warn } from '../shared/diagnostics.js';
import { intervalGuards, readIntervals } from './intervals.js';

/** Keys that change nothing in an NFA, where a token's place says what it is. */
const IDLE_KEYS =
  /^%((States|Alphabet|Nodes)-(auto|marked|markers)|Alphabet-(numbers|chars|utf)|Name|Attribute)$/;

/** Quoted tokens keep their quotes, so that they are never taken for operators. */
function tokensOf(text: string, line: number, splitsOperators = false): string[] {
  checkItems(Math.floor(text.length / (splitsOperators ? 1 : 2)), 48, `the names on line ${line}`);
  const tokens =
    text.match(
      splitsOperators
        ? /"[^"\\]*(?:\\.[^"\\]*)*"|[!&|()"]|[^\s!&|()"]+/gs
        : /"[^"\\]*(?:\\.[^"\\]*)*"|"|[^\s"]+/gs,
    ) ?? ([] as string[]);
  if (tokens.includes('"')) throw malformed('a quotation mark is not closed', line);
  if (tokens.includes('""')) throw malformed('a name is empty', line);
  return tokens;
}

/** A `#` begins a comment where it begins a token, after the first `kept` tokens; with `isAlone`, where it is the token. */
function withoutComment(text: string, kept: number, isAlone = false): string {
  if (!text.includes('#')) return text;
  let count = 0;
  for (const { 0: token, index } of text.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"|[^\s"]+/gs))
    if (count++ >= kept && token.startsWith('#') && (!isAlone || token === '#'))
      return text.slice(0, index).trimEnd();
  return text;
}

const unquoted = (token: string): string =>
  token.startsWith('"') ? token.slice(1, -1).replace(/\\(["\\])/g, '$1') : token;

/** The value of `%Initial` or `%Final`: these states, or all but these. */
interface StateSet {
  readonly states: readonly number[] | Int32Array;
  readonly negated: boolean;
}

/** By state, 1 if it is in one of the sets. */
function marksOf(sets: readonly StateSet[], stateCount: number): Uint8Array {
  const marks = new Uint8Array(stateCount);
  for (const { states, negated } of sets) {
    const listed = negated ? new Uint8Array(stateCount) : marks;
    for (let i = 0; i < states.length; i++) listed[states[i]] = 1;
    if (negated) listed.forEach((mark, state) => (marks[state] |= 1 - mark));
  }
  return marks;
}

export class Section {
  private readonly scanner: MataScanner;
  private readonly formulas: Formulas | null;
  /** The texts on arcs and in the alphabet, numbered in order of first mention. */
  private readonly guards = new Map<string, number>();
  /** The formula of each text on an arc. */
  private readonly meanings = new Map<string, number>();
  private readonly sets = { '%Initial': [] as StateSet[], '%Final': [] as StateSet[] };
  /** In `@NFA-intervals`, the characters of each text on an arc. */
  private readonly intervals: Map<string, AlphabetSymbol> | null;
  /** The older format, in which `()` is epsilon. It has the empty guard. */
  private readonly isVtf: boolean;
  private readonly epsilons = new Set(['']);
  private listed: Set<string> | null = null;
  private hasArities = false;
  private readonly firstLines = new Map<string, number>();

  constructor(scanner: MataScanner, heading: string, line: number) {
    const type = heading.replace(/\s*#.*/, '');
    this.scanner = scanner;
    if (/^@[DN]FA\s/.test(type))
      throw unsupported(
        "this is FAdo's format, which nerode does not read; have FAdo write DOT, with dotFormat",
        line,
      );
    if (!/^@[DN]FA(-explicit|-bits|-intervals)?$/.test(type)) {
      throw unsupported(
        `${show(type)} is a kind of automaton that nerode does not model; it reads @NFA-explicit, @NFA-bits, @NFA-intervals and @NFA`,
        line,
      );
    }
    this.formulas = type.endsWith('-bits') ? new Formulas() : null;
    this.intervals = type.endsWith('-intervals') ? new Map() : null;
    this.isVtf = !type.includes('-');
  }

  readKey(whole: string, line: number, options: ParseOptions): void {
    const listsSymbols = /^%(Alphabet|Epsilon)/.test(whole);
    const text =
      this.isVtf || !whole.startsWith('%Alphabet') ? withoutComment(whole, 1, listsSymbols) : whole;
    const comment = whole.slice(text.length).trim();
    if (/^#\S/.test(comment))
      warn(
        options,
        `${show(comment)} is read as a comment; a name that begins with # needs quotation marks`,
        line,
      );
    const [key, ...values] = tokensOf(text, line);
    if (key === '%Initial' || key === '%Final')
      this.sets[key].push(this.readStateSet(text.slice(key.length), line));
    else if (key === '%States' || key === '%States-enum')
      for (const value of values) this.scanner.states.numberOf(unquoted(value));
    else if (key === '%Epsilon') for (const value of values) this.epsilons.add(unquoted(value));
    else if (key === '%Alphabet' || key === '%Alphabet-enum') {
      if (this.formulas !== null || this.intervals !== null) return;
      this.listed ??= new Set();
      // vtf may give arities, as for a tree automaton. Only a symbol of arity 1 can be on an arc.
      const hasArities =
        this.isVtf &&
        values.every((value) => /.:\d$/.test(value)) &&
        values.some((value) => value.endsWith(':1'));
      this.hasArities ||= hasArities;
      const names = hasArities
        ? values.filter((value) => value.endsWith(':1')).map((value) => value.slice(0, -2))
        : values;
      for (const name of names) this.guardOf(unquoted(name));
      for (const name of names) this.listed.add(unquoted(name));
    } else if (key.startsWith('%Tracks'))
      throw unsupported('this is a transducer, which nerode does not model', line);
    else if (!IDLE_KEYS.test(key))
      throw unsupported(`the key ${show(key)} is not one that nerode reads`, line);
  }

  /** Takes the states of a key whose value is a plain list of them. */
  addStates(key: string, states: Int32Array): void {
    if (key === '%Initial' || key === '%Final') this.sets[key].push({ states, negated: false });
  }

  /** Returns the arc's guard; or -1, unless the line is just a source, that guard and a target. */
  readArc(whole: string, line: number): number {
    const text = withoutComment(whole, 3);
    const [, before, list] = (text.endsWith(')') && /^(\S+\s.*\s)\(([^()&!]+)\)$/.exec(text)) || [];
    if (list === undefined) {
      const guard = this.addArc(text, line);
      return text === whole ? guard : -1;
    }
    for (const target of tokensOf(list, line, true)) if (target !== '|') this.addArc(before + target, line);
    return -1;
  }

  private addArc(text: string, line: number): number {
    const tokens = tokensOf(text, line);
    if (tokens.length < 3 || (tokens.length > 3 && this.formulas === null && this.intervals === null)) {
      throw malformed(`a transition is a source, a symbol and a target, not ${show(text)}`, line);
    }
    const source = this.scanner.states.numberOf(unquoted(tokens[0]));
    const guard = this.isVtf && tokens[1] === '()' ? '' : unquoted(tokens.slice(1, -1).join(' '));
    const target = tokens[tokens.length - 1];
    if (!this.firstLines.has(guard)) {
      this.firstLines.set(guard, line);
      this.intervals?.set(guard, readIntervals(guard, line));
      const formula = this.formulas?.read(guard);
      if (formula === null) throw malformed(`${show(guard)} is not a Boolean formula`, line);
      if (formula !== undefined) this.meanings.set(guard, formula);
    }
    if (this.meanings.get(guard) === FALSE && target.startsWith('\\')) return -1;
    if (/^\\(true|false)$/.test(target) || (this.formulas !== null && /^[^"]*[!&|()]/.test(target))) {
      throw unsupported(`the target ${show(target)} is a formula, as in an alternating automaton`, line);
    }
    this.scanner.arcs.add(source, this.guardOf(guard), this.scanner.states.numberOf(unquoted(target)));
    return this.guardOf(guard);
  }

  finish(options: ParseOptions): Automaton {
    const { states, arcs } = this.scanner;
    for (const [guard, line] of this.firstLines) {
      const isRanked = this.hasArities && /:\d$/.test(guard);
      if (this.listed?.has(guard) === false && !this.epsilons.has(guard) && !isRanked) {
        throw malformed(`the symbol ${show(guard)} is not in the listed alphabet`, line);
      }
    }
    const stateNames = states.deferList();
    const [initial, labels] = [this.sets['%Initial'], this.sets['%Final']].map((sets) =>
      marksOf(sets, states.count),
    );
    const marked = acceptingStates(initial);
    if (marked.length === 0 && options.start === undefined)
      warn(options, 'no state is %Initial, so no word is accepted');
    const texts = [...this.guards.keys()].filter((guard) => !this.epsilons.has(guard));
    const { alphabet, members } = this.formulas
      ? this.formulaGuards(this.formulas, texts)
      : this.intervals
        ? intervalGuards(texts.map((text) => this.intervals?.get(text) ?? text))
        : namedGuards(texts, this.listed !== null);
    let next = 0;
    const symbols = Array.from(this.guards.keys(), (guard) =>
      this.epsilons.has(guard) ? [EPSILON] : members[next++],
    );
    const starts = chooseStarts(marked, options, finderOf(stateNames));
    return adoptArcs(
      { alphabet, labels, stateNames },
      starts,
      arcs.store(states.count, alphabet.size, symbols),
    );
  }

  private guardOf(text: string): number {
    const guard = this.guards.get(text) ?? this.guards.size;
    checkNameCount(guard + 1);
    this.guards.set(text, guard);
    return guard;
  }

  private formulaGuards(formulas: Formulas, texts: readonly string[]): Guards {
    const meanings = texts.map((text) => this.meanings.get(text) ?? FALSE);
    const minterms = formulas.minterms(meanings);
    const members = meanings.map((): number[] => []);
    minterms.forEach(({ within }, symbol) => within.forEach((guard) => members[guard].push(symbol)));
    return {
      alphabet: Alphabet.from({ formulas: minterms.map(({ formula }) => formulas.write(formula)) }),
      members,
    };
  }

  private readStateSet(text: string, line: number): StateSet {
    const tokens = tokensOf(text, line, true).filter((token) => token !== '(' && token !== ')');
    if (tokens.length === 1 && /^\\?(true|false)$/.test(tokens[0]))
      return { states: [], negated: tokens[0].endsWith('true') };
    const shape = tokens.map((token) => (/^[!&|]$/.test(token) ? token : 'q')).join('');
    const negated = shape.startsWith('!') && `&${shape}`.replaceAll('&!q', '') === '' && !/!\s*\(/.test(text);
    if (!negated && /[!&]/.test(shape)) {
      throw unsupported(
        'a set of states must be a list, or a conjunction of negated states; other formulas belong to alternating automata',
        line,
      );
    }
    return {
      states: tokens
        .filter((_, i) => shape[i] === 'q')
        .map((token) => this.scanner.states.numberOf(unquoted(token))),
      negated,
    };
  }
}
