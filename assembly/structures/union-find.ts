// Disjoint sets with union by size and path compression (Tarjan, 1975): O(α(n)) amortized an operation.
import { Ints } from '../memory/arrays';

@final
@unmanaged
export class UnionFind {
  /** An element's parent; for a root, minus the size of its set. */
  parents: Ints;

  constructor(elementCount: i32) {
    this.parents = Ints.filled(elementCount, -1);
  }

  @inline find(element: i32): i32 {
    const parents = this.parents;
    let root = element;
    while (parents[root] >= 0) root = parents[root];
    while (element != root) {
      const parent = parents[element];
      parents[element] = root;
      element = parent;
    }
    return root;
  }

  /** Whether no union has involved `element`. It may have leaves all the same. */
  @inline isAlone(element: i32): bool {
    return this.parents[element] == -1;
  }

  /**
   * Puts `leaf`, which is alone and has no leaves, into the set of `member`, without the cache miss of looking at that.
   * Sizes leave leaves out, and nothing ever hangs under one, so paths get only one step longer.
   */
  @inline addLeaf(leaf: i32, member: i32): void {
    this.parents[leaf] = member;
  }

  /** Joins the sets of `a` and `b`. Returns false if they were one already. */
  @inline union(a: i32, b: i32): bool {
    const parents = this.parents;
    const rootOfA = this.find(a);
    const rootOfB = this.find(b);
    if (rootOfA == rootOfB) return false;
    const larger = parents[rootOfA] <= parents[rootOfB] ? rootOfA : rootOfB;
    const smaller = rootOfA ^ rootOfB ^ larger;
    parents[larger] = parents[larger] + parents[smaller];
    parents[smaller] = larger;
    return true;
  }
}
