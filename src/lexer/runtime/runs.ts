/** The numbers that `runs` spells as pairs of a count and a value. */
export function expandRuns(runs: readonly number[]): number[] {
  const values: number[] = [];
  for (let i = 0; i < runs.length; i += 2)
    for (let count = runs[i]; count > 0; count--) values.push(runs[i + 1]);
  return values;
}
