// Builds the native peers, where their libraries are installed.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, statSync } from 'node:fs';

const [SOURCES, PROGRAMS] = ['bench/native', 'build/bench/native'];

const RECIPES = {
  foma: { source: 'foma.cc', needs: 'g++ and libfoma-dev', libraries: ['-lfoma'] },
  OpenFst: { source: 'openfst.cc', needs: 'g++ and libfst-dev', libraries: ['-lfst', '-ldl'] },
};

/** A library, or the source of a scanner for flex or re2c. */
type Peer = keyof typeof RECIPES | `${string}.l` | `${string}.re`;

const built = new Map<string, string | null>();

export const succeeds = (program: string, args: readonly string[]): boolean =>
  spawnSync(program, args, { stdio: 'ignore' }).status === 0;

function build(name: Peer): string | null {
  const generator = name.endsWith('.l') ? 'flex' : 're2c';
  const { source, needs, libraries } =
    name === 'foma' || name === 'OpenFst'
      ? RECIPES[name]
      : { source: name, needs: `g++ and ${generator}`, libraries: [] };
  const [path, program] = [`${SOURCES}/${source}`, `${PROGRAMS}/${name}`];
  const newest = Math.max(
    ...[path, `${SOURCES}/harness.h`, `${SOURCES}/scan.h`].map((file) => statSync(file).mtimeMs),
  );
  if (existsSync(program) && statSync(program).mtimeMs > newest) return program;
  mkdirSync(PROGRAMS, { recursive: true });
  const code = source.endsWith('.cc') ? path : `${program}.cc`;
  const flag = generator === 'flex' ? '-Cf' : '-bc';
  const isGenerated = code === path || succeeds(generator, [flag, '-o', code, path]);
  if (
    isGenerated &&
    succeeds('g++', ['-O3', '-std=c++17', `-I${SOURCES}`, code, '-o', program, ...libraries])
  )
    return program;
  console.error(`${source} cannot be built, so it is left out; it needs ${needs}`);
  return null;
}

/** The path of a peer's program, or null. */
export function nativeProgram(name: Peer): string | null {
  if (!built.has(name)) built.set(name, build(name));
  return built.get(name) ?? null;
}
