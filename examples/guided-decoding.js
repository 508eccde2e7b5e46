// A decoding loop whose output always matches a pattern. Random numbers stand in for the model.
import { applyMask, compileGuide, Vocabulary } from 'nerode/decoding';

const pattern = /\{"name": "(?=[\p{sc=Latin}]+")\p{Lu}\p{Ll}{2,9}", "age": [1-9]\d?\}/u;

// Like a real vocabulary, this has every single byte, some longer tokens, and a special one for the end.
const bytes = Array.from({ length: 256 }, (_, byte) => Uint8Array.of(byte));
const tokens = [...bytes, '{"', 'name', '": "', '", "', 'age', 'Ann', 'Zoë', 'ette', 'ric', '42', null];
const END = tokens.length - 1;

const vocabulary = Vocabulary.from(tokens);
const guide = compileGuide(pattern, vocabulary, { endTokens: [END] });

const model = () => Float32Array.from(tokens, (_, id) => Math.random() + (id >= 256 ? 0.2 : 0));

function generate() {
  const output = [];
  for (let state = guide.start; ;) {
    const logits = applyMask(model(), guide.mask(state));
    const id = logits.indexOf(Math.max(...logits));
    if (id === END) return new TextDecoder().decode(Uint8Array.from(output));
    output.push(...(vocabulary.bytesOf(id) ?? []));
    state = guide.step(state, id);
  }
}

for (let count = 0; count < 5; count++) console.log(generate());
