// Prepares DOT for @ts-graphviz/ast, which takes one graph and lacks some forms that Graphviz accepts.
// Comments go first, so that no later pass need know of them. Every line keeps its number.
import { heapMeter } from '../../support/heap.js';
import type { ParseOptions } from '../options.js';
import { malformed, problem, unsupported } from '../shared/diagnostics.js';
import { countMatches, lineEndsOf } from '../shared/lines.js';
import { Sections } from '../shared/reading/sections.js';

const DEEPEST_NESTING = 12;

const STRING = String.raw`"[^"\\]*(?:\\[^][^"\\]*)*"`;
/** A `#` after `=` is a colour that lacks its quotes, and is left for the parser to point at. */
const COMMENT = String.raw`/\*[^]*?(?:\*/|$)|//.*|#(?<!=[ \t]*#).*`;
const ID = String.raw`(?:${STRING}|[\w.\u0080-\uffff]+)`;
/** To DOT, any other space is a letter. */
const BLANK = String.raw`[ \t\r\n]`;
const ATTRIBUTES = String.raw`\[(?:${STRING}|[^"[\]])*\]`;

/** Begins a string that was HTML. */
export const HTML_MARK = '\u{10fffd}html:';

const lineAt = (text: string, offset: number): number => lineEndsOf(text.slice(0, offset)).length + 1;

/** Drops the comments, and turns each HTML string, whose brackets nest, into a quoted one. */
export function withoutCommentsAndHtml(text: string): string {
  const tokens = new RegExp(`${STRING}|${COMMENT}|<`, 'g');
  const brackets = /[<>]/g;
  let [plain, done] = ['', 0];
  for (let token = tokens.exec(text); token !== null; token = tokens.exec(text)) {
    if (token[0].startsWith('"')) continue;
    plain += text.slice(done, token.index);
    done = brackets.lastIndex = tokens.lastIndex;
    if (token[0] !== '<') {
      plain += ` ${lineEndsOf(token[0])}`;
      continue;
    }
    for (let depth = 1; depth > 0; done = brackets.lastIndex) {
      const bracket = brackets.exec(text)?.[0];
      if (bracket === undefined) throw malformed('an HTML label is not closed', lineAt(text, token.index));
      depth += bracket === '<' ? 1 : -1;
    }
    const html = text.slice(token.index + 1, done - 1);
    const escaped = html.replace(/["\\]/g, (mark) => `&#${mark.charCodeAt(0)};`).replaceAll('\n', ' ');
    plain += `"${html.includes('<') ? HTML_MARK : ''}${escaped}"${lineEndsOf(html)}`;
    tokens.lastIndex = done;
  }
  return plain + text.slice(done);
}

/** The text of the wanted graph. The parser backtracks on nested braces, so their depth is limited. */
export function wantedGraph(text: string, options: ParseOptions): string {
  const sections = new Sections(options);
  let [depth, start, wanted] = [0, 0, text];
  for (const { 0: mark, index } of text.matchAll(new RegExp(`${STRING}|[{}]`, 'g'))) {
    if (mark === '{' && depth++ === 0)
      sections.begin(options.section === undefined ? lineAt(text, index) : 0);
    if (depth > DEEPEST_NESTING)
      throw problem('LIMIT', `subgraphs nest more than ${DEEPEST_NESTING} deep`, lineAt(text, index));
    if (mark !== '}' || --depth !== 0) continue;
    if (sections.isWanted && options.section !== undefined)
      wanted = lineEndsOf(text.slice(0, start)) + text.slice(start, index + 1);
    start = index + 1;
  }
  if (options.section !== undefined) sections.end();
  return wanted;
}

/** Joins strings that run over several lines, or are added with `+`; and drops the marks in `][` and `};`. */
function withPlainTokens(text: string): string {
  const forms = new RegExp(String.raw`(${STRING}(?:\s*\+\s*${STRING})*)|\]\s*\[|(?<=\})\s*;`, 'g');
  return text.replace(forms, (whole, strings?: string) => {
    if (strings === undefined) return ` ${lineEndsOf(whole)}`;
    const content = Array.from(strings.matchAll(new RegExp(STRING, 'g')), ([part]) => part.slice(1, -1)).join(
      '',
    );
    return `"${content.replace(/\\[^]|\n/g, (piece) => (piece === '\\\n' ? '' : piece === '\n' ? '\\n' : piece))}"${lineEndsOf(strings)}`;
  });
}

/** Spells out lists of nodes, as in `a, b [shape=doublecircle]` and `a -> b, c`. */
function withoutNodeLists(text: string): string {
  const forms = new RegExp(
    String.raw`${ATTRIBUTES}|(->${BLANK}*)?(${ID}(?:${BLANK}*,${BLANK}*${ID})+)(${BLANK}*->|${BLANK}*${ATTRIBUTES})?|${ID}`,
    'g',
  );
  const meter = heapMeter('the nodes and edges of the graph');
  return text.replace(forms, (whole, before?: string, list?: string, after?: string) => {
    if (list === undefined) return whole;
    const ids = list.match(new RegExp(ID, 'g')) ?? [];
    if (before !== undefined || after?.endsWith('->'))
      return `${before ?? ''}{${ids.join(' ')}}${lineEndsOf(list)}${after ?? ''}`;
    meter(8 * ids.length * (after?.length ?? 0));
    return ids.map((id) => id + (after ?? '').replaceAll('\n', ' ')).join('; ') + lineEndsOf(whole);
  });
}

/** Writes a subgraph at the end of an edge as the list of its nodes, if it holds nothing else. */
function withPlainEnds(text: string): string {
  const forms = new RegExp(
    String.raw`${STRING}|(->${BLANK}*)?(?:\bsubgraph\b${BLANK}*(?:${ID}${BLANK}*)?)?\{((?:${STRING}|[^"{}])*)\}(?=(${BLANK}*->)?)`,
    'gi',
  );
  return text.replace(
    forms,
    (
      whole,
      before: string | undefined,
      body: string | undefined,
      after: string | undefined,
      offset: number,
    ) => {
      if (body === undefined || (before ?? after) === undefined) return whole;
      if (/[^\s;,]/.test(body.replace(new RegExp(ID, 'g'), '')))
        throw unsupported('a subgraph at the end of an edge may only list nodes', lineAt(text, offset));
      return `${before === undefined ? '' : '->'}{${body.match(new RegExp(ID, 'g'))?.join(' ') ?? ''}}${lineEndsOf(whole)}`;
    },
  );
}

export const simplified = (text: string): string => withoutNodeLists(withPlainEnds(withPlainTokens(text)));

/** How many names, strings and brackets the parser will make nodes of. */
export const countTokens = (text: string): number => countMatches(text, new RegExp(`${ID}|[{[]`, 'g'));
