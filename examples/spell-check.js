// A spell checker. Try: node examples/spell-check.js /usr/share/dict/words recieve
import { readFileSync } from 'node:fs';
import { Dictionary } from 'nerode/dictionary';

const [list, ...words] = process.argv.slice(2);
if (words.length === 0) {
  console.error('usage: spell-check.js LIST WORD…');
  process.exit(2);
}
const dictionary = Dictionary.from(readFileSync(list, 'utf8').match(/\S+/g) ?? []);

for (const word of words) {
  const suggestions = dictionary.near(word, 2).map((found) => found.word);
  console.log(dictionary.has(word) ? `${word} is right` : `${word}: ${suggestions.slice(0, 8).join(', ')}`);
}
