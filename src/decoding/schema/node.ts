// A value in a schema, with the way to it. Its getters check what they read, and every error names the path.
import { isIndex } from '../../support/checks.js';
import { type ErrorCode, NerodeError, show } from '../../support/errors.js';

export type Fields = Readonly<Record<string, unknown>>;

export const isFields = (value: unknown): value is Fields =>
  Object.prototype.toString.call(value) === '[object Object]';

/** A longer path loses its middle in a message. */
const LONGEST_PATH = 200;

export class SchemaNode {
  readonly value: unknown;
  readonly parent: SchemaNode | null;
  readonly key: string;
  /** Set by `only`. */
  private part: { readonly whole: SchemaNode; readonly keys: ReadonlySet<string> } | undefined;

  constructor(value: unknown, parent: SchemaNode | null = null, key = '') {
    this.value = value;
    this.parent = parent;
    this.key = key;
  }

  /** The nodes from the root to this one. */
  get trail(): SchemaNode[] {
    const trail: SchemaNode[] = [this];
    for (let node = this.parent; node !== null; node = node.parent) trail.push(node);
    return trail.reverse();
  }

  /** "at" and a JSON Pointer, to put before a message. */
  get title(): string {
    const path = this.trail.map(({ key }) => key.replaceAll('~', '~0').replaceAll('/', '~1')).join('/');
    const half = LONGEST_PATH / 2;
    return `at #${path.length > LONGEST_PATH ? `${path.slice(0, half)}…${path.slice(-half)}` : path}`;
  }

  error(code: ErrorCode, message: string): NerodeError {
    return new NerodeError(code, `${this.title}: ${message}`);
  }

  malformed(wanted: string): NerodeError {
    return this.error('INVALID_ARGUMENT', `expected ${wanted}, not ${show(this.value)}`);
  }

  /** The member of an object or an array, if it has one. */
  at(key: string): SchemaNode | undefined {
    const { value } = this;
    if (typeof value !== 'object' || value === null || !Object.hasOwn(value, key)) return undefined;
    const member = (value as Fields)[key];
    if (member === undefined || this.part?.keys.has(key) === false) return undefined;
    return new SchemaNode(member, this.part?.whole ?? this, key);
  }

  /** This object with only some of its members, which keep their places in the whole. */
  only(keys: readonly string[]): SchemaNode {
    const node = new SchemaNode(this.value, this.parent, this.key);
    node.part = { whole: this, keys: new Set(keys) };
    return node;
  }

  members(): SchemaNode[] {
    if (!isFields(this.value)) throw this.malformed('an object');
    return Object.keys(this.value)
      .map((key) => this.at(key))
      .filter((member) => member !== undefined);
  }

  items(): SchemaNode[] {
    if (!Array.isArray(this.value)) throw this.malformed('a list');
    return Array.from(this.value, (item, index) => new SchemaNode(item, this, String(index)));
  }

  text(): string {
    if (typeof this.value !== 'string') throw this.malformed('a string');
    return this.value;
  }

  flag(): boolean {
    if (typeof this.value !== 'boolean') throw this.malformed('true or false');
    return this.value;
  }

  number(): number {
    if (typeof this.value !== 'number' || !Number.isFinite(this.value)) throw this.malformed('a number');
    return this.value;
  }

  count(): number {
    if (!isIndex(this.value, Infinity)) throw this.malformed('a whole number that is not negative');
    return this.value;
  }
}
