// Timbuk's format for tree automata, as far as it holds automata of words: a constant marks a start, as in `x -> p`, and
// every other symbol has one argument, as in `a(p) -> q`.
import type { Automaton } from '../../automata/automaton.js';
import { show } from '../../support/errors.js';
import { checkHeap } from '../../support/heap.js';
import type { Chunks, ParseOptions } from '../options.js';
import { AutomatonBuilder } from '../shared/builder.js';
import { malformed, unsupported, warn } from '../shared/diagnostics.js';
import { forEachTextLine } from '../shared/lines.js';
import { Sections } from '../shared/sections.js';

const HEADING = /^(Ops|Automaton|States|Final\s+States|Transitions)(?:\s+|$)(?!\s*(?:->|\())/;
const RULE = /([^\s(),]+?)\s*(?:\(([^()]*)\))?\s*->\s*([^\s(),]+)\s*/y;

class TimbukReader {
  readonly builder = new AutomatonBuilder();
  readonly sections: Sections;
  /** The constants that mark starts, and the last line of one. */
  readonly constants = new Map<string, number>();
  private part = '';

  constructor(options: ParseOptions) {
    this.sections = new Sections(options);
  }

  readLine(whole: string, line: number): void {
    checkHeap(32 * whole.length, `line ${line}`);
    const [heading = '', part = this.part] = HEADING.exec(whole) ?? [];
    const text = whole.slice(heading.length);
    this.part = part;
    if (heading.startsWith('Automaton')) this.sections.begin(line);
    if (part === '') throw malformed(`the file must begin with Ops, not ${show(text)}`, line);
    const tokens = text.match(/\S+/g) ?? [];
    if (part === 'Ops') for (const token of tokens) this.declare(token, line);
    else if (part === 'Automaton' || !this.sections.isWanted) return;
    else if (part === 'Transitions') this.readRules(text, line);
    else {
      for (const state of tokens.map((token) => this.builder.state(token.replace(/:0$/, ''))))
        if (part !== 'States') this.builder.labels[state] = 1;
    }
  }

  private declare(token: string, line: number): void {
    const [, name, arity] = /^(.+):(\d+)$/.exec(token) ?? [];
    if (name === undefined) throw malformed(`a symbol is declared as name:arity, not ${show(token)}`, line);
    if (arity === '1') this.builder.guard(name);
  }

  private readRules(text: string, line: number): void {
    const { builder } = this;
    for (RULE.lastIndex = 0; RULE.lastIndex < text.length;) {
      const [, symbol, source = '', target] = RULE.exec(text) ?? [];
      if (symbol === undefined)
        throw malformed(`a transition is a(p) -> q, or x -> p for a start, not ${show(text)}`, line);
      if (source.includes(','))
        throw unsupported(
          `${show(symbol)} has several arguments, as in a tree automaton; nerode reads automata of words`,
          line,
        );
      if (source.trim() !== '') builder.addArc(builder.state(source.trim()), symbol, builder.state(target));
      else if (builder.find(symbol) >= 0) builder.addArc(builder.find(symbol), '', builder.state(target));
      else {
        this.constants.set(symbol, line);
        builder.starts.push(builder.state(target));
      }
    }
  }
}

export function readTimbuk(chunks: Chunks, options: ParseOptions): Automaton {
  const reader = new TimbukReader(options);
  forEachTextLine(chunks, (text, line) => /^\s*(#|$)/.test(text) || reader.readLine(text.trim(), line));
  reader.sections.end();
  const [, [second, line] = []] = reader.constants;
  if (second !== undefined)
    warn(options, `${show(second)} is a second constant; all are read as marks of a start`, line);
  if (reader.constants.size === 0 && options.start === undefined)
    warn(options, 'no constant marks a start, so no word is accepted');
  return reader.builder.finish(options, reader.builder.symbolGuards(true));
}
