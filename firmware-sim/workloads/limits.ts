/** Far above what a host sends. A larger size is an address in the wrong column, and would take hours to replay. */
export const MAX_REQUEST_BYTES = 256 * 2 ** 20;

/** Bounds the memory that a file without line breaks can take. */
export const MAX_LINE_CHARACTERS = 4096;
