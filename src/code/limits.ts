/** The largest codes and matrix files the library takes. Each is checked before memory is allocated for it. */
export const LIMITS = Object.freeze({
  columns: 2 ** 22,
  rows: 2 ** 22,
  edges: 2 ** 25,
  fileBytes: 2 ** 28,
});
