// A logits processor that holds the output of transformers.js to a guide. docs/decoding.md shows how to pass it to `generate`.
import { applyMask } from 'nerode/decoding';

/**
 * The ids that end a text, from the places in which `generate` looks for them. Many models have no generation_config.json.
 * @typedef {{ eos_token_id?: number | number[] | null, text_config?: Config, decoder?: Config }} Config
 * @param {{ config: object, generation_config?: object | null }} model
 */
export function endTokensOf(model) {
  const [generation, config] = /** @type {(Config | undefined)[]} */ ([
    model.generation_config,
    model.config,
  ]);
  const ids = [generation, config?.text_config, config?.decoder, config].find(
    (one) => one?.eos_token_id != null,
  )?.eos_token_id;
  if (ids == null) throw new Error("the model's generation_config and config name no eos_token_id");
  return [ids].flat();
}

/**
 * Why the guide itself allows none of the model's tokens.
 * @param {import('nerode/decoding').Guide} guide
 * @param {number} state
 */
function causeOfEmptyMask(guide, state) {
  if (guide.canEnd(state)) return "the text is complete, but the guide's endTokens have none of the model's";
  if (state === guide.start) return 'no text meets the schema or pattern, or the vocabulary cannot begin one';
  return 'the vocabulary cannot go on with the text';
}

/**
 * Applies the mask of a state. With no token left, `generate` would go on with token 0, so that is an error.
 * @param {import('nerode/decoding').Guide} guide
 * @param {number} state
 * @param {Float32Array} logits
 */
function constrain(guide, state, logits) {
  const mask = guide.mask(state);
  if (applyMask(logits, mask).some((logit) => logit > -Infinity)) return;
  const allowed = [...logits.keys()].filter((id) => (mask[id >> 5] >>> (id % 32)) & 1);
  if (allowed.length === 0) throw new Error(`no token is left: ${causeOfEmptyMask(guide, state)}`);
  const hasEnded = guide.canEnd(state) && allowed.every((id) => guide.step(state, id) === state);
  if (!hasEnded)
    throw new Error(
      'no token is left: a setting such as no_repeat_ngram_size or min_new_tokens bars all that the guide allows',
    );
  // A text that has ended must repeat its end token until the others have, even if a setting bars that.
  logits[allowed[0]] = 0;
}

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
    states.forEach((state, row) => {
      if (state < 0)
        throw new Error(
          'the guide had barred the last token; put its processor last, and use it for one call only',
        );
      constrain(guide, state, data.subarray(row * width, (row + 1) * width));
    });
    return logits;
  };
  // The library's LogitsProcessor is a function with this method.
  return Object.assign(process, { _call: process });
}
