// The .ba format of RABIT and other checkers of inclusion: lines of start states, then arcs `symbol,source->target`, then
// lines of accepting states. It was made for Büchi automata and is much used for NFAs, and a file does not say which it is.
import type { Automaton } from '../../automata/automaton.js';
import { rowOf } from '../../automata/rows.js';
import { runJob } from '../../engine/runtime/job.js';
import { TemplateScanner } from '../../engine/text/template.js';
import { show } from '../../support/errors.js';
import { IntList } from '../../support/int-list.js';
import type { Chunks, ParseOptions } from '../options.js';
import { malformed, warn } from '../shared/diagnostics.js';
import { decode } from '../shared/encoding.js';
import { blocksOfLines } from '../shared/lines.js';
import { ScannedAutomaton } from '../shared/reading/scanned.js';
import { SOURCE, SYMBOL, TARGET } from '../shared/typed/marks.js';

/** `[p]` is the state p. A name of several parts, such as `[0 1][2]`, keeps its brackets. */
export const nameOfState = (text: string): string => text.replace(/^\[([^[\]]+)\]$/, '$1');

/** Whether it is all in brackets and no list such as `[p],[q]`, or else holds none of the marks of an arc. */
const isState = (text: string): boolean =>
  /^\[.*\]$|^[^,[\]]+$/s.test(text) && !/->|^\[[^[\]]*\]\s*,/.test(text);

class BaReader extends ScannedAutomaton {
  private readonly finals = new IntList();
  /** For each state that is first named on a line of its own, and not as `[p]`: the state, and then that line. */
  private readonly suspects = new IntList();

  /** `raw` begins at `start` of the current block. */
  readLine(raw: string, start: number, line: number): void {
    const { arcs, states } = this.scanner;
    const text = raw.trim();
    if (text === '') return;
    if (isState(text)) return this.readState(text, line);
    const [comma, arrow] = [text.indexOf(','), text.indexOf('->', text.indexOf(','))];
    const fields = [text.slice(0, comma), text.slice(comma + 1, arrow), text.slice(arrow + 2)];
    const [symbol, from, to] = fields.map((field) => field.trim());
    if (comma <= 0 || arrow < 0 || !isState(from) || !isState(to))
      throw malformed(`a line is a state, or an arc such as a,[0]->[1], not ${show(text)}`, line);
    const [source, target] = [from, to].map(nameOfState);
    arcs.add(states.numberOf(source), this.guardOf(symbol, line), states.numberOf(target));
    if (/^\w+$/.test(source) && /^\w+$/.test(target))
      this.scanner.show(raw, start, [
        [SYMBOL, symbol],
        [SOURCE, source],
        [TARGET, target],
      ]);
  }

  private readState(text: string, line: number): void {
    const { arcs, states } = this.scanner;
    const [name, known] = [nameOfState(text), states.count];
    const state = states.numberOf(name);
    (arcs.length === 0 ? this.starts : this.finals).push(state);
    if (state < known || name !== text) return;
    this.suspects.push(state);
    this.suspects.push(line);
  }

  /** Nearly any text passes for a state: a comment, a list such as `p q`, or what is left of an arc that was cut off. */
  private warnOfStray(automaton: Automaton, options: ParseOptions): void {
    const { storage, alphabet } = automaton;
    const pairs = this.suspects.view();
    for (let at = 0; at < pairs.length; at += 2) {
      const [state, line] = pairs.subarray(at);
      const [first, past] = rowOf(storage, alphabet.size, state);
      if (storage.targets.subarray(first, past).some((target) => target >= 0)) continue;
      // This reads all the arcs, so it is done once.
      if (!storage.targets.includes(state))
        warn(options, `${show(automaton.nameOf(state))} is read as one state, but is on no arc`, line);
      return;
    }
  }

  toAutomaton(options: ParseOptions): Automaton {
    const { starts, finals } = this;
    const { arcs, states } = this.scanner;
    if (states.count === 0) throw malformed('the file holds no state');
    // With no arc to part the two lists, only the first line is a start.
    if (arcs.length === 0) for (const state of starts.splice(1)) finals.push(state);
    // State 0 is then the source of the first arc.
    if (starts.length === 0) starts.push(0);
    this.accepting.push(
      finals.length > 0 ? finals.view() : new Int32Array(states.count).map((_, state) => state),
    );
    const meanings = this.spellings.map(({ text }) => [text]);
    const automaton = this.finish(meanings, false, options);
    if (automaton.arcCount > 0) this.warnOfStray(automaton, options);
    return automaton;
  }
}

export function readBa(chunks: Chunks, options: ParseOptions): Automaton {
  const automaton = runJob((job) => {
    const scanner = new TemplateScanner(job, false);
    const reader = new BaReader(scanner);
    scanner.feed.read(
      blocksOfLines(chunks),
      () => scanner.scan(),
      (block, start, end, line) => reader.readLine(decode(block.subarray(start, end), line), start, line),
    );
    return reader.toAutomaton(options);
  });
  warn(
    options,
    'this is read as an NFA of finite words; if it is meant as a Büchi automaton, no result holds for its infinite words',
  );
  return automaton;
}
