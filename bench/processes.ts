// Measurements that need a fresh process.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { median } from '#measure';

/** What a process prints, as JSON. */
export type Figures = Readonly<Record<string, number>>;

/** The command that runs a script of this folder. */
export const script = (name: string, ...args: string[]): string[] => [
  process.execPath,
  fileURLToPath(new URL(`${name}.js`, import.meta.url)),
  ...args,
];

/** For each command, the medians of three runs. The commands take turns, so that a slow spell hits all alike. */
export function figuresInTurn(commands: readonly (readonly string[])[]): Figures[] {
  const turns = [0, 1, 2].map(() =>
    commands.map(
      ([program, ...args]) => JSON.parse(execFileSync(program, args, { encoding: 'utf8' })) as Figures,
    ),
  );
  return turns[0].map((first, index) =>
    Object.fromEntries(Object.keys(first).map((key) => [key, median(turns.map((turn) => turn[index][key]))])),
  );
}
