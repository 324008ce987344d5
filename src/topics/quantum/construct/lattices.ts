/** Codes whose checks are the faces of a lattice. */
import { checkEven, checkKind } from '../../../algebra/check-kind.ts';
import { checkInteger } from '../../../algebra/checks.ts';
import { Code } from '../../../code/code.ts';
import { QuantumCode } from '../code/code.ts';
import { liftedProduct } from './products.ts';
import { checkBuildSize, MAX_QUBITS } from './size.ts';
import { circulantStabilizerCode } from './two-block.ts';

/** About a million qubits. */
const MAX_DISTANCE = 1001;
/** The lift-connected codes up to this many rows have had their distance proven by `quantumDistance`. */
const MAX_PROVEN_LIFT_ROWS = 4;

const checkOdd = (distance: number) => checkKind('d', distance, [3, MAX_DISTANCE], 'odd', (d) => d % 2 === 1);

/** The faces of a chessboard by their first corners, X on one colour and Z on the other. */
function chessboardCode(
  side: number,
  firstCorner: number,
  qubitsOf: (row: number, column: number, isX: boolean) => number[],
): QuantumCode {
  const [xRows, zRows]: number[][][] = [[], []];
  for (let row = firstCorner; row < side; row++) {
    for (let column = firstCorner; column < side; column++) {
      const isX = (row + column) % 2 === 0;
      const qubits = qubitsOf(row, column, isX);
      if (qubits.length > 0) (isX ? xRows : zRows).push(qubits);
    }
  }
  const [hx, hz] = [xRows, zRows].map((rows) => Code.fromRows(side * side, rows));
  return QuantumCode.fromCss(hx, hz, { distance: side });
}

/** [[d², 1, d]]. Qubits go row by row; the X checks of weight 2 are at the top and the bottom. */
export function surfaceCode(distance: number): QuantumCode {
  const side = checkInteger('d', distance, 2, MAX_DISTANCE);
  const within = (first: number) => [first, first + 1].filter((line) => line >= 0 && line < side);
  return chessboardCode(side, -1, (row, column, isX) => {
    const [rows, columns] = [within(row), within(column)];
    if ((isX ? columns : rows).length < 2) return [];
    return rows.flatMap((each) => columns.map((other) => each * side + other));
  });
}

/** [[d², 2, d]]. Qubits go row by row. */
export function toricCode(distance: number): QuantumCode {
  const side = checkEven('d', distance, [2, MAX_DISTANCE - 1]);
  const around = (first: number) => [first, (first + 1) % side];
  return chessboardCode(side, 0, (row, column) =>
    around(row).flatMap((each) => around(column).map((other) => each * side + other)),
  );
}

/** The [[(d² + 1) / 2, 1, d]] XZZX code on a twisted torus, which is cyclic (Kovalev, Dumer and Pryadko). */
export function twistedXzzxCode(distance: number): QuantumCode {
  const d = checkOdd(distance);
  return circulantStabilizerCode((d * d + 1) / 2, [0, d + 1], [1, d]).with({ distance });
}

/** Old, Rispler and Müller's `layers` surface codes, joined to each other: k is the number of layers. */
export function liftConnectedCode(rows: number, layers = 2 * rows + 1): QuantumCode {
  checkInteger('r', rows, 1, MAX_DISTANCE);
  const qubits = (rows ** 2 + (rows + 1) ** 2) * checkInteger('l', layers, 2, MAX_QUBITS);
  checkBuildSize(qubits, 6 * qubits);
  const table = Array.from({ length: rows }, (_, row) =>
    Array.from({ length: rows + 1 }, (_, column) => (column === row + 1 ? [0, 1] : column === row ? 0 : -1)),
  );
  const factor = Code.fromShifts(layers, table);
  const isProven = layers === 2 * rows + 1 && rows <= MAX_PROVEN_LIFT_ROWS;
  return liftedProduct(factor, factor).with(isProven ? { distance: layers } : {});
}

type Point = readonly [number, number];

/** Each face, cut down to the given qubits, is both an X check and a Z check. */
function colourCodeOn(qubits: readonly Point[], faces: readonly Point[][], distance: number): QuantumCode {
  const numberAt = new Map(qubits.map((point, qubit) => [String(point), qubit]));
  const rows = faces.map((corners) => corners.flatMap((point) => numberAt.get(String(point)) ?? []));
  const checks = Code.fromRows(qubits.length, rows);
  return QuantumCode.fromCss(checks, checks, { distance });
}

/** The points at these steps from a centre, and at the opposite ones. */
const ringAround = ([x, y]: Point, steps: readonly Point[]) =>
  [1, -1].flatMap((sign) => steps.map(([right, up]): Point => [x + sign * right, y + sign * up]));

// biome-ignore format: one shape to a line
const [HEXAGON, SQUARE, OCTAGON]: Point[][] = [
  [[1, 0], [1, 1], [0, 1]],
  [[1, 1], [-1, 1]],
  [[3, 1], [1, 3], [-1, 3], [-3, 1]],
];

/** The [[(3d² + 1) / 4, 1, d]] triangle of hexagons. A third of a triangular grid's points are their centres. */
export function hexagonalColourCode(distance: number): QuantumCode {
  const side = (3 * (checkOdd(distance) - 1)) / 2;
  const qubits: Point[] = [];
  const faces: Point[][] = [];
  for (let y = 0; y <= side; y++) {
    for (let x = 0; x <= y; x++) {
      if ((x + y) % 3 === 1) faces.push(ringAround([x, y], HEXAGON));
      else qubits.push([x, y]);
    }
  }
  return colourCodeOn(qubits, faces, distance);
}

/** The [[(d² - 1) / 2 + d, 1, d]] triangle of squares and octagons, whose centres alternate on a grid of pitch 4. */
export function squareOctagonColourCode(distance: number): QuantumCode {
  const height = (checkOdd(distance) - 1) / 2;
  const corners: Point[] = [];
  const faces: Point[][] = [];
  for (let row = 0; row <= height; row++) {
    const reach = height - row;
    for (let column = -reach; column <= reach; column++) {
      const isSquare = (column + reach) % 2 === 0;
      const face = ringAround([4 * column, 4 * row], isSquare ? SQUARE : OCTAGON);
      if (isSquare) corners.push(...face);
      // The base cuts its row in half, and has no squares.
      if (!isSquare || row > 0) faces.push(face);
    }
    // Each slope has the half octagons of one colour.
    if (row > 0) faces.push(ringAround([4 * (reach + 1) * (row % 2 ? -1 : 1), 4 * row], OCTAGON));
  }
  // The last corner of the base is on no face.
  const qubits = corners.filter(([x, y]) => y > 0 && x <= 4 * height);
  return colourCodeOn(qubits, faces, distance);
}
