// nerode's JSON. The long arrays of integers go straight between bytes and typed arrays; JSON.parse and
// JSON.stringify see only the other members.
import type { Automaton } from '../../automata/automaton.js';
import { show } from '../../support/errors.js';
import { IntList } from '../../support/int-list.js';
import { checkLimit } from '../../support/limits.js';
import type { Chunks, ParseOptions } from '../options.js';
import { checkNameCount } from '../shared/reading/builder.js';
import { ByteWriter } from '../shared/byte-writer.js';
import { malformed, problem } from '../shared/diagnostics.js';
import { decode, LF } from '../shared/encoding.js';
import { checkKeysDiffer, readDefinition } from './definition.js';
import { automatonOf, checkJsonSize, checkVersion, type Fields, headerOf, LONGEST_MEMBER } from './header.js';

const ARRAYS = ['labels', 'sources', 'symbols', 'targets'] as const;
const MEMBERS = new Set<string>([
  ...ARRAYS,
  'format',
  'version',
  'type',
  'start',
  'starts',
  'kind',
  'alphabet',
  'labelNames',
  'stateNames',
]);
const DEEPEST_NESTING = 8;
const INTEGERS_PER_LINE = 32;
const END = -1;
const [QUOTE, BACKSLASH, COMMA, COLON, MINUS, ZERO] = Array.from('"\\,:-0', (mark) => mark.charCodeAt(0));
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = Array.from('[]{}', (mark) => mark.charCodeAt(0));

class JsonReader {
  line = 1;
  /** The byte that comes next, or END. */
  private byte = 0;
  private chunk: Uint8Array = new Uint8Array(0);
  private at = 0;
  private readonly chunks: Iterator<Uint8Array, unknown>;

  constructor(chunks: Chunks) {
    this.chunks = chunks[Symbol.iterator]();
    this.advance();
  }

  /** The members of the object that is the whole text. */
  readObject(): Fields {
    const fields = new Map<string, unknown>();
    this.expect(OPEN_OBJECT, 'an object');
    do {
      const key = this.peek() === QUOTE ? String(this.readValue()) : this.fail('the name of a member');
      checkNameCount(fields.size + 1);
      if (fields.has(key)) throw malformed(`the member ${show(key)} occurs twice`, this.line);
      this.expect(COLON, '":"');
      const isLong = ARRAYS.some((name) => name === key) && this.skip(OPEN_ARRAY);
      fields.set(key, isLong ? this.readIntegers(key) : this.readValue());
    } while (this.skip(COMMA));
    this.expect(CLOSE_OBJECT, '"," or "}"');
    if (this.peek() !== END) this.fail('the end of the text');
    return Object.fromEntries(fields);
  }

  private readIntegers(key: string): Int32Array {
    const list = new IntList();
    if (this.skip(CLOSE_ARRAY)) return list.view();
    do {
      const sign = this.skip(MINUS) ? -1 : 1;
      let [value, digits] = [0, 0];
      for (; this.byte >= ZERO && this.byte <= ZERO + 9; this.advance(), digits++)
        value = 10 * value + this.byte - ZERO;
      if (digits === 0 || value >= 2 ** 31) this.fail(`a 32-bit integer as ${key}[${list.length}]`);
      checkLimit('arcs', list.length + 1);
      list.push(sign * value);
    } while (this.skip(COMMA));
    this.expect(CLOSE_ARRAY, `"," or "]" after the integer ${key}[${list.length - 1}]`);
    return list.view();
  }

  /** Finds where a value ends, and leaves the rest to JSON.parse. */
  private readValue(): unknown {
    this.peek();
    const { line } = this;
    const bytes = new ByteWriter();
    for (let depth = 0, length = 0, inString = false, escaped = false; this.byte !== END; this.advance()) {
      const { byte } = this;
      const closes = byte === CLOSE_ARRAY || byte === CLOSE_OBJECT;
      if (inString) {
        inString = escaped || byte !== QUOTE;
        escaped = !escaped && byte === BACKSLASH;
      } else if (depth === 0 && (closes || byte === COMMA || byte === COLON)) break;
      else if (byte === QUOTE) inString = true;
      else if (closes) depth--;
      else if (byte === OPEN_ARRAY || byte === OPEN_OBJECT) depth++;
      if (depth > DEEPEST_NESTING)
        throw malformed('the value nests deeper than any part of an automaton', line);
      if (++length > LONGEST_MEMBER) throw problem('LIMIT', 'the value is longer than 256 MiB', line);
      bytes.byte(byte);
    }
    const text = decode(bytes.take(), line);
    checkJsonSize(text);
    let value: unknown;
    try {
      value = JSON.parse(text);
    } catch {
      throw malformed(
        this.byte === END ? 'the text ends within a value' : `${show(text.trim())} is not JSON`,
        line,
      );
    }
    if (text.startsWith('{')) checkKeysDiffer(text, line);
    return value;
  }

  private advance(): void {
    if (this.byte === LF) this.line++;
    this.byte = this.at < this.chunk.length ? this.chunk[this.at++] : this.refill();
  }

  private refill(): number {
    for (let next = this.chunks.next(); !next.done; next = this.chunks.next()) {
      [this.chunk, this.at] = [next.value, 1];
      if (this.chunk.length > 0) return this.chunk[0];
    }
    return END;
  }

  /** The next byte that is not white space. */
  private peek(): number {
    while (this.byte === 32 || this.byte === LF || this.byte === 9) this.advance();
    return this.byte;
  }

  private skip(byte: number): boolean {
    if (this.peek() !== byte) return false;
    this.advance();
    return true;
  }

  private expect(byte: number, what: string): void {
    if (!this.skip(byte)) this.fail(what);
  }

  private fail(what: string): never {
    const found = this.byte === END ? 'the text ends' : `found ${show(String.fromCharCode(this.byte))}`;
    throw malformed(`expected ${what}, but ${found}`, this.line);
  }
}

export function readJson(chunks: Chunks, options: ParseOptions): Automaton {
  const fields = new JsonReader(chunks).readObject();
  if (fields.format === undefined && fields.transitions !== undefined) return readDefinition(fields, options);
  const unknown = fields.version === 1 ? Object.keys(fields).find((key) => !MEMBERS.has(key)) : undefined;
  if (unknown !== undefined) throw malformed(`${show(unknown)} is not a member of this format`);
  checkVersion(fields);
  return automatonOf(fields);
}

export function* writeJson(automaton: Automaton): Chunks {
  const out = new ByteWriter();
  const members = Object.entries(headerOf(automaton)).map(
    ([key, value]) => `  "${key}": ${JSON.stringify(value)}`,
  );
  out.text(`{\n${members.join(',\n')}`);
  const arcs = automaton.toArcs();
  for (const key of ARRAYS) {
    const values = arcs[key];
    out.text(`,\n  "${key}": [`);
    for (let index = 0; index < values.length; index++) {
      if (index > 0) out.byte(COMMA);
      if (index > 0 && index % INTEGERS_PER_LINE === 0) out.byte(LF);
      out.integer(values[index]);
      if (out.isFull) yield out.take();
    }
    out.byte(CLOSE_ARRAY);
  }
  out.text('\n}\n');
  yield out.take();
}
