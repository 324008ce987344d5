import type { FieldArrayOptions } from './field-arrays.ts';

/**
 * The matrices U of Nguyen et al., "LDPC Codes from Latin Squares Free of Small Trapping Sets". The paper does not
 * name α. The largest primitive root, and in GF(81) a root of x^4 + x + 2, give the codes that it describes.
 */
export const PUBLISHED_ARRAYS = {
  c1: {
    fieldSize: 31,
    powers: [
      [0, 5, 15, 23],
      [16, 4, 24, 12],
    ],
  },
  c3: {
    fieldSize: 53,
    powers: [
      [0, 2, 4, 15, 17, 26, 31, 33, 36],
      [30, 16, 1, 19, 7, 34, 3, 8, 22],
    ],
  },
  c4: {
    fieldSize: 81,
    polynomial: 86,
    powers: [
      [2, 6, 9, 31, 33, 39, 57, 60, 67],
      [55, 12, 28, 46, 78, 37, 61, 76, 44],
    ],
  },
  c5: {
    fieldSize: 211,
    powers: [
      [8, 23, 47, 54, 55, 67, 78, 90, 108, 169, 177, 187, 192, 193],
      [61, 189, 190, 171, 170, 132, 182, 128, 71, 117, 129, 10, 160, 64],
    ],
  },
  c6: {
    fieldSize: 199,
    powers: [
      [12, 15, 28, 34, 37, 57, 75, 85, 111, 157, 166],
      [163, 175, 60, 25, 118, 167, 156, 142, 30, 155, 31],
    ],
  },
  c7: {
    fieldSize: 337,
    powers: [
      [18, 88, 112, 142, 157, 186, 196, 197, 228, 246, 288, 316],
      [25, 73, 155, 287, 328, 151, 75, 324, 148, 248, 62, 70],
    ],
  },
} satisfies Record<string, FieldArrayOptions>;
