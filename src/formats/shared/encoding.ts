// The one place where text is decoded. Whatever was saved, the readers see UTF-8 with LF and no byte-order mark.
import { invalidArgument, show } from '../../support/errors.js';
import { checkHeap } from '../../support/heap.js';
import { nodeModule } from '../../support/host.js';
import type { Chunks } from '../options.js';
import { indexOfByte, peek, startsWith } from './chunks.js';
import { malformed } from './diagnostics.js';

export const [LF, CR] = [10, 13];

export const encoder = new TextEncoder();
const strictDecoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** The encoding that the first bytes show beyond doubt. */
function markedEncoding(head: Uint8Array): string | undefined {
  if (startsWith(head, 0xef, 0xbb, 0xbf)) return 'utf-8';
  if (startsWith(head, 0xff, 0xfe, 0, 0) || startsWith(head, 0, 0, 0xfe, 0xff))
    throw malformed('the file is UTF-32; save it as UTF-8');
  if (startsWith(head, 0xff, 0xfe)) return 'utf-16le';
  if (startsWith(head, 0xfe, 0xff)) return 'utf-16be';
  return undefined;
}

/** Control characters that no text has, in any encoding of single bytes. */
const isControl = (byte: number): boolean => byte < 9 || (byte > 13 && byte < 26);

function unmarkedEncoding(head: Uint8Array): string | undefined {
  const refuseBinary = (): never => {
    throw malformed('this is a binary file, in no format that nerode reads');
  };
  if (!head.includes(0)) {
    const isUtf8 = !new TextDecoder().decode(head, { stream: true }).includes('\ufffd');
    return isUtf8 || head.filter(isControl).length < 3 ? undefined : refuseBinary();
  }
  // Without a mark, UTF-16 shows by the zero byte in every character of ASCII.
  const zeros = [0, 0];
  head.forEach((byte, index) => byte === 0 && zeros[index % 2]++);
  const likely = zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
  if (/[^\P{Cc}\s]|[\p{Co}\ufffd]/u.test(new TextDecoder(likely).decode(head, { stream: true })))
    refuseBinary();
  if (Math.max(...zeros) > Math.max(1, 8 * Math.min(...zeros))) return likely;
  throw malformed(
    "the file holds zero bytes; if it is text, name its encoding, as with `encoding: 'utf-16le'`",
  );
}

function declaredEncoding(head: Uint8Array): string | undefined {
  const declared = /^<\?xml[^>]*encoding=["']([\w.-]+)/.exec(
    String.fromCharCode(...head.subarray(0, 100)),
  )?.[1];
  // A declaration that could be read a byte at a time is not in UTF-16, whatever it says.
  return /^utf/i.test(declared ?? '') ? undefined : declared;
}

function decoderFor(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding, { fatal: true });
  } catch {
    throw invalidArgument(`the encoding ${show(encoding)} is not known; try 'windows-1252' or 'utf-16le'`);
  }
}

function* transcoded(chunks: Chunks, decoder: TextDecoder): Chunks {
  const decode = (chunk?: Uint8Array): Uint8Array => {
    try {
      return encoder.encode(decoder.decode(chunk, { stream: chunk !== undefined }));
    } catch {
      throw malformed(`the text is not valid ${decoder.encoding}`);
    }
  };
  for (const chunk of chunks) yield decode(chunk);
  yield decode();
}

/** Turns CRLF and CR into LF, and drops the first `skipped` bytes. */
function* normalized(chunks: Chunks, skipped: number): Chunks {
  let afterCr = false;
  for (const whole of chunks) {
    const chunk = whole.subarray(skipped);
    skipped = 0;
    if (!afterCr && indexOfByte(chunk, CR) < 0) {
      yield chunk;
      continue;
    }
    const plain = new Uint8Array(chunk.length);
    let length = 0;
    for (let at = 0; at < chunk.length; at++) {
      if (chunk[at] !== LF || !afterCr) plain[length++] = chunk[at] === CR ? LF : chunk[at];
      afterCr = chunk[at] === CR;
    }
    yield plain.subarray(0, length);
  }
}

/** The readers check that it is valid UTF-8 as they decode, when they know the line. */
export function asUtf8(input: Chunks, encoding: string | undefined): Chunks {
  const [head, chunks] = peek(input, 512);
  const decoder = decoderFor(
    markedEncoding(head) ?? encoding ?? unmarkedEncoding(head) ?? declaredEncoding(head) ?? 'utf-8',
  );
  if (decoder.encoding !== 'utf-8') return normalized(transcoded(chunks, decoder), 0);
  return normalized(chunks, startsWith(head, 0xef, 0xbb, 0xbf) ? 3 : 0);
}

/** Decodes bytes that begin on line `line`. */
export function decode(bytes: Uint8Array, line: number): string {
  checkHeap(2 * bytes.length, 'the text');
  try {
    return strictDecoder.decode(bytes);
  } catch {
    const lenient = new TextDecoder().decode(bytes);
    const before = lenient.slice(0, lenient.indexOf('\ufffd'));
    throw malformed(
      "the text is not UTF-8; save it as UTF-8, or name its encoding, as with `encoding: 'windows-1252'`",
      line + before.length - before.replaceAll('\n', '').length,
    );
  }
}

/** Decodes a text inside a binary file. */
export function decodeAs(bytes: Uint8Array, encoding: string | undefined): string {
  const decoder = encoding === undefined ? strictDecoder : decoderFor(encoding);
  checkHeap(2 * bytes.length, 'the text');
  try {
    return decoder.decode(bytes);
  } catch {
    throw malformed(
      `a name in the file is not ${decoder.encoding}; name its encoding, as with \`encoding: 'windows-1252'\``,
    );
  }
}

/** Throws as `decode` does. In Node it makes no string. */
export function checkUtf8(bytes: Uint8Array, line: number): void {
  const buffer = nodeModule('buffer') as { isUtf8(bytes: Uint8Array): boolean } | undefined;
  if (!buffer?.isUtf8(bytes)) decode(bytes, line);
}
