// R. Tarjan's strongly connected components, "Depth-first search and linear graph algorithms" (1972), in linear time.

/** The component of a vertex that lies on no cycle. */
export const ACYCLIC = -1;
const OPEN = -2;

/** By vertex, one vertex of its component. */
export function componentsOf(
  arcs: readonly (readonly { readonly target: number }[] | undefined)[],
): Int32Array {
  const count = arcs.length;
  const components = new Int32Array(count).fill(OPEN);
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
          if (components[target] === OPEN) lowest[vertex] = Math.min(lowest[vertex], lowest[target]);
          nextArc[vertex]++;
        }
        continue;
      }
      path.pop();
      if (lowest[vertex] < ranks[vertex]) continue;
      const members = open.splice(open.lastIndexOf(vertex));
      const isCyclic = members.length > 1 || own.some(({ target }) => target === vertex);
      for (const member of members) components[member] = isCyclic ? vertex : ACYCLIC;
    }
  }
  return components;
}
