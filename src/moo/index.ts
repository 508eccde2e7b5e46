export * from './api.js';
// Tools that check a package's types do not follow `export *`, so the values are named too.
export { compile, error, fallback, keywords, states } from './api.js';
export * as default from './api.js';
