// Searches of the kinds that programs run, each on a generated text.
import {
  accessText,
  csvText,
  fieldText,
  htmlText,
  jsonText,
  kotlinText,
  logText,
  nameFrom,
} from './texts.js';
import { type Random, randomSource } from './workloads.js';

export type Method = 'test' | 'exec' | 'matchAll' | 'replace' | 'split';

export interface Search {
  /** With a list, the question is which of them match. */
  readonly pattern: RegExp | readonly RegExp[];
  readonly method: Method;
  readonly generate: (length: number, random: Random) => string;
  /** Whether each line is a text of its own. */
  readonly byLine: boolean;
  readonly replacement?: string | undefined;
}

const on =
  (byLine: boolean) =>
  (
    generate: Search['generate'],
    method: Method,
    pattern: Search['pattern'],
    replacement?: string,
  ): Search => ({
    pattern,
    method,
    generate,
    byLine,
    replacement,
  });
const [whole, lines] = [on(false), on(true)];

/** The rules of a filter for requests. */
function filterRules(count: number): RegExp[] {
  const random = randomSource(count);
  const sources = [
    () => `"POST /${nameFrom(random)}/[0-9a-f-]{36} `,
    () => `/${nameFrom(random)}/${nameFrom(random)}\\?page=\\d+`,
    () => `^${random(256)}\\.${random(256)}\\.\\d+\\.\\d+ `,
    () => `${nameFrom(random)}(?:bot|crawler)/\\d+\\.\\d`,
  ];
  return Array.from({ length: count }, (_, index) => new RegExp(sources[index % sources.length]()));
}

/** A tenth as long as the other texts, for each line meets many patterns. */
const requestText = (length: number, random: Random): string => accessText(length / 10, random);

export const SEARCHES: Readonly<Record<string, Search>> = {
  'log-addresses': whole(accessText, 'matchAll', /\b(?:\d{1,3}\.){3}\d{1,3}\b/g),
  'log-errors': whole(accessText, 'matchAll', /^.*" 5\d\d .*$/gm),
  'log-uuids': whole(accessText, 'replace', /[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}/gi, ':id'),
  'log-pairs': whole(logText, 'matchAll', /(\w+)=("[^"]*"|\S+)/g),
  'code-secrets': whole(kotlinText, 'test', /(?:api[_-]?key|secret|password)\s*[:=]\s*["'][^"']{8,}["']/i),
  'code-comments': whole(kotlinText, 'replace', /\/\*[\s\S]*?\*\/|\/\/.*/g, ''),
  'code-calls': whole(kotlinText, 'matchAll', /\b[A-Za-z_]\w*(?=\()/g),
  'json-strings': whole(jsonText, 'matchAll', /"(?:[^"\\]|\\.)*"/g),
  'json-spaces': whole(jsonText, 'replace', /\s+/g, ' '),
  'csv-lines': whole(csvText, 'split', /\r?\n/),
  'csv-dates': whole(csvText, 'replace', /(\d{4})-(\d\d)-(\d\d)/g, '$3/$2/$1'),
  'html-tags': whole(htmlText, 'replace', /<[^>]+>/g, ''),
  'html-links': whole(htmlText, 'matchAll', /<a\s[^>]*href="([^"]*)"[^>]*>(.*?)<\/a>/gi),
  'line-fields': lines(accessText, 'exec', /^(\S+) \S+ \S+ \[([^\]]+)\] "(\w+) (\S+) [^"]*" (\d{3}) (\d+)/),
  'line-robots': lines(accessText, 'test', /bot|crawler|spider|curl|wget/i),
  'line-cells': lines(csvText, 'split', /,(?=(?:[^"]*"[^"]*")*[^"]*$)/),
  'line-escapes': lines(htmlText, 'replace', /[&<>"']/g, '_'),
  'field-email': lines(fieldText, 'test', /^[^\s@]+@[^\s@]+\.[^\s@]+$/),
  'field-password': lines(fieldText, 'test', /^(?=.*[a-z])(?=.*[A-Z])(?=.*\d).{8,}$/),
  'field-trim': lines(fieldText, 'replace', /^\s+|\s+$/g, ''),
  'set-of-20': lines(requestText, 'test', filterRules(20)),
  'set-of-1000': lines(requestText, 'test', filterRules(1000)),
};
