/** Stand-ins for the three lost seeds of Stolpman, Zhang and van Waes, "Irregular Structured LDPC Codes". */
import { checkChoice } from '../../algebra/checks.ts';
import { Random } from '../../algebra/random.ts';
import { matrixFromRows, selectColumns, transpose } from '../../algebra/sparse-matrix.ts';
import { triangulate } from '../../algebra/triangulate.ts';
import { Code } from '../../code/code.ts';
import { NOMINAL_RATES, type NominalRate } from './dual-diagonal.ts';
import { NOKIA_SEQUENCES, punctureOrder } from './nested-puncturing.ts';
import { expandSeed } from './seed-expansion.ts';

/** The sizes are the paper's, and so are the degrees 2, 3 and 10. The number of heavy columns is our choice. */
const SHAPES = {
  '1/2': { rows: 26, columns: 52, heavyColumns: 9 },
  '2/3': { rows: 20, columns: 61, heavyColumns: 8 },
  '3/4': { rows: 14, columns: 56, heavyColumns: 6 },
};
const LIGHT = 3;
const HEAVY = 10;
/** How far apart row weights may drift. Perfectly even rows leave no check with a lone punctured bit. */
const SLACK = 4;
const MAX_DRAWS = 20_000;

function drawSeed(rate: NominalRate, random: Random): Code {
  const { rows, columns, heavyColumns } = SHAPES[rate];
  const byColumn = Array.from({ length: rows - 1 }, (_, column) => [column, column + 1]);
  const load = new Array<number>(rows).fill(0);
  for (const row of byColumn.flat()) load[row]++;
  // Heavy columns go first, so that the light ones can even out the rows.
  const drawn: number[][] = [];
  while (drawn.length < columns - byColumn.length) {
    const keys = load.map((ones) => ones + SLACK * random.uniform());
    const column = [...load.keys()]
      .sort((a, b) => keys[a] - keys[b])
      .slice(0, drawn.length < heavyColumns ? HEAVY : LIGHT);
    for (const row of column) load[row]++;
    drawn.unshift(column);
  }
  return Code.of(transpose(matrixFromRows(rows, [...byColumn, ...drawn])));
}

/** Whether the checks can fill in, one after another, all the bits that the rate's sequence punctures. */
function survivesPuncturing(seed: Code, rate: NominalRate): boolean {
  if (rate === '1/2') return true;
  // Whole blocks behave alike at every size. For thirds of blocks, take the paper's size.
  const code = expandSeed(seed, rate === '2/3' ? 1 : 42);
  const punctured = punctureOrder(code, NOKIA_SEQUENCES[rate]).sort((a, b) => a - b);
  return triangulate(selectColumns(code.matrix, punctured)).gapColumns.length === 0;
}

/** A nearly upper-triangular seed: a staircase of weight 2, then columns of weight 3, then of weight 10. */
export function generateSeed(rate: NominalRate, seed = 1): Code {
  checkChoice('the rate', rate, NOMINAL_RATES);
  const random = new Random(seed);
  for (let draws = 0; draws < MAX_DRAWS; draws++) {
    const drawn = drawSeed(rate, random);
    if (survivesPuncturing(drawn, rate)) return drawn;
  }
  throw new RangeError(`found no seed matrix that can be punctured in ${MAX_DRAWS} draws; try another seed`);
}
