// The .mata format of the Mata library (AUTOMATAFORMAT.md in VeriFIT/mata): sections `@NFA-explicit`,
// `@NFA-bits` and the older `@NFA`.
import { Alphabet } from '../../alphabet/alphabet.js';
import { FALSE, Formulas } from '../../alphabet/formulas.js';
import type { Automaton } from '../../automata/automaton.js';
import { show } from '../../support/errors.js';
import type { Chunks, ParseOptions } from '../options.js';
import { AutomatonBuilder, type Guards } from '../shared/builder.js';
import { malformed, unsupported, warn } from '../shared/diagnostics.js';
import { forEachTextLine } from '../shared/lines.js';
import { Sections } from '../shared/sections.js';

/** Keys that change nothing in an NFA, where a token's place says what it is. */
const IDLE_KEYS = /^%((States|Alphabet|Nodes)-(auto|marked|markers)|Alphabet-(numbers|chars|utf)|Name)$/;

/** Quoted tokens keep their quotes, so that they are never taken for operators. */
function tokensOf(text: string, line: number, splitsOperators = false): string[] {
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

const unquoted = (token: string): string =>
  token.startsWith('"') ? token.slice(1, -1).replace(/\\(["\\])/g, '$1') : token;

/** The value of `%Initial` or `%Final`: these states, or all but these. */
interface StateSet {
  readonly states: readonly number[];
  readonly negated: boolean;
}

class Section {
  private readonly builder = new AutomatonBuilder();
  private readonly formulas: Formulas | null;
  /** The formula of each text on an arc. */
  private readonly meanings = new Map<string, number>();
  private readonly sets = { '%Initial': [] as StateSet[], '%Final': [] as StateSet[] };
  private readonly epsilons = new Set<string>();
  private listed: Set<string> | null = null;
  private readonly firstLines = new Map<string, number>();

  constructor(type: string, line: number) {
    if (!['@NFA', '@NFA-explicit', '@NFA-bits'].includes(type)) {
      throw unsupported(
        `${show(type)} is a kind of automaton that nerode does not model; it reads @NFA-explicit, @NFA-bits and @NFA`,
        line,
      );
    }
    this.formulas = type === '@NFA-bits' ? new Formulas() : null;
  }

  readKey(text: string, line: number): void {
    const [key, ...values] = tokensOf(text, line);
    if (values.includes('#') && !key.startsWith('%Alphabet'))
      throw malformed('a comment must have a line of its own', line);
    if (key === '%Initial' || key === '%Final')
      this.sets[key].push(this.readStateSet(text.slice(key.length), line));
    else if (key === '%States' || key === '%States-enum')
      for (const value of values) this.builder.state(unquoted(value));
    else if (key === '%Epsilon') for (const value of values) this.epsilons.add(unquoted(value));
    else if (key === '%Alphabet' || key === '%Alphabet-enum') {
      if (this.formulas !== null) return;
      this.listed ??= new Set();
      for (const value of values) this.builder.guard(unquoted(value));
      for (const value of values) this.listed.add(unquoted(value));
    } else if (key.startsWith('%Tracks'))
      throw unsupported('this is a transducer, which nerode does not model', line);
    else if (!IDLE_KEYS.test(key))
      throw unsupported(`the key ${show(key)} is not one that nerode reads`, line);
  }

  readArc(text: string, line: number): void {
    const tokens = tokensOf(text, line);
    if (tokens.length < 3 || (tokens.length > 3 && this.formulas === null)) {
      throw malformed(`a transition is a source, a symbol and a target, not ${show(text)}`, line);
    }
    const source = this.builder.state(unquoted(tokens[0]));
    const guard = unquoted(tokens.slice(1, -1).join(' '));
    const target = tokens[tokens.length - 1];
    if (!this.firstLines.has(guard)) {
      this.firstLines.set(guard, line);
      const formula = this.formulas?.read(guard);
      if (formula === null) throw malformed(`${show(guard)} is not a Boolean formula`, line);
      if (formula !== undefined) this.meanings.set(guard, formula);
    }
    if (this.meanings.get(guard) === FALSE && target.startsWith('\\')) return;
    if (/^\\(true|false)$/.test(target) || (this.formulas !== null && /^[^"]*[!&|()]/.test(target))) {
      throw unsupported(`the target ${show(target)} is a formula, as in an alternating automaton`, line);
    }
    this.builder.addArc(source, guard, this.builder.state(unquoted(target)));
  }

  finish(options: ParseOptions): Automaton {
    const { builder } = this;
    const statesOf = ({ states, negated }: StateSet): readonly number[] => {
      const excluded = new Set(states);
      return negated ? [...builder.names.keys()].filter((state) => !excluded.has(state)) : states;
    };
    for (const state of this.sets['%Initial'].flatMap(statesOf)) builder.starts.push(state);
    for (const state of this.sets['%Final'].flatMap(statesOf)) builder.labels[state] = 1;
    for (const [guard, line] of this.firstLines) {
      if (this.listed?.has(guard) === false && !this.epsilons.has(guard)) {
        throw malformed(`the symbol ${show(guard)} is not in the listed alphabet`, line);
      }
    }
    if (builder.starts.length === 0 && options.start === undefined)
      warn(options, 'no state is %Initial, so no word is accepted');
    builder.makeEpsilons(this.epsilons);
    return builder.finish(
      options,
      this.formulas ? this.formulaGuards(this.formulas) : builder.symbolGuards(this.listed !== null),
    );
  }

  private formulaGuards(formulas: Formulas): Guards {
    const meanings = this.builder.guards.map((guard) => this.meanings.get(String(guard)) ?? FALSE);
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
      states: tokens.filter((_, i) => shape[i] === 'q').map((token) => this.builder.state(unquoted(token))),
      negated,
    };
  }
}

export function readMata(chunks: Chunks, options: ParseOptions): Automaton {
  const sections = new Sections(options);
  let section = null as Section | null;
  let [begun, carried] = [false, ''];
  const readLine = (text: string, line: number): void => {
    if (text.startsWith('@')) {
      sections.begin(line);
      begun = true;
      if (sections.isWanted) section = new Section(text, line);
    } else if (!begun)
      throw malformed(`a section such as @NFA-explicit must begin before ${show(text)}`, line);
    else if (sections.isWanted && text.startsWith('%')) section?.readKey(text, line);
    else if (sections.isWanted) section?.readArc(text, line);
  };
  forEachTextLine(chunks, (raw, line) => {
    const text = raw.trim();
    if (carried === '' && (text === '' || text.startsWith('#'))) return;
    if (text.endsWith('\\')) return void (carried += `${text.slice(0, -1)} `);
    readLine((carried + text).trim(), line);
    carried = '';
  });
  if (carried !== '') throw malformed('the last line ends with a backslash, but no line follows');
  sections.end();
  if (section === null) throw malformed('the file holds no automaton');
  return section.finish(options);
}
