// Reads flash cells that are stored nowhere. A hash of a cell's position gives its rank among the cells of its
// state, and it is above a read level when that rank passes the share of the state that lies below the level.
//
// Position p is bit p & 7 of byte p >> 3, counted from the least significant. A cell's label holds its bit of
// each page, that of page i in bit i.

const LABELS = 16;
/** A rank's leading bits. With seven, a signed byte can hold a bound that all ranks pass, or none. */
const COARSE_BITS = 7;
const COARSE_RANKS = 1 << COARSE_BITS;
const RANK_UNIT: f64 = 1.0 / 4294967296.0;

const GOLDEN_RATIO: u32 = 0x9e3779b9;
const FIRST_FACTOR: u32 = 0x85ebca6b;
const SECOND_FACTOR: u32 = 0xc2b2ae35;

/** Addresses and sizes, all 32 bits wide. */
@unmanaged
class Cells {
  pageCount: i32;
  /** From one page to the next, in `pages` and `neighbour`. */
  pageStride: i32;
  /** The bytes to be read, as they were programmed. */
  pages: usize;
  neighbour: usize;
  /** For each level, an f64 per label: the share of its cells that lie below the level. */
  sharesBelow: usize;
  /** An f64 per label of the neighbour, from -1 to 1: how far it pushes a cell up. */
  tilts: usize;
  /** Scratch. For each level, the coarse ranks by label past which a cell may be, and must be, above it. */
  bounds: usize;
  /** Scratch. The cells that their coarse rank does not settle, one bit each. */
  unsettled: usize;
  out: usize;
}

/** MurmurHash3's finalizer, with one key at the start and one halfway. @inline */
function hash(counter: u32, firstKey: u32, secondKey: u32): u32 {
  const start = counter * GOLDEN_RATIO + firstKey;
  const first = ((start ^ (start >> 16)) * FIRST_FACTOR) ^ secondKey;
  const second = (first ^ (first >> 13)) * SECOND_FACTOR;
  return second ^ (second >> 16);
}

/** `hash` in four lanes, from `counter * GOLDEN_RATIO + firstKey`. @inline */
function hashLanes(start: v128, secondKey: v128, firstFactor: v128, secondFactor: v128): v128 {
  const first = v128.xor(i32x4.mul(v128.xor(start, i32x4.shr_u(start, 16)), firstFactor), secondKey);
  const second = i32x4.mul(v128.xor(first, i32x4.shr_u(first, 13)), secondFactor);
  return v128.xor(second, i32x4.shr_u(second, 16));
}

/** Between 0 and 1 exclusive. One hash holds the coarse ranks of four cells. @inline */
export function cellRank(position: u32, firstKey: u32, secondKey: u32): f64 {
  const coarse = (hash(position >> 2, firstKey, secondKey) >> (8 * (position & 3))) & (COARSE_RANKS - 1);
  const fine = hash(~position, secondKey, firstKey) >> COARSE_BITS;
  return (f64((coarse << (32 - COARSE_BITS)) | fine) + 0.5) * RANK_UNIT;
}

/** The share below a level among the cells whose neighbour has `tilt`. @inline */
function tilted(shareBelow: f64, tilt: f64): f64 {
  return shareBelow - tilt * shareBelow * (1 - shareBelow);
}

function setBounds(cells: Cells, levelCount: i32, largestTilt: f64): void {
  for (let level = 0; level < levelCount; level++) {
    for (let label = 0; label < 1 << cells.pageCount; label++) {
      const share = load<f64>(cells.sharesBelow + 8 * (LABELS * level + label));
      const bound = cells.bounds + 2 * LABELS * level + label;
      store<i8>(bound, i32(Math.floor(COARSE_RANKS * tilted(share, largestTilt))) - 1);
      store<i8>(bound, i32(Math.ceil(COARSE_RANKS * tilted(share, -largestTilt))) - 1, LABELS);
    }
  }
}

