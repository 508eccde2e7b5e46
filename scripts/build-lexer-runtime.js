// Bundles the lexer's runtime into the text with which `nerode lexer` begins the modules that it emits.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { rolldown } from 'rolldown';

export async function buildLexerRuntime() {
  const build = await rolldown({
    input: 'src/lexer/runtime/index.ts',
    experimental: { attachDebugInfo: 'none' },
  });
  const { output } = await build.generate({ format: 'iife', name: 'runtime', comments: false });
  const types = readFileSync('src/lexer/runtime/types.ts', 'utf8');
  mkdirSync('src/cli/generated', { recursive: true });
  writeFileSync(
    'src/cli/generated/lexer-runtime.ts',
    '// Written by scripts/build-lexer-runtime.js. Do not edit.\n' +
      `export const runtimeCode: string = ${JSON.stringify(output[0].code)};\n` +
      `export const runtimeTypes: string = ${JSON.stringify(types)};\n`,
  );
}
