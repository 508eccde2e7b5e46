import { compile, error, fallback, keywords, states } from './api.js';

export * from './api.js';
export default { compile, error, fallback, keywords, states };
