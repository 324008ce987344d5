/** Codes and devices by the names that the command line takes: the entry `flash-ldpc/files`, which needs Node. */
export { type LoadCodeOptions, loadCode } from './code.ts';
export { type LoadDeviceOptions, loadDevice } from './device.ts';
