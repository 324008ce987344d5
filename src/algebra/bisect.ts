const BISECTION_STEPS = 40;

/** The point from `low` to `high` at which `isBelow` stops being true, to 1e-12 of that range. */
export function bisect(low: number, high: number, isBelow: (point: number) => boolean): number {
  let point = (low + high) / 2;
  for (let step = 0, stride = (high - low) / 4; step < BISECTION_STEPS; step++, stride /= 2) {
    point += isBelow(point) ? stride : -stride;
  }
  return point;
}
