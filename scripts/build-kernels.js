// Compiles assembly/ and writes, for the facade to import, the binary as text and the type of its exports.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

const GENERATED = 'src/engine/generated';
const NOTICE = '// Written by scripts/build-kernels.js. Do not edit.\n';

/** @param {import('assemblyscript').Type} type */
function typeScriptType(type) {
  const name = type.getClass()?.name;
  if (name !== undefined) return `Pointer<'${name}'>${type.isNullableReference ? ' | 0' : ''}`;
  return { void: 'void', bool: '0 | 1' }[type.toString()] ?? 'number';
}

/** @param {import('assemblyscript').Program} program */
function describeExports(program) {
  const lines = [];
  for (const [name, prototype] of program.filesByName.get('assembly/index')?.exports ?? []) {
    const instance = /** @type {import('assemblyscript').Function} */ (
      program.instancesByName.get(prototype.internalName)
    );
    const { parameterTypes, returnType } = instance.signature;
    const parameters = parameterTypes.map(
      (type, i) => `${instance.getParameterName(i)}: ${typeScriptType(type)}`,
    );
    lines.push(`  ${name}(${parameters.join(', ')}): ${typeScriptType(returnType)};\n`);
  }
  return `import type { Pointer } from '../runtime/pointer.js';\n\nexport interface Kernels {\n${lines.join('')}}\n`;
}

/**
 * @param {'release' | 'debug'} target
 * @returns {Promise<string>} the type of the exports
 */
async function compile(target) {
  let types = '';
  /** @type {import('assemblyscript').Program} */
  let program;
  const transform = {
    /** @param {import('assemblyscript').Program} initialized */
    afterInitialize: (initialized) => void (program = initialized),
    afterCompile: () => void (types = describeExports(program)),
  };
  const options = /** @type {import('assemblyscript/asc').APIOptions} */ (
    /** @type {unknown} */ ({ stderr: process.stderr, transforms: [transform] })
  );
  const { error } = await asc.main(['--target', target], options);
  if (error) throw error;
  return types;
}

/** @param {string} path */
const embed = (path) => `${NOTICE}export const binary: string = '${readFileSync(path, 'base64')}';\n`;

export async function buildKernels() {
  const types = await compile('release');
  await compile('debug');
  mkdirSync(GENERATED, { recursive: true });
  writeFileSync(`${GENERATED}/kernels.ts`, NOTICE + types);
  writeFileSync(`${GENERATED}/binary.ts`, embed('build/kernels.wasm'));
  writeFileSync('build/debug-binary.ts', embed('build/kernels.debug.wasm'));
}
