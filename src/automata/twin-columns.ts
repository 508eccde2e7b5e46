// Twin symbols in a table: columns that are equal.

/** Parts the symbols that have one leader but not one target in `row`. Returns the number of leaders. */
function splitByRow(leaders: Int32Array, row: Int32Array, stateCount: number): number {
  const firsts = new Map<number, number>();
  // Neighbours tend to stay together, and then need no lookup.
  for (let symbol = 0, lastKey = -2, leader = 0; symbol < leaders.length; symbol++) {
    const key = leaders[symbol] * (stateCount + 1) + row[symbol];
    if (key !== lastKey) {
      leader = firsts.get(key) ?? symbol;
      if (leader === symbol) firsts.set(key, symbol);
    }
    leaders[symbol] = leader;
    lastKey = key;
  }
  return firsts.size;
}

/**
 * By symbol, the first whose column is the same; or null as soon as more than half of the columns differ,
 * which in most tables is within a few rows.
 */
export function findTwinColumns(table: Int32Array, symbolCount: number): Int32Array | null {
  const leaders = new Int32Array(symbolCount);
  const { length } = table;
  for (let first = 0; first < length; first += symbolCount) {
    let differences = 0;
    for (let symbol = 0; symbol < symbolCount; symbol++)
      differences |= table[first + symbol] ^ table[first + leaders[symbol]];
    if (differences === 0) continue;
    const row = table.subarray(first, first + symbolCount);
    if (2 * splitByRow(leaders, row, length / symbolCount) > symbolCount) return null;
  }
  return leaders;
}

/** The table whose column `i` is column `columns[i]` of `table`, and its number of arcs. */
export function selectColumns(
  table: Int32Array,
  symbolCount: number,
  columns: Int32Array,
): { targets: Int32Array; arcCount: number } {
  const targets = new Int32Array((table.length / symbolCount) * columns.length);
  const [{ length }, width] = [table, columns.length];
  let missing = 0;
  for (let first = 0, cell = 0; first < length; first += symbolCount) {
    for (let i = 0; i < width; i++) missing += (targets[cell++] = table[first + columns[i]]) >>> 31;
  }
  return { targets, arcCount: targets.length - missing };
}
