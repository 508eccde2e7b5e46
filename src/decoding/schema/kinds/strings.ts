// Strings: a range of lengths, patterns to match or not to match, and lists of what is allowed or barred.
import type { Dfa } from '../../../automata/dfa.js';
import { complement, intersect } from '../../../operations/boolean.js';
import { minimize } from '../../../operations/minimize.js';
import { isEmpty } from '../../../operations/words/paths.js';
import { type Compiler, compileRegex, compilerFor } from '../../../regex/compile.js';
import { NerodeError } from '../../../support/errors.js';
import type { LimitOptions } from '../../../operations/options.js';
import { FORMATS, UNENFORCED_FORMATS } from './formats.js';
import { writeFreeString } from '../write/free-values.js';
import { BYTES_PER_ITEM, type SchemaBudget } from '../budget.js';
import type { SchemaNode } from '../node.js';
import { writeQuoted } from '../write/quoting.js';
import { type Condition, type Logic, merged, type Shape, Unknown, type Writer } from '../shape.js';

/** Which strings count as passing a test on which validators differ. */
export type Certainty = 'certain' | 'possible';

/** A pattern or a format. Its DFAs cover all of Unicode. */
type Test = (certainty: Certainty) => Dfa;

/** A test that compiles each DFA when it is first needed. */
function lazily(compile: Test): Test {
  const known: { [Key in Certainty]?: Dfa } = {};
  return (certainty) => (known[certainty] ??= compile(certainty));
}

/** By compilation, the negation of each test. */
const negations = new WeakMap<SchemaBudget, Map<Test, Test>>();

function negationOf(test: Test, budget: SchemaBudget): Test {
  const known = negations.get(budget) ?? new Map<Test, Test>();
  const negation =
    known.get(test) ??
    lazily((certainty) => {
      const dfa = test(certainty === 'certain' ? 'possible' : 'certain');
      return budget.construct((limits) => complement(dfa, limits));
    });
  negations.set(budget, known.set(test, negation).set(negation, test));
  return negation;
}

const FORMAT_TESTS = new Map(
  Array.from(FORMATS, ([name, format]) => [
    name,
    lazily((certainty) => compileRegex(format[certainty] ?? format.certain, { flags: 'u' })),
  ]),
);

