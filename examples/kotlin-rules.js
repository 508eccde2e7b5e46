// The tokens of Kotlin: keywords, nested comments, Unicode identifiers, and strings with templates in them.
// Try: nerode lexer examples/kotlin-rules.js -o kotlin-lexer.mjs

const keywords =
  `as as? break class continue do else false for fun if in interface is null object package return
  super this throw true try typealias typeof val var when while`.split(/\s+/);

const operators = `+ - * / % = += -= *= /= %= ++ -- && || ! == != === !== < > <= >= & ? ?. ?: :: .. ..< ->
  . , : ; @ ( ) [ ]`.split(/\s+/);

/** @type {import('nerode/lexer').Rule[]} */
const templates = [
  { type: 'templateStart', match: '${', push: 'code' },
  { type: 'templateName', match: /\$[\p{L}_][\p{L}\p{Nd}_]*/u },
];

/** @type {Record<string, import('nerode/lexer').Rule[]>} */
export default {
  code: [
    { type: 'space', match: /[ \t\f\r]+/, skip: true },
    { type: 'newline', match: '\n' },
    { type: 'comment', match: /\/\/[^\n]*/u, skip: true },
    { type: 'comment', match: '/*', skip: true, push: 'comment' },
    // The longest match makes `iffy` one identifier, and the earlier rule makes `if` a keyword.
    { type: 'keyword', match: keywords },
    { type: 'identifier', match: [/[\p{L}_][\p{L}\p{Nd}_]*/u, /`[^`\n]+`/u] },
    {
      type: 'number',
      match: /(?:0x[\da-f_]+|0b[01_]+|\d[\d_]*)u?l?|(?:\d[\d_]*)?\.?\d[\d_]*(?:e[+-]?\d+)?f?/i,
    },
    { type: 'character', match: /'(?:[^'\\\n]|\\u[\da-fA-F]{4}|\\[tbnr'"\\$])'/u },
    { type: 'quote', match: '"""', push: 'rawString' },
    { type: 'quote', match: '"', push: 'string' },
    // Every brace pushes, so that the one that closes a template returns to its string.
    { type: 'open', match: '{', push: 'code' },
    { type: 'close', match: '}', pop: true },
    { type: 'operator', match: operators },
  ],
  comment: [
    { type: 'comment', match: '/*', skip: true, push: 'comment' },
    { type: 'comment', match: '*/', skip: true, pop: true },
    { type: 'comment', match: /[^*/]+|[*/]/u, skip: true },
  ],
  string: [
    { type: 'quote', match: '"', pop: true },
    { type: 'escape', match: /\\u[\da-fA-F]{4}|\\[tbnr'"\\$]/ },
    ...templates,
    { type: 'text', match: /[^"\\$\n]+|\$/u },
  ],
  rawString: [
    { type: 'quote', match: /"{3,}/, pop: true },
    ...templates,
    { type: 'text', match: /[^"$]+|["$]/u },
  ],
};
