// What every strategy can do. One is shared by all the objects of a pattern, so what belongs to a search is kept in a `Search`.
import type { Searcher } from '../automata/search/searcher.js';

/** The state of one series of searches: those of an object, or of one call that finds many matches. */
export class Search {
  /** The last match. */
  start = 0;
  end = 0;
  /** It knows what the automata have learnt of the last long text, without which a series would not be linear. */
  searcher: Searcher | null = null;
}

export interface Strategy {
  /** The strategy that searches a text of this length. */
  nameFor(length: number): 'literal' | 'host' | 'automata';
  /** Whether a search from the start finds a match. */
  test(text: string, search: Search): boolean;
  /** Whether a search from `from` finds a match, which is then noted in `search`. `from` lies within the text. */
  find(text: string, from: number, search: Search): boolean;
  /** `find`, with the result of `RegExp.prototype.exec`. */
  exec(text: string, from: number, search: Search): RegExpExecArray | null;

  // Shortcuts, which hand a whole job to the host's method of that name. Undefined leaves the job to a loop of searches.
  match?(text: string): RegExpMatchArray | null | undefined;
  replaceAll?(text: string, replacement: string): string | undefined;
  split?(text: string, limit: number): string[] | undefined;
}