/** Without the `u` flag, `\p{L}`, `\u{…}`, `\Z` and `[[:alpha:]]` would be read as plain letters. */
const wouldBeMisread = (source: string): boolean =>
  /\\(?:u\{|(?![bBcdDfknrsStuvwWx])[a-zA-Z])|\[:\w+:\]/.test(source.replaceAll('\\\\', ''));

/** The drafts ask for the `u` flag. A pattern that it forbids, as it does `\_`, was written for an engine without it. */
function compilerOf(source: string, limits: LimitOptions): Compiler {
  const options = { ...limits, match: 'search' } as const;
  try {
    return compilerFor(source, { ...options, flags: 'u' });
  } catch (error) {
    if (!(error instanceof NerodeError && error.code === 'PARSE') || wouldBeMisread(source)) throw error;
    return compilerFor(source, options);
  }
}

/** Compiles each pattern of a schema once. */
export class Patterns {
  private readonly budget: SchemaBudget;
  private readonly tests = new Map<string, Test>();

  constructor(budget: SchemaBudget) {
    this.budget = budget;
  }

  testOf(source: string, node: SchemaNode): Test {
    let dfa: Dfa | undefined;
    const test = this.tests.get(source) ?? (() => (dfa ??= this.compile(source, node)));
    this.tests.set(source, test);
    return test;
  }

  /** A small DFA may take much work, so the work counts too. */
  private compile(source: string, node: SchemaNode): Dfa {
    let bytesUsed = 0;
    const make = (limits: LimitOptions): Dfa => {
      const compiler = compilerOf(source, limits);
      const dfa = compiler.toDfa();
      bytesUsed = compiler.bytesUsed;
      return dfa;
    };
    const dfa = this.budget.construct(make, node.title);
    this.budget.spendOnWork(bytesUsed);
    return dfa;
  }
}

const hasLoneSurrogate = (text: string): boolean => /\p{Cs}/u.test(text);

export class StringShape implements Shape {
  readonly min: number = 0;
  readonly max: number = Infinity;
  readonly tests: readonly Test[] = [];
  /** Null allows any. */
  readonly allowed: readonly string[] | null = null;
  readonly barred: ReadonlySet<string> = new Set();

  constructor(fields: Partial<StringShape> = {}) {
    Object.assign(this, fields);
  }

  /** An automaton reads no lone surrogate, so it cannot tell whether a text with one passes. */
  has(text: string, certainty: Certainty): boolean {
    const length = this.min > 0 || this.max < Infinity ? Array.from(text).length : 0;
    return (
      length >= this.min &&
      length <= this.max &&
      !this.barred.has(text) &&
      this.allowed?.includes(text) !== false &&
      this.tests.every((test) =>
        hasLoneSurrogate(text) ? certainty === 'possible' : test(certainty).accepts(text),
      )
    );
  }

  meet(other: StringShape, logic: Logic): StringShape | null {
    const [min, max] = [Math.max(this.min, other.min), Math.min(this.max, other.max)];
    if (min > max) return null;
    const barred = other.barred.size === 0 ? this.barred : new Set([...this.barred, ...other.barred]);
    const unlisted = new StringShape({
      min,
      max,
      tests: merged(this.tests, other.tests, logic),
      barred,
    });
    const [listed, alsoListed] = [
      this.allowed ?? other.allowed,
      this.allowed && other.allowed && new Set(other.allowed),
    ];
    logic.budget.spend(BYTES_PER_ITEM * (barred.size + (listed?.length ?? 0) + (alsoListed?.size ?? 0)));
    if (listed === null) return unlisted;
    logic.budget.spendOnWork(BYTES_PER_ITEM * listed.length * unlisted.tests.length);
    const allowed = listed.filter(
      (text) => alsoListed?.has(text) !== false && unlisted.has(text, 'possible'),
    );
    return allowed.length === 0 ? null : new StringShape({ tests: unlisted.tests, allowed });
  }

  complement({ budget }: Logic): StringShape[] {
    const { min, max, allowed, barred } = this;
    return [
      ...(min > 0 ? [{ max: min - 1 }] : []),
      ...(max < Infinity ? [{ min: max + 1 }] : []),
      ...this.tests.map((test) => ({ tests: [negationOf(test, budget)] })),
      ...(allowed !== null ? [{ barred: new Set(allowed) }] : []),
      ...(barred.size > 0 ? [{ allowed: [...barred] }] : []),
    ].map((fields) => new StringShape(fields));
  }

  /** The strings that certainly pass all tests; null if there is no test. */
  language(budget: SchemaBudget): Dfa | null {
    if (this.tests.length === 0) return null;
    return this.tests
      .map((test) => test('certain'))
      .reduce((a, b) => {
        const product = budget.construct((limits) => intersect(a, b, limits));
        return minimize(product, { complete: false });
      });
  }

  write({ builder, logic: { budget } }: Writer, from: number, to: number): void {
    const { min, max, tests, allowed, barred } = this;
    if (allowed !== null) {
      const unlisted = new StringShape({ min, max, tests, barred });
      for (const text of allowed)
        if (unlisted.has(text, 'certain')) builder.text(from, JSON.stringify(text), to);
      return;
    }
    if (min === 0 && max === Infinity && tests.length + barred.size === 0)
      return writeFreeString(builder, from, to);
    // Each count takes a state, unless a pattern ends the string sooner.
    if (tests.length === 0) budget.checkStates(max < Infinity ? max : min);
    writeQuoted(builder, from, { language: this.language(budget), min, max, barred: [...barred] }, to);
  }
}

/** Whether a string meets a condition. */
export function holdsOf(text: string, condition: Condition, certainty: Certainty, logic: Logic): boolean {
  const shapes = logic.valuesOf(condition).string;
  return (
    shapes?.some((shape) =>
      shape instanceof StringShape ? shape.has(text, certainty) : certainty === 'possible',
    ) ?? true
  );
}

/** Whether the tests of a condition leave no string to write. */
export function leavesNoString(condition: Condition, logic: Logic): boolean {
  const isVoid = (shape: Shape): boolean => {
    const language = shape instanceof StringShape ? shape.language(logic.budget) : null;
    return language !== null && isEmpty(language);
  };
  return logic.valuesOf(condition).string?.every(isVoid) ?? false;
}

/** What the keywords of a schema ask of a string, if anything. */
export function readString(schema: SchemaNode, patterns: Patterns): Shape | undefined {
  const [min, max] = [schema.at('minLength')?.count() ?? 0, schema.at('maxLength')?.count() ?? Infinity];
  const [pattern, format] = [schema.at('pattern'), schema.at('format')];
  const tests = [
    pattern && patterns.testOf(pattern.text(), pattern),
    format && FORMAT_TESTS.get(format.text()),
  ].filter((test) => test !== undefined);
  const shape =
    min > 0 || max < Infinity || tests.length > 0 ? new StringShape({ min, max, tests }) : undefined;
  if (format === undefined || !UNENFORCED_FORMATS.includes(format.text())) return shape;
  return new Unknown(shape, format.error('UNSUPPORTED', `the format "${format.text()}" cannot be enforced`));
}
