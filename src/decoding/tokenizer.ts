// Reads the bytes of each token from a Hugging Face tokenizer.json. The file spells its tokens in a notation that its `decoder`
// undoes, so that says how to read them. Decoding one token at a time would lose the ones that end inside a character.
import { isIndex, isPlainObject } from '../support/checks.js';
import { invalidArgument, NerodeError, show, showCount } from '../support/errors.js';
import { isBytes } from '../support/realms.js';

export const MOST_TOKENS = 2 ** 24;

type Fields = Readonly<Record<string, unknown>>;
type Token = Uint8Array | string | null;

/** How a tokenizer spells bytes. */
interface Notation {
  /** Whether each byte is one printable character, as in GPT-2. */
  isByteLevel: boolean;
  /** Whether `<0x0A>` is one byte. */
  hasByteFallback: boolean;
  readonly replacements: [from: string, to: string][];
}

const malformed = (place: string, wanted: string, value: unknown): NerodeError =>
  invalidArgument(`the tokenizer's ${place} must be ${wanted}, not ${show(value)}`);
const unsupported = (what: string): NerodeError =>
  new NerodeError('UNSUPPORTED', `${what} is not supported; give the bytes of the tokens to Vocabulary.from`);

function fieldsOf(value: unknown, place: string): Fields {
  if (isPlainObject(value)) return value as Fields;
  throw malformed(place, 'an object', value);
}

function listOf(value: unknown, place: string): readonly unknown[] {
  if (Array.isArray(value)) return value;
  throw malformed(place, 'a list', value);
}

function textOf(value: unknown, place: string): string {
  if (typeof value === 'string') return value;
  throw malformed(place, 'a string', value);
}

function parse(json: unknown): Fields {
  if (typeof json !== 'string') {
    if (isPlainObject(json) && !isBytes(json)) return json as Fields;
    throw invalidArgument(
      `the tokenizer must be the text of a tokenizer.json, or that parsed, not ${show(json)}`,
    );
  }
  try {
    return fieldsOf(JSON.parse(json.replace(/^\uFEFF/, '')), 'file');
  } catch (error) {
    if (error instanceof NerodeError) throw error;
    throw new NerodeError(
      'PARSE',
      `the tokenizer must be the text of a tokenizer.json, and ${show(json)} is not JSON`,
    );
  }
}

function notationOf(decoder: unknown, model: Fields): Notation {
  if (decoder === null || decoder === undefined) throw unsupported('a tokenizer without a decoder');
  const notation: Notation = {
    isByteLevel: false,
    hasByteFallback: model.byte_fallback === true,
    replacements: [],
  };
  const { type, decoders } = fieldsOf(decoder, 'decoder');
  /** Once the tokens are joined, a step acts on the whole text. */
  let isJoined = false;
  for (const item of type === 'Sequence' ? listOf(decoders, 'decoder.decoders') : [decoder]) {
    const step = fieldsOf(item, 'decoder');
    if (step.type === 'ByteLevel' && !isJoined) isJoined = notation.isByteLevel = true;
    else if (step.type === 'ByteFallback' && !isJoined) notation.hasByteFallback = true;
    else if (step.type === 'Fuse') isJoined = true;
    else if (step.type === 'Metaspace' && !isJoined)
      notation.replacements.push([textOf(step.replacement, 'Metaspace replacement'), ' ']);
    else if (step.type === 'Replace' && !isJoined) {
      const from = fieldsOf(step.pattern, 'Replace pattern').String;
      if (typeof from !== 'string') throw unsupported('the decoder "Replace" with a regex');
      notation.replacements.push([from, textOf(step.content, 'Replace content')]);
    } else {
      // What this strips is the matter of a guide's `leadingSpace`.
      const stripsSpace =
        step.type === 'Strip' && step.content === ' ' && isIndex(step.start, 2) && step.stop === 0;
      if (!(stripsSpace && isJoined)) throw unsupported(`the decoder ${show(step.type)}`);
    }
  }
  return notation;
}

/** By character, its byte. The bytes that print stand for themselves, and the others take the characters from U+0100 on. */
function byteLevelTable(): number[] {
  const table = Array<number>(256).fill(-1);
  for (let byte = 0; byte < 256; byte++) {
    if (byte > 0x20 && (byte < 0x7f || byte > 0xa0) && byte !== 0xad) table[byte] = byte;
    else table.push(byte);
  }
  return table;
}

/** A token with a character that is no byte stands for itself. */
function fromByteLevel(spelling: string, table: readonly number[]): Token {
  const bytes = new Uint8Array(spelling.length);
  for (let at = 0; at < bytes.length; at++) {
    const byte = table[spelling.charCodeAt(at)] ?? -1;
    if (byte < 0) return spelling;
    bytes[at] = byte;
  }
  return bytes;
}

/** The spelling and the id of each of the model's own tokens. */
function entriesOf(model: Fields): [spelling: string, id: unknown][] {
  if (model.type !== undefined && model.type !== 'BPE' && model.type !== 'Unigram')
    throw unsupported(`the model ${show(model.type)}`);
  for (const affix of ['continuing_subword_prefix', 'end_of_word_suffix'])
    if (model[affix]) throw unsupported(`the ${affix} ${show(model[affix])}`);
  if (!Array.isArray(model.vocab)) return Object.entries(fieldsOf(model.vocab, 'model.vocab'));
  return model.vocab.map((entry, id) => [
    textOf(listOf(entry, `model.vocab[${id}]`)[0], `model.vocab[${id}][0]`),
    id,
  ]);
}

/** The tokens by id. A special or unknown token is null, and so is an id that the file leaves out. */
export function* tokensOf(json: unknown): Generator<Token, void> {
  const file = parse(json);
  const model = fieldsOf(file.model, 'model');
  const { isByteLevel, hasByteFallback, replacements } = notationOf(file.decoder, model);
  const spellings = new Map<number, string | null>();
  const literal = new Set<number>();
  let size = 0;
  const idOf = (id: unknown, spelling: string): number => {
    if (!isIndex(id, MOST_TOKENS))
      throw malformed(`id of ${show(spelling)}`, `a whole number below ${showCount(MOST_TOKENS)}`, id);
    size = Math.max(size, id + 1);
    return id;
  };

  for (const [spelling, given] of entriesOf(model)) {
    const id = idOf(given, spelling);
    if (spellings.has(id))
      throw invalidArgument(`the tokenizer gives ${show(spelling)} the id ${id}, which another token has`);
    spellings.set(id, spelling === model.unk_token || id === model.unk_id ? null : spelling);
  }
  listOf(file.added_tokens ?? [], 'added_tokens').forEach((item, index) => {
    const added = fieldsOf(item, `added_tokens[${index}]`);
    const content = textOf(added.content, `added_tokens[${index}].content`);
    const id = idOf(added.id, content);
    // An added token is looked for in the text as it stands, before that is spelled in bytes.
    if (spellings.get(id) !== content) literal.add(id);
    spellings.set(id, added.special === true || spellings.get(id) === null ? null : content);
  });

  const table = byteLevelTable();
  for (let id = 0; id < size; id++) {
    const spelling = spellings.get(id) ?? null;
    if (spelling === null) yield null;
    else if (hasByteFallback && /^<0x[\dA-Fa-f]{2}>$/.test(spelling))
      yield Uint8Array.of(Number(spelling.slice(1, -1)));
    else {
      const text = replacements.reduce((text, [from, to]) => text.split(from).join(to), spelling);
      yield isByteLevel && !literal.has(id) ? fromByteLevel(text, table) : text;
    }
  }
}
