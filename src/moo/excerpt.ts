// The text of moo's errors.
import type { Token } from './types.js';

const LINES_AROUND = 2;

/**
 * `message`, and the numbered lines around a token. As in moo, they are counted back from the end of `text`, which is taken to
 * lie on `currentLine`. That is so after a syntax error, whose token is the rest of the text.
 */
export function describe(
  message: string,
  { line, col }: Pick<Token, 'line' | 'col'>,
  text: string,
  currentLine: number,
): string {
  let cut = text.length;
  for (let count = currentLine - line + LINES_AROUND; count >= 0 && cut >= 0; count--)
    cut = cut === 0 ? -1 : text.lastIndexOf('\n', cut - 1);
  const [first, width] = [Math.max(line - LINES_AROUND, 1), String(line + LINES_AROUND).length];
  const rows = text
    .slice(cut + 1)
    .split('\n', 2 * LINES_AROUND + 1)
    .flatMap((row, index) => [
      `${String(first + index).padStart(width)}  ${row}`,
      ...(first + index === line ? ['^'.padStart(width + col + 2)] : []),
    ]);
  return [`${message} at line ${line} col ${col}:`, '', ...rows].join('\n');
}
