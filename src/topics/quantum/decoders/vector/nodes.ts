/**
 * BP with a vector on each edge: methods 1 and 2 of Lai and Kuo, "Log-Domain Decoding of Quantum LDPC Codes Over
 * Binary Finite Fields", Appendix B. On qubits, method 2 is the supernode decoder.
 */
import { rowOf } from '../../../../algebra/sparse-matrix.ts';
import type { PauliModel } from '../../channel.ts';
import { MAX_QUBITS_PER_QUDIT, type QuantumCode } from '../../code/code.ts';
import type { MaskedMatrix } from '../../kernels/beliefs.ts';
import { openQuantumLab } from '../../kernels/lab.ts';
import {
  type Nodes,
  type VectorKernels,
  type VectorRule,
  vectorBeliefs,
} from '../../kernels/vector-nodes.ts';
import { beliefPart } from '../beliefs.ts';
import type { Part } from '../stages.ts';
import { maskedMatrixOf, type System, wholeSystem } from '../system.ts';

export type NodeChoice = (matrix: MaskedMatrix) => Nodes;

/** The whole code, with a variable for each run of so many qubits. */
export function systemOfSites(code: QuantumCode, qubits: number): System {
  if (qubits <= MAX_QUBITS_PER_QUDIT) return wholeSystem(code, 2 * qubits);
  throw new RangeError(`this decoder takes symbols of up to ${MAX_QUBITS_PER_QUDIT} qubits, got ${qubits}`);
}

export const singleRows: NodeChoice = ({ graph }) =>
  Array.from({ length: graph.rowCount }, (_, row) => [row]);

/** A node has a row for each bit of a variable, which together are one check over GF(q²). */
export const joinedRows: NodeChoice = ({ graph, valueCount }) => {
  const rowsPerNode = Math.log2(valueCount);
  const rowsBySupport = new Map<string, number[]>();
  for (let row = 0; row < graph.rowCount; row++) {
    const support = rowOf(graph, row).join();
    if (support === '') continue;
    const rows = rowsBySupport.get(support) ?? [];
    rows.push(row);
    rowsBySupport.set(support, rows);
  }
  return [...rowsBySupport.values()].flatMap((rows) => {
    const nodeCount = rows.length / rowsPerNode;
    if (!Number.isInteger(nodeCount)) {
      const sites = rowsPerNode === 2 ? 'qubits' : 'qudits';
      throw new RangeError(
        `supernodes need the checks in sets of ${rowsPerNode} on the same ${sites}, as when H_X = H_Z; the ${sites} of check ${rows[0]} have ${rows.length}`,
      );
    }
    // A matrix stacked on its multiples lists each of its rows once before any comes again.
    return Array.from({ length: nodeCount }, (_, node) =>
      rows.filter((_, place) => place % nodeCount === node),
    );
  });
};

export async function openVectorBeliefs(
  system: System,
  model: PauliModel,
  nodesOf: NodeChoice,
  options: VectorRule & { readonly damping: number; readonly iterations: number },
): Promise<Part> {
  const matrix = maskedMatrixOf(system);
  const nodes = nodesOf(matrix);
  const beliefs = vectorBeliefs(await openQuantumLab<VectorKernels>(), matrix, nodes, options);
  const part = beliefPart(beliefs, system, model, { ...options, alpha: 1 });
  return { ...part, leadingRows: nodes.map(([first]) => first) };
}
