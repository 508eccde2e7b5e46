// Finds the regex in what a user typed or pasted.

export interface Regex {
  readonly pattern: string;
  readonly flags: string;
  /** How it was written: by itself, between slashes, or within a line of code. */
  readonly form: 'bare' | 'literal' | 'code';
}

const FILE = /^\s*(\{\s*"|(strict\s+)?digraph\b|<\?xml|<table)/;

/** The code around a regex, as in `const digits = …;`, `if (….test(line)) {` and `text.replace(…, '')`. */
const BEFORE = String.raw`^(?:[\w$.\s!&|(){[\]<>'"=:,]*(?:[=(:,!]|=>|&&|\|\||\breturn))?\s*`;
const AFTER = String.raw`\s*(?:$|[;,)}]|\.\w+\(|\.source\b|as\s|/[/*])`;
const STRING = String.raw`(?<quote>["'\x60])(?<quoted>(?:\\.|(?!\k<quote>)[^\\])*)\k<quote>`;
const BODY = String.raw`(?:\\.|\[(?:\\.|[^\]\\])*\]|[^/\\[])+`;
const LITERAL = `/(?<body>${BODY})/(?<flags>[dgimsuvy]*)`;
const LITERAL_IN_CODE = new RegExp(`${BEFORE}${LITERAL}${AFTER}`);
const CALL = new RegExp(String.raw`\bRegExp\(\s*${STRING}\s*(?:,\s*["'](?<flags>\w*)["']\s*)?\)`);

/** A formatter puts a long literal on a line of its own, after the `=` or the `:`. */
const WRAPPED = /(?<=[=:]) *\n\s*(?=\/)/;

/** These may be code, but may as well be part of a pattern: a literal among words, and a string in any language. */
const LOOSE_LITERAL = new RegExp(String.raw`(?:^\[?|\s[[(!]*|\w\()${LITERAL}(?![^\s.,;)\]])`, 'g');
const LOOSE_STRING = new RegExp(
  String.raw`(?:^\s*|\w\(|[=:] )(?<raw>r|@|String\.raw)?${STRING}(?:[,;)]|\s*$)`,
);

/** The pattern that a string literal holds. Escapes such as `\n` mean the same to a regex, so they stay. */
const unquoted = (quoted: string): string =>
  quoted.replace(/\\([^nrtfvux0])/g, (_, character: string) => (character === 'b' ? '\\x08' : character));

/** One line is a regex, unless it is the whole of a JSON, DOT or XML file. A bare one is as `new RegExp` would take it. */
export function regexOf(text: string): Regex | null {
  const lines = text
    .replace(WRAPPED, ' ')
    .split('\n')
    .filter((line, _, all) => all.length === 1 || line.trim() !== '');
  if (lines.length !== 1 || FILE.test(text)) return null;
  const [line] = lines;
  const pasted = LITERAL_IN_CODE.exec(line)?.groups;
  if (pasted) {
    const form = line.trim() === `/${pasted.body}/${pasted.flags}` ? 'literal' : 'code';
    return { pattern: pasted.body, flags: pasted.flags, form };
  }
  // This one may be wrong, and is left for the parser to refuse. A longer word after the last slash is part of a path.
  const [, pattern, flags] = /^\/(.*)\/([dgimsuvy]*|[a-z]{1,2})$/s.exec(line.trim()) ?? [];
  if (pattern !== undefined) return { pattern, flags, form: 'literal' };
  const call = CALL.exec(line)?.groups;
  if (call) return { pattern: unquoted(call.quoted), flags: call.flags ?? '', form: 'code' };
  return { pattern: line, flags: '', form: 'bare' };
}

/** Another regex that the user may have meant, in the text that `regexOf` has read as `taken`. */
export function otherRegexIn(text: string, taken: Regex): Regex | null {
  if (taken.form === 'literal') return null;
  for (const { groups: { body, flags } = {} } of text.matchAll(LOOSE_LITERAL))
    if (body !== taken.pattern) return { pattern: body, flags, form: 'code' };
  const { raw, quoted } = (taken.form === 'bare' && LOOSE_STRING.exec(text)?.groups) || {};
  return quoted ? { pattern: raw ? quoted : unquoted(quoted), flags: '', form: 'code' } : null;
}

export const literalOf = ({ pattern, flags }: Regex): string =>
  `/${pattern.replace(/\\.|\[(?:\\.|[^\]\\])*\]|\//gs, (piece) => (piece === '/' ? '\\/' : piece))}/${flags}`;
