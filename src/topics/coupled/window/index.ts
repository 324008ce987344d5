export { type Chain, findCoupling } from './chain.ts';
export { createWindowDecoder } from './decoder.ts';
export type { DecidedReplica, WindowDecoder, WindowOptions } from './types.ts';
