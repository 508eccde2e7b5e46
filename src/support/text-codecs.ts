// Some platforms have no global TextDecoder and TextEncoder, as Jest's jsdom has not. The bundler makes every use of
// those two names, in nerode and in the loader that it bundles, refer to this file.
import { NerodeError } from './errors.js';
import { nodeModule } from './host.js';

type Codecs = Partial<Pick<typeof globalThis, 'TextDecoder' | 'TextEncoder'>>;

function refuse(): never {
  throw new NerodeError(
    'UNSUPPORTED',
    'this needs TextDecoder and TextEncoder; make them globals before nerode is imported',
  );
}

/** Modules make theirs as they load, so this fails only when it is used. */
class Missing {
  readonly decode = refuse;
  readonly encode = refuse;
  readonly encodeInto = refuse;
}

const find = (name: keyof Codecs): unknown =>
  globalThis[name] ?? (nodeModule('util') as Codecs | undefined)?.[name] ?? Missing;

export const Decoder: unknown = find('TextDecoder');
export const Encoder: unknown = find('TextEncoder');
