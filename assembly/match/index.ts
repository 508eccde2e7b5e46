// These kernels allocate nothing, but asconfig.json names the allocator.
import '../memory/arena';

export { bytesAddress, findHits, hitsAddress, masksAddress, setProbe } from './teddy';
