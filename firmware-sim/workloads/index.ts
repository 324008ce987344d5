export { BLKPARSE_EVENTS, type TraceOptions, type TraceSetting } from './reading.ts';
export { HOST_SECTOR_BYTES, type HostRequest } from './request.ts';
export { type SyntheticOptions, syntheticWorkload, WORKLOAD_PATTERNS } from './synthetic.ts';
export { readTrace } from './trace.ts';
export { TraceFormatError } from './trace-error.ts';
