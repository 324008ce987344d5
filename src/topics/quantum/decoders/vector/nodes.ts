/**
 * BP with a vector on each edge: methods 1 and 2 of Lai and Kuo, "Log-Domain Decoding of Quantum LDPC Codes Over
 * Binary Finite Fields", Appendix B. On qubits, method 2 is the supernode decoder.
 */

import { rowOf } from '../../../../algebra/sparse-matrix.ts';
import { range } from '../../../../construct/qc-edges.ts';
import type { MaskedMatrix } from '../../kernels/masked-matrix.ts';
import type { Nodes } from '../../kernels/vector-nodes.ts';

export type NodeChoice = (matrix: MaskedMatrix) => Nodes;

export const singleRows: NodeChoice = ({ graph }) => range(graph.rowCount).map((row) => [row]);

/** A node has a row for each bit of a variable, which together are one check over GF(q²). */
export const joinedRows: NodeChoice = ({ graph, valueCount }) => {
  const rowsPerNode = Math.log2(valueCount);
  const rowsBySupport = Map.groupBy(range(graph.rowCount), (row) => rowOf(graph, row).join());
  rowsBySupport.delete('');
  return [...rowsBySupport.values()].flatMap((rows) => {
    const nodeCount = rows.length / rowsPerNode;
    if (!Number.isInteger(nodeCount)) {
      const sites = rowsPerNode === 2 ? 'qubits' : 'qudits';
      throw new RangeError(
        `supernodes need the checks in sets of ${rowsPerNode} on the same ${sites}, as when H_X = H_Z; the ${sites} of check ${rows[0]} have ${rows.length}`,
      );
    }
    // A matrix stacked on its multiples lists each of its rows once before any comes again.
    return range(nodeCount).map((node) => rows.filter((_, place) => place % nodeCount === node));
  });
};
