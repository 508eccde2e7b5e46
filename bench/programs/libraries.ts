// Real libraries, each with a job. Their texts are files that come with the installed packages.
import { readFileSync } from 'node:fs';
import { nameFrom } from '../inputs/texts.js';
import type { Random } from '../inputs/workloads.js';

export interface Program {
  /** A CommonJS module that exports the job: a function from the texts to the answers. */
  readonly code: string;
  readonly texts: (random: Random) => string[];
}

const files =
  (...paths: string[]) =>
  (): string[] =>
    paths.map((path) => readFileSync(`node_modules/${path}`, 'utf8'));

const generated =
  (count: number, make: (random: Random) => string) =>
  (random: Random): string[] =>
    Array.from({ length: count }, () => make(random));

const oneOf = (random: Random, ...choices: string[]): string => choices[random(choices.length)];
const version = (random: Random): string =>
  `${random(20)}.${random(30)}.${random(10)}${oneOf(random, '', '', `-beta.${random(9)}`)}`;

const scripts = files('marked/lib/marked.esm.js', 'picomatch/lib/parse.js');

export const PROGRAMS: Readonly<Record<string, Program>> = {
  marked: {
    code: `const { parse } = require('marked');
      module.exports = (texts) => texts.map((text) => parse(text));`,
    texts: files('commander/Readme.md', 'picomatch/README.md', 'semver/README.md', 'ajv/README.md'),
  },
  prism: {
    code: `const { highlight, languages } = require('prismjs');
      module.exports = (texts) => texts.map((text) => highlight(text, languages.js, 'js'));`,
    texts: scripts,
  },
  'highlight.js': {
    code: `const engine = require('highlight.js/lib/core');
      engine.registerLanguage('js', require('highlight.js/lib/languages/javascript'));
      module.exports = (texts) => texts.map((text) => engine.highlight(text, { language: 'js' }).value);`,
    texts: scripts,
  },
  picomatch: {
    code: `const matcherOf = require('picomatch');
      const globs = ['src/**', '**/*.{js,ts}', '*/[a-k]*/*', '**/*.spec.*', '!**/*.md'];
      module.exports = (paths) => globs.map((glob) => matcherOf(glob)).map((test) => paths.filter((path) => test(path)).length);`,
    texts: generated(
      20_000,
      (random) =>
        `${oneOf(random, 'src', 'lib', '.cache')}/${nameFrom(random)}/${nameFrom(random)}.${oneOf(random, 'js', 'ts', 'spec.ts', 'md')}`,
    ),
  },
  semver: {
    code: `const { satisfies, minVersion } = require('semver');
      module.exports = (ranges) => ranges.map((range) => [satisfies('10.2.3', range), String(minVersion(range))]);`,
    texts: generated(
      3000,
      (random) =>
        `${oneOf(random, '^', '~', '>= ', '')}${version(random)}${oneOf(random, '', ` || ${random(20)}.x`, ` <${version(random)}`)}`,
    ),
  },
};
