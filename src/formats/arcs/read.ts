// A list of arcs, one a line. The start and the accepting states are marked as in a table, or stated beside the arcs.
import type { AlphabetSymbol } from '../../alphabet/alphabet.js';
import type { Automaton } from '../../automata/automaton.js';
import { runJob } from '../../engine/runtime/job.js';
import { type Field, TemplateScanner } from '../../engine/text/template.js';
import { show } from '../../support/errors.js';
import { checkHeap } from '../../support/heap.js';
import type { Chunks, ParseOptions } from '../options.js';
import { itemsOf, LabelReader } from '../shared/typed/arc-labels.js';
import { inside, isQuoted, isRule, membersOf, nameOf, withoutBold } from '../shared/typed/cells.js';
import { noSuchState } from '../shared/reading/chosen-states.js';
import { peek } from '../shared/chunks.js';
import { undecorated } from '../shared/typed/decoration.js';
import { malformed, unsupported, warn } from '../shared/diagnostics.js';
import { decode } from '../shared/encoding.js';
import { epsilonOfTyped } from '../shared/reading/epsilon.js';
import { blocksOfLines } from '../shared/lines.js';
import { headOf, isNoArc } from '../shared/typed/marks.js';
import { ScannedAutomaton } from '../shared/reading/scanned.js';
import {
  namesIn,
  type PlacedStatement,
  type Statement,
  statementsIn,
  statementsOf,
  warnIfTelling,
} from '../shared/typed/statements.js';
import { columnsOfHeader, columnsWithoutHeader, hasHeader, isRemark } from './detect.js';
import {
  cellsOf,
  type Columns,
  formulaIn,
  plainColumns,
  separatorOf,
  type Spelling,
  spellingIn,
} from './notation.js';

const SAMPLE_BYTES = 2 ** 16;
const LEFT_OUT = 3;
/** The spelling that an empty cell gets. No cell is a blank. */
const EMPTY_CELL = ' ';

/** A line that reads as a statement, and has as many cells as an arc: `start,0,1`, `Q=1,a,q` or `final: p, q, r`. */
interface Doubtful {
  readonly spelling: Spelling;
  readonly statements: readonly Statement[];
  readonly line: number;
}

class ArcsReader extends ScannedAutomaton {
  private readonly options: ParseOptions;
  private readonly sample: Uint8Array;
  private readonly statements: PlacedStatement[] = [];
  private readonly marked: number[] = [];
  /** The targets that are written as sets. One may be the name of a state, which only the end of the file can tell. */
  private readonly setArcs: { source: number; guard: number; text: string; line: number }[] = [];
  private readonly doubtful: Doubtful[] = [];
  private columns: Columns | null = null;
  private hasHeader = false;

  constructor(scanner: TemplateScanner, sample: Uint8Array, options: ParseOptions) {
    super(scanner);
    this.sample = sample;
    this.options = options;
  }

  /** `raw` begins at `start` of the current block. */
  readLine(raw: string, start: number, line: number): void {
    const pending = this.setArcs.length + this.statements.length + this.doubtful.length;
    checkHeap(32 * raw.length + 200 * pending, `line ${line}`);
    const text =
      this.columns === null || this.columns.separator === '|' ? undecorated(raw) : withoutBold(raw);
    if (!/[^\s,;|]/.test(text) || isRule(text) || this.takeHeader(text, line)) return;
    const statements = statementsIn(text);
    const formula = this.columns === null && !isRemark(text) ? formulaIn(text) : null;
    if (statements !== null && !(statements[0].isBare && formula !== null))
      this.readStatementOrRow(text, statements, line);
    else if (formula !== null) {
      this.addArc(formula, line);
      const fields = formula.map((field, role): Field => [role, field]);
      if (/^[^>→]*[-–—─=,][^>→]+[>→=]/.test(text)) this.show(raw, start, formula, fields);
    } else if (isRemark(text) || /\p{L}:\s*$/u.test(text)) warnIfTelling(text, line, this.options);
    else this.readRow(text, raw, start, line);
  }

