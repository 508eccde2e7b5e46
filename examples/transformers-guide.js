// A logits processor that holds the output of transformers.js to a guide. docs/decoding.md shows how to pass it to `generate`.
import { applyMask } from 'nerode/decoding';

/**
 * Make a new one for each call of `generate`, from a guide that has the model's end tokens.
 * @param {import('nerode/decoding').Guide} guide
 */
export function guideProcessor(guide) {
  /** @type {number[] | undefined} */
  let states;
  /**
   * It is called before each token, with the ids so far of each text of the batch, and a row of logits for each.
   * @template {{ data: unknown, dims: number[] }} Tensor
   * @param {bigint[][]} inputIds
   * @param {Tensor} logits
   */
  const process = (inputIds, logits) => {
    // At the first call the ids are all the prompt's. A text that has ended goes on with end tokens until the others have.
    states = inputIds.map((ids, row) =>
      states ? guide.step(states[row], ids[ids.length - 1]) : guide.start,
    );
    const [data, width] = [/** @type {Float32Array} */ (logits.data), logits.dims[logits.dims.length - 1]];
    states.forEach((state, row) =>
      applyMask(data.subarray(row * width, (row + 1) * width), guide.mask(state)),
    );
    return logits;
  };
  // The library's LogitsProcessor is a function with this method.
  return Object.assign(process, { _call: process });
}
