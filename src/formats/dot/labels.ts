// What Graphviz shows for a label: its escapes, its entities and its HTML.
import { decodeEntities, withoutTags } from '../shared/typed/html.js';
import { labelText } from './text.js';

function entity(whole: string): string {
  // HTML reads the numbers of control characters as Windows-1252, and Graphviz does not.
  const codePoint = /^&#(\d+|x[\da-f]+);$/i.test(whole)
    ? Number(whole.slice(2, -1).replace(/^x/i, '0x'))
    : Infinity;
  return codePoint <= 0x10ffff
    ? String.fromCodePoint(codePoint).replace(/\p{Cs}/u, '\ufffd')
    : decodeEntities(whole);
}

/** The text of the label of the node `id`, or of an edge. `\uXXXX` is a character, as dk.brics means it. */
export function shownText(label: string, id = ''): string {
  return label.replace(/\\(u[\da-fA-F]{4}|.)|&#?\w+;/gs, (whole, escaped: string | undefined) => {
    if (escaped === undefined) return entity(whole);
    if (escaped.length > 1) return String.fromCharCode(parseInt(escaped.slice(1), 16));
    return 'nlr'.includes(escaped) ? '\n' : escaped === 'N' ? id : escaped;
  });
}

/** The plain label that shows the text of an HTML one. In a node the cells of a table are fields, and in an edge its rows are lines. */
export function plainLabelOf(html: string, isEdge: boolean): string {
  const spaced = html
    .replace(/\s+/g, ' ')
    .replace(/<\/td> ?<td\b/gi, isEdge ? ' <td' : '|<td')
    .replace(/<\/td> ?<\/tr> ?<tr\b/gi, isEdge ? '<br/><tr' : '|<tr');
  return labelText(
    decodeEntities(
      withoutTags(spaced, '\n')
        .trim()
        .replace(/ ?\n ?/g, '\n'),
    ),
  );
}

/** The fields of a record's label such as `s0|1` or `{ A | init }`, still escaped. */
export function fieldsOf(label: string): string[] {
  const fields = [''];
  for (const [piece] of label.matchAll(/\\.|./gs)) {
    if (piece === '|') fields.push('');
    else if (piece !== '{' && piece !== '}') fields[fields.length - 1] += piece;
  }
  return fields.map((field) => field.trim());
}
