// JFLAP's XML, versions 4 to 8. A label means what it means to JFLAP's simulator.
import type { AlphabetSymbol } from '../../alphabet/alphabet.js';
import { CodePointSet, SURROGATES } from '../../alphabet/code-point-set.js';
import type { Automaton } from '../../automata/automaton.js';
import { shortenedName } from '../../automata/names.js';
import { show } from '../../support/errors.js';
import type { Chunks, ParseOptions } from '../options.js';
import { LabelReader, readLooseClass } from '../shared/typed/arc-labels.js';
import { isEpsilon } from '../shared/reading/epsilon.js';
import { AutomatonBuilder, checkNameCount } from '../shared/reading/builder.js';
import { malformed, unsupported } from '../shared/diagnostics.js';
import { wholeText } from '../shared/lines.js';
import { readXml, type XmlElement } from './xml.js';

const LARGEST_MIB = 64;

const MACHINES = new Map([
  ['pda', 'a pushdown automaton'],
  ['turing', 'a Turing machine'],
  ['turingbb', 'a Turing machine'],
  ['mealy', 'a transducer (a Mealy machine)'],
  ['moore', 'a transducer (a Moore machine)'],
  ['re', 'a regular expression'],
  ['grammar', 'a grammar'],
]);

const childrenOf = (parent: XmlElement | undefined, name: string): XmlElement[] =>
  parent?.children.filter((child) => child.name === name) ?? [];
const childOf = (parent: XmlElement | undefined, name: string): XmlElement | undefined =>
  parent?.children.find((child) => child.name === name);
const partOf = (parent: XmlElement | undefined, type: string): XmlElement | undefined =>
  childrenOf(parent, 'structure').find((part) => part.attributes.type === type);

class JflapReader {
  private readonly builder = new AutomatonBuilder();
  private readonly labels: LabelReader;
  private readonly options: ParseOptions;

  constructor(options: ParseOptions) {
    this.labels = new LabelReader(options);
    this.options = options;
  }

  read(root: XmlElement): Automaton {
    const type = childOf(root, 'type');
    const machine = type ? root : (childOf(partOf(root, 'transition_graph'), 'structure') ?? root);
    const kind = type?.text.trim() ?? machine.attributes.type;
    const line = (type ?? machine).line;
    if (kind === undefined) throw malformed('the file does not say what <type> of machine it holds', line);
    if (kind === 'fa') this.readClassic(childOf(root, 'automaton') ?? root);
    else if (kind === 'fsa') this.readVersion8(machine);
    else
      throw unsupported(`the file holds ${MACHINES.get(kind) ?? show(kind)}, not a finite automaton`, line);
    this.builder.checkStart(this.options, 'make one initial in JFLAP', line);
    return this.builder.finish(this.options);
  }

  private readClassic(automaton: XmlElement): void {
    // JFLAP 6.0 calls a state a block.
    for (const element of [...childrenOf(automaton, 'state'), ...childrenOf(automaton, 'block')]) {
      const state = this.declare(element, element.attributes.id, element.attributes.name);
      if (childOf(element, 'initial')) this.builder.starts.push(state);
      if (childOf(element, 'final')) this.builder.labels[state] = 1;
    }
    for (const element of childrenOf(automaton, 'transition')) {
      const [source, target] = ['from', 'to'].map((end) => this.stateOf(element, childOf(element, end)));
      this.addTransition(
        element,
        source,
        childOf(element, 'read') ?? { ...element, text: '', children: [] },
        target,
      );
    }
  }

