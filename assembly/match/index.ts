// These kernels allocate nothing, but asconfig.json names the allocator.
import '../memory/arena';

export { findCaptures } from './captures';
export { scan, scanBatch } from './scan';
export { findHits, setProbe } from './teddy';
