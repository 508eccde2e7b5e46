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
