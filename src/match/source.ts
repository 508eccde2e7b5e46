const LINE_ENDS: Readonly<Record<string, string>> = {
  '\n': 'n',
  '\r': 'r',
  '\u2028': 'u2028',
  '\u2029': 'u2029',
};

/** A pattern as the `source` of a RegExp shows it, which can stand between two slashes on one line. */
export function escapeSource(pattern: string): string {
  if (pattern === '') return '(?:)';
  let isInClass = false;
  return pattern.replace(/\\?[\n\r\u2028\u2029]|\\[^]|[/[\]]/g, (found) => {
    const lineEnd = LINE_ENDS[found[found.length - 1]];
    if (found === '[' || found === ']') isInClass = found === '[';
    return lineEnd === undefined ? (found === '/' && !isInClass ? '\\/' : found) : `\\${lineEnd}`;
  });
}
