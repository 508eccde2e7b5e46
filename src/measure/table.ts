// Rows of results, as aligned text.

export type Row = Readonly<Record<string, string | number | undefined>>;

export function cellOf(value: Row[string]): string {
  if (typeof value !== 'number') return value ?? '';
  return value.toLocaleString(
    'en',
    value >= 100 || Number.isInteger(value)
      ? { maximumFractionDigits: 0 }
      : { maximumSignificantDigits: value >= 10 ? 3 : 2 },
  );
}

export function tableText(rows: readonly Row[]): string {
  const keys = [
    ...new Set(rows.flatMap((row) => Object.keys(row).filter((key) => row[key] !== undefined))),
  ].sort((a, b) => Number(a === 'note') - Number(b === 'note'));
  const columns = keys.map((key) => {
    const cells = [key, ...rows.map((row) => cellOf(row[key]))];
    const width = Math.max(...cells.map((cell) => cell.length));
    const isNumeric = rows.some((row) => typeof row[key] === 'number');
    return cells.map((cell) => (isNumeric ? cell.padStart(width) : cell.padEnd(width)));
  });
  const lineOf = (line: number): string =>
    `${columns
      .map((cells) => cells[line])
      .join('  ')
      .trimEnd()}\n`;
  return Array.from({ length: rows.length + 1 }, (_, line) => lineOf(line)).join('');
}
