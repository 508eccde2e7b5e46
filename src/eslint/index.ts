// The entry point nerode/eslint. Its members are also exported by name, so that `require` gives a plugin too.
import { noSlowRegex } from './no-slow-regex.js';

/** A rule, as ESLint takes it. */
export interface Rule {
  readonly meta: object;
  create(context: unknown): Record<string, (node: unknown) => void>;
}

/** A flat config that turns the rule on. */
export interface Config {
  readonly name: string;
  readonly plugins: Record<string, object>;
  readonly rules: Record<string, 'error'>;
}

/** What ESLint and oxlint call the plugin. */
export const meta = { name: 'nerode' };

/** `no-slow-regex` reports the patterns that some text makes slow. */
export const rules: { readonly 'no-slow-regex': Rule } = { 'no-slow-regex': noSlowRegex as Rule };

/** `recommended` reports exponential growth, and polynomial growth of degree 3 or more. */
export const configs: { readonly recommended: Config } = {
  recommended: { name: 'nerode/recommended', plugins: {}, rules: { 'nerode/no-slow-regex': 'error' } },
};

const plugin = { meta, rules, configs };
configs.recommended.plugins.nerode = plugin;

// For code that was compiled from `import nerode from` to `require`.
Object.defineProperty(plugin, 'default', { value: plugin });

export default plugin;
/** @internal What Node's `require` gives. ESLint refuses two different objects as plugins of one name. */
export { plugin as 'module.exports' };
