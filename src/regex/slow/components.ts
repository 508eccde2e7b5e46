// R. Tarjan's strongly connected components, "Depth-first search and linear graph algorithms" (1972), in linear time.

export interface Components {
  /** By vertex, the number of its component. No arc leads to a higher number. */
  readonly numbers: Int32Array;
  /** By component, its vertices in ascending order. */
  readonly members: readonly (readonly number[])[];
  /** By component, whether it has a cycle. */
  readonly isCyclic: readonly boolean[];
}

const OPEN = -1;

export function componentsOf(
  arcs: readonly (readonly { readonly target: number }[] | undefined)[],
): Components {
  const count = arcs.length;
  const numbers = new Int32Array(count).fill(OPEN);
  const [members, isCyclic]: [number[][], boolean[]] = [[], []];
  const [ranks, lowest, nextArc] = [new Int32Array(count), new Int32Array(count), new Int32Array(count)];
  const [path, open]: number[][] = [[], []];
  let rank = 0;
  const enter = (vertex: number): void => {
    ranks[vertex] = lowest[vertex] = ++rank;
    path.push(vertex);
    open.push(vertex);
  };
  for (let root = 0; root < count; root++) {
    if (ranks[root] === 0) enter(root);
    while (path.length > 0) {
      const vertex = path[path.length - 1];
      const own = arcs[vertex] ?? [];
      if (nextArc[vertex] < own.length) {
        const { target } = own[nextArc[vertex]];
        // The arc is taken up again once its target has been searched.
        if (ranks[target] === 0) enter(target);
        else {
          if (numbers[target] === OPEN) lowest[vertex] = Math.min(lowest[vertex], lowest[target]);
          nextArc[vertex]++;
        }
        continue;
      }
      path.pop();
      if (lowest[vertex] < ranks[vertex]) continue;
      const component = open.splice(open.lastIndexOf(vertex));
      for (const member of component) numbers[member] = members.length;
      members.push(component.length > 1 ? component.sort((a, b) => a - b) : component);
      isCyclic.push(component.length > 1 || own.some(({ target }) => target === vertex));
    }
  }
  return { numbers, members, isCyclic };
}
