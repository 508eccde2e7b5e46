// Writes the playground to build/playground/, or to the folder that is given. Its scripts are classic ones, and the worker's is
// inside the page's, so that it also runs from a file: URL.
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

const folder = process.argv[2] ?? 'build/playground';

/** @param {string} name @param {Record<string, string>} define */
async function scriptOf(name, define = {}) {
  const { outputFiles } = await build({
    entryPoints: [`playground/${name}.ts`],
    bundle: true,
    minify: true,
    write: false,
    define,
    logLevel: 'error',
  });
  return outputFiles[0].text;
}

mkdirSync(folder, { recursive: true });
for (const name of ['index.html', 'style.css']) cpSync(`playground/${name}`, join(folder, name));
cpSync('dist/licenses', join(folder, 'licenses'), { recursive: true });
writeFileSync(
  join(folder, 'main.js'),
  await scriptOf('main', { WORKER_SOURCE: JSON.stringify(await scriptOf('worker/main')) }),
);
console.log(`wrote ${join(folder, 'index.html')}`);