/** Reads 16 cells a step by their coarse ranks alone, and marks those that need more. */
function readCoarsely(
  cells: Cells,
  firstByte: u32,
  byteCount: u32,
  levelCount: i32,
  firstKey: u32,
  secondKey: u32,
): void {
  const pages = cells.pages;
  const pageStride = cells.pageStride;
  const lastPage = pages + (cells.pageCount - 1) * pageStride;
  const bounds = cells.bounds;
  const boundsEnd = bounds + 2 * LABELS * levelCount;
  const out = cells.out;
  const unsettled = cells.unsettled;
  const bitOfLane = i64x2.splat(0x8040201008040201);
  const coarseMask = i8x16.splat((COARSE_RANKS - 1) as i8);
  const secondKeys = i32x4.splat(secondKey);
  const firstFactor = i32x4.splat(FIRST_FACTOR);
  const secondFactor = i32x4.splat(SECOND_FACTOR);
  const hashStep = i32x4.splat(4 * GOLDEN_RATIO);
  const counters = i32x4.add(i32x4.splat(2 * firstByte), i32x4(0, 1, 2, 3));
  let hashStart = i32x4.add(i32x4.mul(counters, i32x4.splat(GOLDEN_RATIO)), i32x4.splat(firstKey));

  for (let byte: u32 = 0; byte < byteCount; byte += 2) {
    const ranks = v128.and(hashLanes(hashStart, secondKeys, firstFactor, secondFactor), coarseMask);
    hashStart = i32x4.add(hashStart, hashStep);

    let labels = i8x16.splat(0);
    let page = lastPage;
    do {
      const pair = v128.load32_zero(page + byte);
      const spread = i8x16.swizzle(pair, i64x2(0, 0x0101010101010101));
      labels = i8x16.sub(i8x16.add(labels, labels), i8x16.eq(v128.and(spread, bitOfLane), bitOfLane));
      page -= pageStride;
    } while ((page as i32) >= (pages as i32));

    let toggled = i8x16.splat(0);
    let unsure = i8x16.splat(0);
    let bound = bounds;
    do {
      const mayBeAbove = i8x16.gt_s(ranks, i8x16.swizzle(v128.load(bound), labels));
      const isAbove = i8x16.gt_s(ranks, i8x16.swizzle(v128.load(bound, LABELS), labels));
      toggled = v128.xor(toggled, isAbove);
      unsure = v128.or(unsure, v128.xor(mayBeAbove, isAbove));
      bound += 2 * LABELS;
    } while (bound < boundsEnd);
    store<u16>(out + byte, ~i8x16.bitmask(toggled));
    store<u16>(unsettled + byte, i8x16.bitmask(unsure));
  }
  store<u64>(unsettled + byteCount, 0);
}

/** @inline */
function labelAt(cells: Cells, pages: usize, position: u32): u32 {
  let label: u32 = 0;
  for (let page = 0; page < cells.pageCount; page++) {
    label |=
      (((load<u8>(pages + page * cells.pageStride + (position >> 3)) as u32) >> (position & 7)) & 1) << page;
  }
  return label;
}

/** Reads one cell by its whole rank and its neighbour. @inline */
function readExactly(cells: Cells, position: u32, rank: f64, levelCount: i32): void {
  const shares = cells.sharesBelow + 8 * labelAt(cells, cells.pages, position);
  const tilt = load<f64>(cells.tilts + 8 * labelAt(cells, cells.neighbour, position));
  let bit: u32 = 1;
  for (let level = 0; level < levelCount; level++) {
    bit ^= u32(rank >= tilted(load<f64>(shares + 8 * LABELS * level), tilt));
  }
  const byte = cells.out + (position >> 3);
  store<u8>(byte, ((load<u8>(byte) as u32) & ~(1 << (position & 7))) | (bit << (position & 7)));
}

/** A cell reads as 1 if it is above an even number of the levels. `firstByte` places the bytes in their page. */
export function readCells(
  cells: Cells,
  firstByte: u32,
  byteCount: u32,
  levelCount: i32,
  largestTilt: f64,
  firstKey: u32,
  secondKey: u32,
): void {
  setBounds(cells, levelCount, largestTilt);
  readCoarsely(cells, firstByte, byteCount, levelCount, firstKey, secondKey);
  for (let byte: u32 = 0; byte < byteCount; byte += 8) {
    for (let marks = load<u64>(cells.unsettled + byte); marks; marks &= marks - 1) {
      const position = 8 * byte + (ctz(marks) as u32);
      readExactly(cells, position, cellRank(8 * firstByte + position, firstKey, secondKey), levelCount);
    }
  }
}
