/** The value of `root` in an acyclic graph, without recursion. `valueOf` gets the values of a node's parts. */
export function evaluate<Value>(
  root: number,
  known: Map<number, Value>,
  partsOf: (node: number) => readonly number[],
  valueOf: (node: number, values: Value[], parts: readonly number[]) => Value,
): Value {
  const stack: { node: number; parts: readonly number[]; values: Value[] }[] = [];
  for (let node = root; ;) {
    let value = known.get(node);
    if (value === undefined) stack.push({ node, parts: partsOf(node), values: [] });
    for (;;) {
      const top = stack.at(-1);
      if (top === undefined) return value as Value;
      if (value !== undefined) top.values.push(value);
      if (top.values.length < top.parts.length) {
        node = top.parts[top.values.length];
        break;
      }
      known.set(top.node, (value = valueOf(top.node, top.values, top.parts)));
      stack.pop();
    }
  }
}
