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

/** @param {import('assemblyscript').Program} program @param {string} entry */
function describeExports(program, entry) {
  const lines = [];
  const root = program.filesByName.get(entry);
  const files = [root, ...(root?.exportsStar ?? [])];
  for (const [name, prototype] of files.flatMap((file) => [...(file?.exports ?? [])])) {
    const instance = /** @type {import('assemblyscript').Function} */ (
      program.instancesByName.get(prototype.internalName)
    );
    const { parameterTypes, returnType } = instance.signature;
    const parameters = parameterTypes.map(
      (type, i) => `${instance.getParameterName(i)}: ${typeScriptType(type)}`,
    );
    lines.push(`  ${name}(${parameters.join(', ')}): ${typeScriptType(returnType)};\n`);
  }
  const members = lines.join('');
  const imports = members.includes('Pointer<')
    ? "import type { Pointer } from '../runtime/pointer.js';\n\n"
    : '';
  return `${imports}export interface Kernels {\n${members}}\n`;
}

/**
 * @param {string} entry
 * @param {'release' | 'debug'} target
 * @param {string} outFile
 * @returns {Promise<string>} the type of the exports
 */
async function compile(entry, target, outFile) {
  let types = '';
  /** @type {import('assemblyscript').Program} */
  let program;
  const transform = {
    /** @param {import('assemblyscript').Program} initialized */
    afterInitialize: (initialized) => void (program = initialized),
    afterCompile: () => void (types = describeExports(program, entry)),
  };
  const options = /** @type {import('assemblyscript/asc').APIOptions} */ (
    /** @type {unknown} */ ({ stderr: process.stderr, transforms: [transform] })
  );
  const { error } = await asc.main([`${entry}.ts`, '--target', target, '--outFile', outFile], options);
  if (error) throw error;
  return types;
}

/** @param {string} path */
const embed = (path) => `${NOTICE}export const binary: string = '${readFileSync(path, 'base64')}';\n`;

/**
 * Builds the engine's module, or that of a family of kernels which has a small module to itself.
 * @param {string} [family]
 */
export async function buildKernels(family) {
  const [entry, prefix] = family ? [`assembly/${family}/index`, `${family}-`] : ['assembly/index', ''];
  const [release, debug] = [`build/${prefix}kernels.wasm`, `build/${prefix}kernels.debug.wasm`];
  const types = await compile(entry, 'release', release);
  await compile(entry, 'debug', debug);
  mkdirSync(GENERATED, { recursive: true });
  writeFileSync(`${GENERATED}/${prefix}kernels.ts`, NOTICE + types);
  writeFileSync(`${GENERATED}/${prefix}binary.ts`, embed(release));
  writeFileSync(`build/debug-${prefix}binary.ts`, embed(debug));
}
