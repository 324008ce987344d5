/** Far above what a host sends. A larger size is an address in the wrong column, and would take hours to replay. */
export const MAX_REQUEST_BYTES = 256 * 2 ** 20;

/** Bounds the memory that a file without line breaks can take. */
export const MAX_LINE_CHARACTERS = 4096;

/** Bounds the memory for the names of devices and files. */
export const MAX_NAMED_DEVICES = 16_384;

/** The lines, from the first request on, that a guess is based on. */
export const SAMPLE_LINES = 1000;