  private readVersion8(machine: XmlElement): void {
    const statesIn = (type: string): XmlElement[] => childrenOf(partOf(machine, type), 'state');
    const stateOf = (element: XmlElement): number => this.stateOf(element, childOf(element, 'id'));
    for (const element of statesIn('state_set'))
      this.declare(element, childOf(element, 'id')?.text, childOf(element, 'name')?.text);
    for (const element of statesIn('start_state')) this.builder.starts.push(stateOf(element));
    for (const element of statesIn('final_states')) this.builder.labels[stateOf(element)] = 1;
    // In this version an alphabet may have symbols of several characters, and a label spaces them out.
    const symbols = childrenOf(partOf(machine, 'input_alph'), 'symbol').map((symbol) => symbol.text);
    for (const symbol of symbols) this.builder.guard(symbol);
    const known = new Set(symbols);
    for (const element of childrenOf(partOf(machine, 'transition_set'), 'fsa_trans')) {
      const [source, target] = ['from', 'to'].map((end) => stateOf(childOf(element, end) ?? element));
      const word = childOf(element, 'input')?.text.split(' ') ?? [''];
      if (word.every((symbol) => known.has(symbol))) this.addPath(source, word, target);
      else this.addTransition(element, source, childOf(element, 'input'), target);
    }
  }

  private declare(element: XmlElement, given: string | undefined, name: string | undefined): number {
    const id = given?.trim();
    if (id !== undefined && this.builder.find(id) < 0) return this.builder.state(id, name ?? `q${id}`);
    throw malformed(
      id === undefined ? 'a state has no id' : `two states have the id ${show(id)}`,
      element.line,
    );
  }

  private stateOf(parent: XmlElement, id: XmlElement | undefined): number {
    const state = id === undefined ? -1 : this.builder.find(id.text.trim());
    if (state >= 0) return state;
    throw malformed(
      id ? `no state has the id ${show(id.text)}` : `<${parent.name}> lacks a state`,
      parent.line,
    );
  }

  private addTransition(
    element: XmlElement,
    source: number,
    label: XmlElement | undefined,
    target: number,
  ): void {
    const line = (label ?? element).line;
    if (label === undefined) throw malformed('a transition has no label; epsilon is an empty <read/>', line);
    for (const text of this.labels.items(label.text, line, 'one word, as JFLAP reads it')) {
      const word =
        this.options.lists && text !== label.text && isEpsilon(text) ? [] : this.wordOf(text, line);
      if (word !== null) this.addPath(source, word, target);
    }
  }

  /** The symbols that a label reads in a row; null if it can never be taken. */
  private wordOf(text: string, line: number): AlphabetSymbol[] | null {
    // JFLAP takes the first and third characters after a bracket for the ends of a range, and ignores the rest.
    const bracket = text.indexOf('[');
    const isRange = bracket >= 0 && bracket + 3 < text.length;
    const [first, last] = [text.charCodeAt(bracket + 1), text.charCodeAt(bracket + 3)];
    const range = CodePointSet.fromRanges(isRange && first <= last ? [[first, last]] : []).difference(
      SURROGATES,
    );
    if (isRange && (/^\[.-.\]$/s.test(text) || readLooseClass(text)?.equals(range)) && range.size > 0)
      return [range];

    const plainly = isRange
      ? `the range ${range.toString()}, as JFLAP reads it`
      : 'one word, as JFLAP reads it';
    const set = this.labels.asClass(text, line, plainly);
    if (set !== null) return [set];
    if (isRange || /\p{L}{3}|['\\\s]./u.test(text) || isEpsilon(text))
      this.labels.doubt(text, line, `is read as ${plainly}`);
    if (isRange) return range.size > 0 ? [range] : null;
    checkNameCount(text.length);
    return Array.from(text);
  }

  private addPath(source: number, word: readonly AlphabetSymbol[], target: number): void {
    const { builder } = this;
    let state = source;
    for (const symbol of word.slice(0, -1)) {
      const next = builder.addState(`${shortenedName(builder.names[source], '')}.${builder.names.length}`);
      builder.addArc(state, symbol, next);
      state = next;
    }
    builder.addArc(state, word.at(-1) ?? '', target);
  }
}

export function readJflap(chunks: Chunks, options: ParseOptions): Automaton {
  // XML allows nothing before its declaration, but a blank line there leaves no doubt.
  const text = wholeText(chunks, LARGEST_MIB).replace(/^(\s+)(<\?xml[^>]*>)/, '$2$1');
  const root = readXml(text, ['id', 'name', 'type'], ['x', 'y']);
  if (root.name !== 'structure')
    throw malformed('this XML is not from JFLAP, whose root element is <structure>');
  return new JflapReader(options).read(root);
}
