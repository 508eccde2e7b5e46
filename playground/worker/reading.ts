// Reads the text of a box, or a file, and says what is wrong or doubtful about it.
import { type Automaton, NerodeError } from 'nerode';
import { parse, type ParseOptions, serialize } from 'nerode/formats';
import { doubtAbout, positionAutomatonOf, type Syntax } from '#explain';
import { literalOf, otherRegexIn, type Regex, regexOf } from './literal.js';
import { advice, attempt, type Note, note } from './notes.js';

/** A phone must be able to afford these. */
export const LIMITS = { maxStates: 200_000, maxMemory: 2 ** 28 };

export type Match = 'whole' | 'search';

/** A box, with the choices that say how to read it. */
export interface Input {
  readonly text: string;
  readonly options: ParseOptions;
  readonly syntax: Syntax | 're2';
  readonly match: Match;
}

export interface Reading {
  /** Null if the box is empty, or wrong. */
  readonly automaton: Automaton | null;
  readonly notes: readonly Note[];
}

/** Whether it is a regex that can be searched for. A textbook's describes whole words. */
export const isSearchable = ({ text, syntax }: Input): boolean =>
  syntax !== 'textbook' && text !== '' && regexOf(text) !== null;

export function automatonOf(input: Input, onWarning?: (message: string) => void): Automaton {
  const { text, syntax } = input;
  const regex = regexOf(text);
  const match = isSearchable(input) ? input.match : 'whole';
  if (regex !== null)
    return positionAutomatonOf(regex.pattern, { flags: regex.flags, syntax, match, ...LIMITS });
  const options = { ...input.options, onWarning };
  try {
    return parse(text, options);
  } catch (error) {
    // Lines of several cells are most likely a table without its start arrow, of which the table's reader can say more.
    if (!(error as Error).message.includes('format cannot be told') || !/\S[ \t,;|]+\S/.test(text))
      throw error;
    return parse(text, { ...options, format: 'table' });
  }
}

/** How a regex was understood, where its author may have meant something else. */
function doubtsAbout(regex: Regex, { text, syntax }: Input): Note[] {
  const notes: Note[] = [];
  const { pattern, flags, form } = regex;
  if (form === 'code' || (syntax === 'javascript' && form === 'bare' && /^\s|\s$|\/|^["'`]/.test(pattern)))
    notes.push(note('hint', 'This is read as:'), note('code', literalOf(regex)));
  const other = syntax === 'textbook' ? null : otherRegexIn(text, regex);
  if (other !== null) {
    const button = { button: 'Read that instead', action: { text: literalOf(other) } };
    notes.push(note('doubt', `This looks like code that holds ${literalOf(other)}. `, button));
  }
  if (syntax === 'javascript' && !/[uv]/.test(flags) && /\\[pPu]\{|[\u{10000}-\u{10ffff}]/u.test(pattern)) {
    const action = { text: literalOf({ ...regex, flags: `${flags}u` }) };
    const doubt = 'Without the flag u, \\p{…} and \\u{…} are plain letters, and an emoji is two characters. ';
    notes.push(note('doubt', doubt, { button: 'Add the flag u', action }));
  }
  if (form === 'bare' && /^\s*\w+ -[^>]+-> \w+\s*$/.test(pattern))
    notes.push(note('doubt', 'One line is read as a regex. A list of arcs needs more, such as start: NAME.'));
  if (syntax === 're2') return notes;
  const doubt =
    syntax === 'textbook' && form !== 'bare' && pattern.includes('+')
      ? "the slashes are JavaScript's, but in a textbook's syntax + is union"
      : doubtAbout(pattern, syntax);
  if (doubt === null) return notes;
  const [value, name] = syntax === 'textbook' ? ['javascript', 'JavaScript'] : ['textbook', 'textbook'];
  const button = { button: `Use ${name} syntax`, action: { choice: 'syntax', value } } as const;
  return [...notes, note('doubt', `${doubt[0].toUpperCase()}${doubt.slice(1)}. `, button)];
}

function notesOn({ message, line, offset }: NerodeError, text: string): Note[] {
  const notes = [note('bad', ...advice(message))];
  if (offset !== undefined) notes.push(note('code', `${regexOf(text)?.pattern}\n${' '.repeat(offset)}^`));
  if (line === undefined) return notes;
  const excerpt = (text.split('\n', line)[line - 1] ?? '').slice(0, 200);
  return [...notes, note('code', excerpt), note('hint', { button: `Go to line ${line}`, action: { line } })];
}

const warning = (message: string): Note => note('doubt', 'Warning: ', ...advice(message));

export function read(input: Input): Reading {
  const { text } = input;
  if (text.trim() === '' && !isSearchable(input)) return { automaton: null, notes: [] };
  const regex = regexOf(text);
  const notes = regex === null ? [] : doubtsAbout(regex, input);
  const automaton = attempt(() => automatonOf(input, (message) => notes.push(warning(message))));
  if (automaton instanceof NerodeError)
    return { automaton: null, notes: [...notes, ...notesOn(automaton, text)] };
  return { automaton, notes };
}

/** A file that has been opened: the text for its box, or null if it is not text and cannot be read either. */
export interface Opened {
  readonly text: string | null;
  readonly notes: readonly Note[];
}

/** Gives the file's own text, unless that would not be read as the file is; then its automaton, as JSON. */
export async function* openFile({
  file,
  ...input
}: Omit<Input, 'text'> & { file: File }): AsyncGenerator<Opened, void, void> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const text = new TextDecoder().decode(bytes).replace(/\r\n?/g, '\n');
  const notes: Note[] = [];
  const onWarning = (message: string): number => notes.push(warning(message));
  const json = attempt(() =>
    serialize(parse(bytes, { ...input.options, name: file.name, onWarning }), 'json'),
  );
  if (json instanceof NerodeError) {
    const isText = !/[^\P{Cc}\s]|\ufffd/u.test(text);
    yield isText
      ? { text, notes: [] }
      : { text: null, notes: [note('bad', `${file.name}: `, ...advice(json.message))] };
  } else {
    const asTyped = attempt(() => serialize(automatonOf({ ...input, text, options: {} }), 'json'));
    yield asTyped === json ? { text, notes: [] } : { text: json, notes };
  }
}
