/**
 * The gap between reads in deviations, for 1 to 7 reads: the even spacing that lets a rate-0.9 code bear the
 * most noise between two equal Gaussians.
 */
export const READ_SPACINGS = [0, 0.9, 0.73, 0.6, 0.51, 0.45, 0.4];
export const MAX_READS = READ_SPACINGS.length;
