// How Graphviz spells text in labels: backslash escapes and HTML entities.

const ENTITIES = new Map(
  Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", epsilon: 'ε', lambda: 'λ' }),
);

function entity(whole: string, name: string): string {
  const codePoint = /^#\d+$|^#x[\da-f]+$/i.test(name)
    ? Number(name.replace(/^#x/i, '0x').replace('#', ''))
    : Infinity;
  return codePoint <= 0x10ffff
    ? String.fromCodePoint(codePoint).replace(/\p{Cs}/u, '\ufffd')
    : (ENTITIES.get(name) ?? whole);
}

/** The text that Graphviz shows for the label of the node `id`, or of an edge. */
export function shownText(label: string, id = ''): string {
  return label.replace(/\\(.)|&(#?\w+);/gs, (whole, escaped: string | undefined, name: string) => {
    if (escaped === undefined) return entity(whole, name);
    return 'nlr'.includes(escaped) ? '\n' : escaped === 'N' ? id : escaped;
  });
}

/** `text` inside the quotes of a label that shows it as it is. */
export const labelText = (text: string): string =>
  text
    .replace(/["\\]/g, '\\$&')
    .replaceAll('&', '&amp;')
    .replace(/[\p{Cc}\u2028\u2029]/gu, (control) =>
      control === '\n' ? '\\n' : `&#${control.charCodeAt(0)};`,
    );

/** `text` as one field of a record's label, where more marks have a meaning and spaces at the ends have none. */
export const fieldText = (text: string): string =>
  labelText(text)
    .replace(/[{}|<>]/g, '\\$&')
    .replace(/^\s|\s$/g, (space) => `&#${space.charCodeAt(0)};`);

/** The fields of a record's label such as `s0|1` or `{ A | init }`, still escaped. */
export function fieldsOf(label: string): string[] {
  const fields = [''];
  for (const [piece] of label.matchAll(/\\.|./gs)) {
    if (piece === '|') fields.push('');
    else if (piece !== '{' && piece !== '}') fields[fields.length - 1] += piece;
  }
  return fields.map((field) => field.trim());
}