  private takeHeader(text: string, line: number): boolean {
    const columns = this.columns === null && this.scanner.arcs.length === 0 ? columnsOfHeader(text) : null;
    if (columns === null) return false;
    this.columns = columns;
    this.hasHeader = true;
    cellsOf(text, columns.separator, line).forEach((heading, column) => {
      if (columns.order.includes(column) || (heading === '' && column > 0)) return;
      if (/^(output|weight|prob(ability)?|cost)$/i.test(heading) && !this.options.ignoreWeights)
        throw unsupported(
          `nerode does not model the column ${show(heading)}; to drop it, use \`ignoreWeights: true\``,
          line,
        );
      warn(
        this.options,
        `column ${column + 1}, ${show(heading)}, is no source, symbol or target, and is left out`,
        line,
      );
    });
    return true;
  }

  private addStatements(statements: readonly Statement[], line: number): void {
    for (const statement of statements) this.statements.push({ ...statement, line });
  }

  /** A row is never a statement, whatever its state is called. Where the cells leave a doubt, the other rows settle it. */
  private readStatementOrRow(text: string, statements: readonly Statement[], line: number): void {
    const { separator, order, width } = this.columns ?? plainColumns(separatorOf(text));
    const cells = cellsOf(text, separator, 0);
    if (cells.length < width || cells.slice(width).some((cell) => cell !== ''))
      return this.addStatements(statements, line);
    const spelling = spellingIn(cells, order);
    const [source, symbol, target] = spelling;
    const areNames = statements[0].isBare || (separator !== '' && !cells.some(statementsIn));
    const isRow = (areNames && (target !== '' || symbol === '')) || isQuoted(headOf(source).spelling);
    if (this.hasHeader && isRow) this.addArc(spelling, line);
    else this.doubtful.push({ spelling, statements, line });
  }

  /**
   * Settles a doubt once all other rows are read. `final,a,q` is an arc if `final` is a state, or `a` is a symbol or no
   * state; otherwise it lists accepting states. A line with `:` or `=` needs more: that its first cell is a state, as
   * `Q=1` may be, or that its second is a symbol and no state.
   */
  private isArc({ spelling: [source, symbol, target], statements: [{ role, isBare }] }: Doubtful): boolean {
    const { states, symbols } = this.scanner;
    const [isSymbol, isState] = [symbols, states].map((names) => names.find(symbol) >= 0);
    const isSource = states.find(source) >= 0;
    if (isBare) return target === '' ? isSymbol && (isSource || !isState) : isSource || isSymbol || !isState;
    return (isSource && /[:=]/.test(source)) || (isSymbol && !isState && role !== 'alphabet');
  }

  private readRow(text: string, raw: string, start: number, line: number): void {
    if (this.columns === null) {
      const separator = separatorOf(text);
      const [cells, head] = [cellsOf(text, separator, 0), new TextDecoder().decode(this.sample)];
      // A spreadsheet pads a title with empty cells.
      const isPadded = this.scanner.arcs.length === 0 && cells.includes('') && hasHeader(head);
      if (cells.length !== 3 || isPadded || /\p{L}{3} \p{L}{2,} \p{L}{3}/u.test(text)) {
        if (this.scanner.arcs.length > 0)
          throw malformed(`${show(text)} is no arc; write p,a,q or δ(p, a) = q or p -a-> q`, line);
        return warn(this.options, `${show(text)} is taken for a title`, line);
      }
      const inferred = columnsWithoutHeader(head, this.sample.length < SAMPLE_BYTES);
      if (inferred === null)
        warn(this.options, 'the columns are read as from, symbol, to; a header can give another order', line);
      this.columns = inferred ?? plainColumns(separator);
    }
    const { separator, order, width } = this.columns;
    const cells = cellsOf(text, separator, line);
    if (cells.slice(width).some((cell) => cell !== '') || order.some((column) => column >= cells.length))
      throw malformed(`this row has ${cells.length} cells, but an arc has ${width}`, line);
    const spelling = spellingIn(cells, order);
    this.addArc(spelling, line);
    this.show(
      raw,
      start,
      spelling,
      cells.map((cell, column) => [order.includes(column) ? order.indexOf(column) : LEFT_OUT, cell]),
    );
  }

  /** Only a line whose states are plain says for sure what stands between the fields. */
  private show(raw: string, start: number, [source, , target]: Spelling, fields: readonly Field[]): void {
    if (/^\*?\w+$/.test(source) && /^\*?\w+$/.test(target)) this.scanner.show(raw, start, fields);
  }

