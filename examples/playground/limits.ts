/** Sized so that a run on a worn-out chip, which tries every step on every codeword, takes seconds. */
export const MAX_STORED_BYTES = 2 ** 20;
/** Of a picture's file. Its pixels are scaled down to `MAX_PICTURE_PIXELS`. */
export const MAX_PICTURE_FILE_BYTES = 2 ** 25;
export const MAX_PICTURE_PIXELS = 480 * 320;

export const LIMITS_TEXT =
  `Pictures may have up to ${MAX_PICTURE_FILE_BYTES / 2 ** 20} MiB, ` +
  `and other files up to ${MAX_STORED_BYTES / 2 ** 20} MiB.`;
