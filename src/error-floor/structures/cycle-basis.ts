/** The fundamental cycles of a set of bits: each check outside a spanning forest closes one. */
import { degreesOf, type Subgraph } from './subgraph.ts';

/** From one bit to another, through the shared check with the index `edge`. */
export interface Step {
  readonly from: number;
  readonly to: number;
  readonly edge: number;
}

export interface CycleBasis {
  /** For each bit, the path to it from the root of its tree. */
  readonly paths: readonly (readonly Step[])[];
  /** Every cycle is a sum of these with coefficients 1 and -1, so sums along them vanish together modulo any number. */
  readonly cycles: readonly (readonly Step[])[];
  /** The number of bits in the first tree, which is all of them in a connected set. */
  readonly connected: number;
}

/** The cycle that two paths from one root to one bit enclose. */
function cycleBetween(out: readonly Step[], back: readonly Step[]): Step[] {
  const fork = out.findIndex((step, depth) => step !== back[depth]);
  const reversed = back.slice(fork).map(({ from, to, edge }) => ({ from: to, to: from, edge }));
  return [...out.slice(fork), ...reversed.reverse()];
}

/** Breadth-first, by default from a bit with the most shared checks, which keeps the cycles short. */
export function cycleBasis(size: number, checks: Subgraph['sharedChecks'], firstRoot?: number): CycleBasis {
  const degrees = degreesOf(size, checks);
  const paths: Step[][] = [];
  const cycles: Step[][] = [];
  const isWalked = checks.map(() => false);
  const growTree = (root: number) => {
    paths[root] = [];
    const reached = [root];
    for (const from of reached) {
      checks.forEach((bits, edge) => {
        if (isWalked[edge] || !bits.includes(from)) return;
        isWalked[edge] = true;
        for (const to of bits.filter((bit) => bit !== from)) {
          const path = [...paths[from], { from, to, edge }];
          if (paths[to]) cycles.push(cycleBetween(path, paths[to]));
          else {
            paths[to] = path;
            reached.push(to);
          }
        }
      });
    }
    return reached.length;
  };
  const connected = growTree(firstRoot ?? degrees.indexOf(Math.max(...degrees)));
  for (let bit = 0; bit < size; bit++) if (!paths[bit]) growTree(bit);
  return { paths, cycles, connected };
}
