import type { Request } from './messages.js';
import { serve } from './serve.js';

const handle = serve((reply, transfer = []) => postMessage(reply, { transfer }));
addEventListener('message', ({ data }: MessageEvent<Request>) => handle(data));
