// These kernels allocate nothing, but asconfig.json names the allocator.
import '../memory/arena';

export { scan } from './scan';
export { findHits, setProbe } from './teddy';
