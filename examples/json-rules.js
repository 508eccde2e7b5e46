// The tokens of JSON (RFC 8259). Try: nerode lexer examples/json-rules.js -o json-lexer.mjs

/** @type {import('nerode/lexer').Rule[]} */
export default [
  { type: 'space', match: /[ \t\r\n]+/, skip: true },
  { type: 'string', match: /"(?:[^"\\\p{Cc}]|[\x7f-\x9f]|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*"/u },
  { type: 'number', match: /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/ },
  { type: 'literal', match: ['true', 'false', 'null'] },
  { type: 'punctuation', match: ['{', '}', '[', ']', ':', ','] },
];
