// The way from a JSON Schema to an automaton: read it into a condition, bring that into shapes, and write their texts.
import type { Automaton } from '../../automata/automaton.js';
import type { Dfa } from '../../automata/dfa.js';
import { subsetCounterexample } from '../../operations/comparing/compare.js';
import { checkLimitOptions, type LimitOptions } from '../../operations/options.js';
import { isEmpty } from '../../operations/words/paths.js';
import { compileRegex } from '../../regex/compile.js';
import { isIndex } from '../../support/checks.js';
import { invalidArgument, show } from '../../support/errors.js';
import { isRegExp } from '../../support/realms.js';
import { Normalizer } from './logic.js';
import { SchemaBudget } from './budget.js';
import { SchemaNode } from './node.js';
import { SchemaReader } from './read/read.js';
import { DEFAULT_DEPTH, TextWriter } from './write/writer.js';

/** The options of `compileJsonSchema`. By default it stops at 1,048,576 states or 512 MiB. */
export interface JsonSchemaOptions extends LimitOptions {
  /** How often a schema may recur within itself, and how deep a value without constraints may nest. The default is 3. */
  readonly maxDepth?: number | undefined;
  /** A pattern for what stands between any two tokens. By default that is nothing, or one space after `:` and `,`. */
  readonly whitespace?: RegExp | string | undefined;
}

function compileWhitespace(pattern: RegExp | string, budget: SchemaBudget): Dfa {
  if (typeof pattern !== 'string' && !isRegExp(pattern))
    throw invalidArgument(`whitespace must be a RegExp or its source, not ${show(pattern)}`);
  const dfa = budget.construct((limits) => compileRegex(pattern, limits), 'whitespace');
  const other = subsetCounterexample(dfa, compileRegex('[ \t\n\r]*'));
  if (other !== null)
    throw invalidArgument(
      `whitespace matches ${show(other.join(''))}, but JSON allows only spaces, tabs and line ends`,
    );
  if (isEmpty(dfa)) throw invalidArgument('whitespace matches no text, not even the empty one');
  return dfa;
}

/**
 * An automaton of JSON texts, all of which are valid under the schema. It accepts the valid values as `JSON.stringify` prints
 * them, with the declared properties first and in the schema's order. A keyword that it cannot enforce is UNSUPPORTED.
 */
export function compileJsonSchema(schema: object | boolean, options: JsonSchemaOptions = {}): Automaton {
  checkLimitOptions(options, ['maxDepth', 'whitespace']);
  const { maxDepth = DEFAULT_DEPTH, whitespace } = options;
  if (!isIndex(maxDepth, Infinity))
    throw invalidArgument(`maxDepth must be a whole number from 0 on, not ${show(maxDepth)}`);
  const root = new SchemaNode(schema);
  const logic = new Normalizer(new SchemaBudget(root, options));
  const writer = new TextWriter(
    logic,
    maxDepth,
    whitespace === undefined ? undefined : compileWhitespace(whitespace, logic.budget),
  );
  const { builder } = writer;
  writer.value(builder.start, new SchemaReader(root, logic).read(root), builder.end);
  return builder.toNfa();
}
