// Writes the candidates for Unicode's properties of strings, which a RegExp can test but not list.
import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

export function buildUnicode() {
  /** @type {{ strings: string[] }} */
  const { strings } = createRequire(import.meta.url)(
    'regenerate-unicode-properties/Property_of_Strings/RGI_Emoji.js',
  );
  mkdirSync('src/pattern/generated', { recursive: true });
  writeFileSync(
    'src/pattern/generated/emoji-sequences.ts',
    '// Written by scripts/build-unicode.js. Do not edit.\n' +
      '// The data is © Unicode, Inc., under the Unicode License (https://www.unicode.org/license.txt).\n' +
      `export const emojiSequences: string = ${JSON.stringify(strings.join(' '))};\n`,
  );
}
