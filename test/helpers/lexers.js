import { randomPattern } from './patterns.js';
import { pick, range } from './random.js';

/** Tries every rule on every length, with RegExp. */
export function naiveTokens(modes, text, errorType) {
  const tokens = [];
  const stack = [Object.keys(modes)[0]];
  for (let offset = 0; offset < text.length;) {
    const prefixes = Array.from(text.slice(offset)).map((_, index, all) => all.slice(0, index + 1).join(''));
    let best = { text: '' };
    for (const rule of modes[stack.at(-1)]) {
      const { match } = rule;
      const whole =
        typeof match === 'string' ? null : new RegExp(`(?:${match.regex})(?![^])`, `${match.flags}y`);
      const matches = prefixes.filter((prefix) =>
        whole ? ((whole.lastIndex = 0), whole.test(prefix)) : prefix === match,
      );
      const found = matches.at(rule.shortest ? 0 : -1) ?? '';
      if (found.length > best.text.length) best = { rule, text: found };
    }
    if (best.rule ? best.rule.pop && stack.length === 1 : !errorType) return { tokens, failsAt: offset };
    const { rule = { type: errorType }, text: found } = best.rule ? best : { text: prefixes[0] };
    const lines = text.slice(0, offset).split('\n');
    if (!rule.skip)
      tokens.push({
        type: rule.type,
        text: found,
        value: found,
        offset,
        line: lines.length,
        col: lines.at(-1).length + 1,
      });
    if (rule.pop || rule.next) stack.pop();
    if (rule.push || rule.next) stack.push(rule.push ?? rule.next);
    offset += found.length;
  }
  return { tokens, failsAt: undefined };
}

export function randomModes(random) {
  const randomRule = (index) => {
    const flags = pick(random, ['', 'i', 'u', 'ius']);
    const regex = randomPattern(random, flags.includes('u') ? 'u' : '', random(2), { plain: true });
    if (new RegExp(`^(?:${regex})$`, flags).test('')) return randomRule(index);
    const action = pick(random, [
      {},
      {},
      {},
      { skip: true },
      { shortest: true },
      { push: 'inner' },
      { pop: true },
      { next: 'outer' },
    ]);
    return {
      type: `t${index}`,
      match: random(4) ? { regex, flags } : pick(random, ['a', 'ab', '😀', '\n']),
      ...action,
    };
  };
  return { outer: range(2 + random(4)).map(randomRule), inner: range(1 + random(3)).map(randomRule) };
}
