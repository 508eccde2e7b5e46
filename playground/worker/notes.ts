// What the worker tells the user, as data that the page renders.
import { NerodeError } from 'nerode';
import type { ParseOptions } from 'nerode/formats';

/** What a button does: set the text of its box, one of the page's choices or an option of `parse`; or select a line. */
export type Action =
  | { readonly text: string }
  | { readonly choice: 'syntax' | 'match'; readonly value: string }
  | { readonly options: ParseOptions }
  | { readonly line: number };

export type Part = string | { readonly mark: string } | { readonly button: string; readonly action: Action };

export interface Note {
  readonly tone: 'good' | 'bad' | 'doubt' | 'hint' | 'code';
  readonly parts: readonly Part[];
}

export const note = (tone: Note['tone'], ...parts: Part[]): Note => ({ tone, parts });

/** A user's text in quotes; or an option as the library's messages name it, perhaps with a value. */
const MENTION = /"(?:[^"\\]|\\.)*"|`(\w+)(?:: (?:'([^']*)'|(true|\d+|"(?:[^"\\]|\\.)*")))?`/g;

/** A message of the library, in which each option has become a button or is left out. */
export function advice(message: string): Part[] {
  const text = message
    .replace(/; raise max\w+ to go on$/, ', which is more than this page allows')
    .replace(/, ([^,]*), or given with `\w+`/, ' or $1');
  const parts: Part[] = [];
  let shown = 0;
  for (const { 0: whole, 1: name, 2: word, 3: literal, index } of text.matchAll(MENTION)) {
    if (name === undefined) continue;
    const value: unknown = word ?? (literal && JSON.parse(literal));
    const action: Action = name === 'syntax' ? { choice: name, value: word } : { options: { [name]: value } };
    parts.push(text.slice(shown, index), value === undefined ? name : { button: whole.slice(1, -1), action });
    shown = index + whole.length;
  }
  return [...parts, text.slice(shown)];
}

/** What `work` returns, or the library's error. */
export function attempt<Result>(work: () => Result): Result | NerodeError {
  try {
    return work();
  } catch (error) {
    if (error instanceof NerodeError) return error;
    throw error;
  }
}
