import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { ROOT, run } from '../helpers/environment.js';

/** Programs depend on these. Names may be added, but none may go. */
const EXPORTS = {
  nerode: `Alphabet CodePointSet Dfa NerodeError Nfa bisimilar complement complete concat countWords counterexample
    determinize difference equivalent intersect isEmpty isFinite isSubset leftQuotient mapLabels mapSymbols minimize
    minimizeWithMap product randomWord reduce reduceWithMap reverse rightQuotient separatingWord shortestWord star
    statesEquivalent subsetCounterexample trim union words xor`,
  'nerode/async': 'determinize equivalent minimize',
  'nerode/decoding': 'Vocabulary applyMask compileGuide compileJsonSchema',
  'nerode/dictionary': 'Dictionary',
  'nerode/eslint': 'meta rules configs',
  'nerode/formats': 'draw parse serialize serializeChunks writeSymbolTable',
  'nerode/lexer': 'compileLexer findOverlaps findPriorityDifference',
  'nerode/match': 'LinearRegExp RegExpSet',
  'nerode/moo': '__esModule compile default error fallback keywords states',
  'nerode/reference': `Backtracker bisimilar concat counterexample determinize equivalent isEmpty isFinite isSubset leftQuotient
    mapLabels mapSymbols minimize minimizeWithMap product reduce reduceWithMap reverse rightQuotient
    separatingWord shortestWord star statesEquivalent subsetCounterexample`,
  'nerode/regex': 'compileRegex compileRegexNfa findSlowInput toRegex toUtf8',
  'nerode/theory': `certify checkCertificate derivative distinguishingTable forwardClosure isomorphic morphism nerodeClasses
    pump quotient refinementRounds separatingSuffix stateClasses stateLowerBound syntacticMonoid transitionMonoid wordsEquivalent`,
};

const read = (...path) => readFileSync(join(ROOT, ...path), 'utf8');

describe.each(Object.keys(EXPORTS))('%s', (entry) => {
  test('exports its names, also through require', () => {
    const { stdout } = run(process.execPath, ['-p', `Object.keys(require('${entry}')).join(' ')`], {
      cwd: ROOT,
    });
    expect(stdout.trim().split(' ')).toEqual(EXPORTS[entry].split(/\s+/));
  });

  test('has a doc comment on every export', () => {
    const index = join(entry.replace('nerode', 'dist'), 'index.d.ts');
    const undocumented = Array.from(
      read(index).matchAll(/^export (?:type )?\{(.*)\} from '(.*)\.js'|^export declare function (\w+)/gm),
    ).flatMap(([, list, file, own]) => {
      const text = read(own ? index : join(dirname(index), `${file}.d.ts`));
      const names = own ? [own] : list.replaceAll('type ', '').match(/\w+/g);
      return names.filter((name) => !new RegExp(`\\*/\\nexport (declare )?\\w+ ${name}\\b`).test(text));
    });
    expect(undocumented).toEqual([]);
  });
});

test('the core, WebAssembly included, is two small files that load no parser', () => {
  const importsOf = (text) =>
    Array.from(text.matchAll(/^(?:import|export) .*from ["'](.*)["'];$/gm), ([, path]) => path);
  const [core, base] = ['core', 'base'].map((name) => read(`dist/shared/${name}.js`));
  expect([read('dist/index.js'), core, base].map(importsOf)).toEqual([
    ['./shared/core.js', './shared/base.js'],
    ['./base.js'],
    [],
  ]);
  expect(gzipSync(core + base).length).toBeLessThan(120_000);
});