  private stateOf(cell: string, line: number): number {
    const { spelling, starts, accepts } = headOf(cell);
    const name = nameOf(spelling, line);
    if (name === '' || name.includes('\n')) throw malformed('a state needs a name, on one line', line);
    const state = this.scanner.states.numberOf(name);
    if (starts) this.starts.push(state);
    if (accepts) this.marked.push(state);
    return state;
  }

  private addArc([from, symbol, to]: Spelling, line: number): void {
    const source = this.stateOf(from, line);
    const hasTarget = !isNoArc(to) || /^\w+$/.test(to);
    if (!hasTarget && symbol === '') return;
    const guard = this.guardOf(symbol || EMPTY_CELL, line);
    if (!hasTarget) return;
    if (/^[{[]|^[^"]*,/.test(headOf(to).spelling)) this.setArcs.push({ source, guard, text: to, line });
    else this.scanner.arcs.add(source, guard, this.stateOf(to, line));
  }

  private readStatements(): void {
    const { states } = this.scanner;
    for (const one of this.doubtful) {
      if (this.isArc(one)) this.addArc(one.spelling, one.line);
      else this.addStatements(one.statements, one.line);
    }
    for (const { source, guard, text, line } of this.setArcs) {
      const { spelling } = headOf(text);
      for (const target of states.find(spelling) >= 0 || spelling !== text ? [text] : membersOf(inside(text)))
        this.scanner.arcs.add(source, guard, this.stateOf(target, line));
    }
    for (const role of ['states', 'start', 'accepting'] as const) {
      for (const { list, line } of statementsOf(role, this.statements)) {
        const [known, names] = [states.count, namesIn(list, (name) => states.find(name) >= 0, line)];
        const listed = this.statesOf(names);
        const unknown = names.find((_, index) => listed[index] >= known);
        if (role !== 'states' && unknown !== undefined && known > 0) throw noSuchState(unknown, role, line);
        if (role === 'start') for (const state of Array.from(listed)) this.starts.push(state);
        if (role === 'accepting') this.accepting.push(listed);
      }
    }
    for (const { list, line } of statementsOf('alphabet', this.statements))
      if (!/\.\.\.|…/.test(list))
        for (const name of namesIn(list, () => false, line)) this.guardOf(name, line);
    this.accepting.push(this.marked);
  }

  toAutomaton(): Automaton {
    const { options, spellings, scanner } = this;
    this.readStatements();
    if (scanner.states.count === 0) throw malformed('the file holds no arc');
    if (this.starts.length === 0 && options.start === undefined)
      throw malformed(
        `there is no start state; put -> before its name, add a line start: NAME, or name it with \`start: ${show(scanner.states.deferList()()[0])}\``,
      );
    const isEpsilon = epsilonOfTyped(
      itemsOf(
        spellings.map(({ text }) => text),
        options,
      ),
      options,
    );
    const labels = new LabelReader(options);
    const meanings = spellings.map(({ text, line }): AlphabetSymbol[] => {
      if (text === EMPTY_CELL) warn(options, 'an empty symbol is read as epsilon', line);
      if (text === EMPTY_CELL || /^".*"$/s.test(text)) return [nameOf(text.trim(), line)];
      return labels.symbolsOf(text, line, isEpsilon);
    });
    const automaton = this.finish(meanings, false, options);
    if (options.accepting === undefined && !automaton.labels.some((label) => label > 0))
      warn(
        options,
        'no state is marked with *, named in a line final: NAME, or given with `accepting`, so no word is accepted',
      );
    return automaton;
  }
}

export function readArcs(given: Chunks, options: ParseOptions): Automaton {
  const [sample, chunks] = peek(given, SAMPLE_BYTES);
  return runJob((job) => {
    const scanner = new TemplateScanner(job, true);
    const reader = new ArcsReader(scanner, sample, options);
    scanner.feed.read(
      blocksOfLines(chunks),
      () => scanner.scan(),
      (block, start, end, line) => reader.readLine(decode(block.subarray(start, end), line), start, line),
    );
    return reader.toAutomaton();
  });
}
