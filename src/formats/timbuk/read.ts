// Timbuk's format for tree automata, as libvata reads it, and as far as it holds automata of words: a constant marks a
// start, as in `x -> p`, and every other symbol has one argument, as in `a(p) -> q`.
import type { Automaton } from '../../automata/automaton.js';
import { runJob } from '../../engine/runtime/job.js';
import { TemplateScanner } from '../../engine/text/template.js';
import { show } from '../../support/errors.js';
import { checkHeap } from '../../support/heap.js';
import type { Chunks, ParseOptions } from '../options.js';
import { malformed, unsupported, warn } from '../shared/diagnostics.js';
import { decode } from '../shared/encoding.js';
import { blocksOfLines } from '../shared/lines.js';
import { SOURCE, SYMBOL, TARGET } from '../shared/typed/marks.js';
import { ScannedAutomaton } from '../shared/reading/scanned.js';
import { Sections } from '../shared/reading/sections.js';

const HEADING = /^(Ops|Automaton|States|Final\s+[Ss]tates|Transitions)(?:\s+|$)(?!\s*(?:->|\())/;
/** Where a heading follows other text on its line. */
const LATER_HEADING = /(?<!Final|\s)\s+(?=(?:Automaton|States|Final\s+[Ss]tates|Transitions)(?:\s|$))/;
const RULE = /([^\s()]+?)\s*(?:\(([^()]*)\))?\s*->\s*(\S+)\s*/y;
/** No symbol is a blank. */
const EPSILON_SPELLING = ' ';

class TimbukReader extends ScannedAutomaton {
  readonly sections: Sections;
  /** The constants that mark starts, and the last line of one. */
  readonly constants = new Map<string, number>();
  private readonly options: ParseOptions;
  private readonly declared = new Set<string>();
  private part = '';
  private hasBegun = false;

  constructor(scanner: TemplateScanner, options: ParseOptions) {
    super(scanner);
    this.options = options;
    this.sections = new Sections(options);
  }

  get isInRules(): boolean {
    return this.part === 'Transitions' && this.sections.isWanted;
  }

  /** `raw` begins at `start` of the current block. */
  readLine(raw: string, start: number, line: number): void {
    const whole = raw.trim();
    // The format has no comments, and `#` is a symbol in many files. So only what cannot be a rule is taken for one.
    if (whole === '' || (whole.startsWith('#') && !(this.isInRules && /^\S+?\s*(\(.*\))?\s*->/.test(whole))))
      return;
    const hasHeadings = (HEADING.exec(whole)?.[1] ?? this.part) !== 'Transitions';
    for (const piece of hasHeadings ? whole.split(LATER_HEADING) : [whole])
      this.readPiece(piece, raw, start, line);
  }

  /** `whole` is the part of the line `raw` up to its next heading. */
  private readPiece(whole: string, raw: string, start: number, line: number): void {
    const [heading = '', part = this.part] = HEADING.exec(whole) ?? [];
    const text = whole.slice(heading.length);
    this.part = part;
    if (part === '') throw malformed(`the file must begin with Ops or Automaton, not ${show(text)}`, line);
    if (heading.startsWith('Automaton') || (!this.hasBegun && part !== 'Ops')) this.sections.begin(line);
    this.hasBegun ||= part !== 'Ops';
    if (part === 'Ops') for (const token of this.tokensOf(text, line)) this.declare(token, line);
    else if (part === 'Automaton' || !this.sections.isWanted) return;
    else if (part === 'Transitions') this.readRules(text, raw, start, line);
    else {
      const states =
        (text.includes(',') ? null : this.scanner.states.numbersOfWords(text)) ??
        this.statesOf(this.tokensOf(text, line).map((token) => token.replace(/:\d+$/, '')));
      if (part !== 'States') this.accepting.push(states);
    }
  }

  private tokensOf(text: string, line: number): string[] {
    checkHeap(32 * text.length, `line ${line}`);
    return text.match(/\S+/g) ?? [];
  }

  private declare(token: string, line: number): void {
    const [, name = token, arity] = /^(.+):(\d+)$/.exec(token) ?? [];
    if (arity === '1') this.guardOf(name, line);
    this.declared.add(name);
  }

  private readRules(text: string, raw: string, start: number, line: number): void {
    const { arcs, states } = this.scanner;
    for (RULE.lastIndex = 0; RULE.lastIndex < text.length;) {
      const [rule, symbol, argument, target] = RULE.exec(text) ?? [];
      const source = argument?.trim() ?? '';
      if (symbol === undefined)
        throw malformed(`a transition is a(p) -> q, or x -> p for a start, not ${show(text)}`, line);
      if (source.includes(','))
        throw unsupported(
          `${show(symbol)} has several arguments, as in a tree automaton; nerode reads automata of words`,
          line,
        );
      if (source !== '') {
        arcs.add(states.numberOf(source), this.guardOf(symbol, line), states.numberOf(target));
        if (rule === raw.trim())
          this.scanner.show(raw, start, [
            [SYMBOL, symbol],
            [SOURCE, source],
            [TARGET, target],
          ]);
      } else if (argument === undefined && this.isEpsilonSource(symbol, line)) {
        arcs.add(states.numberOf(symbol), this.guardOf(EPSILON_SPELLING, line), states.numberOf(target));
      } else {
        this.constants.set(symbol, line);
        this.starts.push(states.numberOf(target));
      }
    }
  }

  /** Timbuk itself reads `p -> q` as an epsilon arc, if p is a state that Ops does not declare. */
  private isEpsilonSource(name: string, line: number): boolean {
    if (this.declared.has(name) || this.scanner.states.find(name) < 0) return false;
    if (!this.spellings.some(({ text }) => text === EPSILON_SPELLING))
      warn(
        this.options,
        `this is read as an epsilon arc; if ${show(name)} marks a start, as libvata would have it, declare it in Ops`,
        line,
      );
    return true;
  }
}

export function readTimbuk(chunks: Chunks, options: ParseOptions): Automaton {
  return runJob((job) => {
    const scanner = new TemplateScanner(job, false);
    const reader = new TimbukReader(scanner, options);
    scanner.feed.read(
      blocksOfLines(chunks),
      () => (reader.isInRules ? scanner.scan() : undefined),
      (block, start, end, line) => reader.readLine(decode(block.subarray(start, end), line), start, line),
    );
    reader.sections.end();
    const [, [second, line] = []] = reader.constants;
    if (second !== undefined)
      warn(options, `${show(second)} is a second constant; all are read as marks of a start`, line);
    if (reader.constants.size === 0 && options.start === undefined)
      warn(options, 'no constant marks a start, so no word is accepted');
    return reader.finish(
      reader.spellings.map(({ text }) => [text.trim()]),
      true,
      options,
    );
  });
}
