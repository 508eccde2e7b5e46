import type { Alphabet } from '../alphabet/alphabet.js';

/** Remembers how a breadth-first search reached each node, and so its first shortest word. The root is node 0. */
export class SearchTree {
  private readonly parents = [-1];
  private readonly symbols = [-1];

  get size(): number {
    return this.parents.length;
  }

  /** Adds the node that `symbol` leads to from `parent`, and returns it. */
  add(parent: number, symbol: number): number {
    this.symbols.push(symbol);
    return this.parents.push(parent) - 1;
  }

  symbolsTo(node: number): number[] {
    const path: number[] = [];
    for (; node > 0; node = this.parents[node]) path.push(this.symbols[node]);
    return path.reverse();
  }

  wordTo(node: number, alphabet: Alphabet): string[] {
    return alphabet.decode(this.symbolsTo(node));
  }
}
