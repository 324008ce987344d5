import { choiceOption, integerOption } from '../../../../algebra/options.ts';
import type { QuantumCode } from '../../code/code.ts';
import { maskedMatrixOf } from '../../kernels/masked-matrix.ts';
import { BELIEF_OPTIONS, ITERATIONS, openBeliefs } from '../beliefs.ts';
import { decoderKind } from '../stages.ts';
import { quditSystem, type System, wholeSystem } from '../system.ts';
import { lookupPart } from './lookup.ts';
import { joinedRows, type NodeChoice, singleRows } from './nodes.ts';

const VECTOR_OPTIONS = {
  iterations: ITERATIONS,
  schedule: choiceOption('all nodes at once, or node by node', ['flooding', 'layered']),
  scale: BELIEF_OPTIONS.scale,
  damping: BELIEF_OPTIONS.damping,
};

function vectorKind(summary: string, systemOf: (code: QuantumCode) => System, nodesOf: NodeChoice) {
  return decoderKind({
    summary,
    options: VECTOR_OPTIONS,
    async open({ code, model }, options) {
      const system = systemOf(code);
      const nodes = nodesOf(maskedMatrixOf(system));
      const part = await openBeliefs(system, model, { ...options, nodes, alpha: 1 });
      return [{ ...part, leadingRows: nodes.map(([first]) => first) }];
    },
  });
}

export const VECTOR_DECODERS = {
  supernode: vectorKind(
    'quaternary BP with one node for both checks on the same qubits',
    wholeSystem,
    joinedRows,
  ),
  'supernode-qudit': vectorKind(
    'the same on whole qudits: classical BP over GF(q^2)',
    quditSystem,
    joinedRows,
  ),
  'bp-vector': vectorKind('bp-qudit or bp4, with a vector on each edge', quditSystem, singleRows),
  lookup: decoderKind({
    summary: 'a lightest error, from a table of all light ones',
    options: { radius: integerOption('the heaviest errors in the table', [1, 32], 2) },
    open: ({ code, model }, { radius }) => [lookupPart(wholeSystem(code, 2 * model.qubitsPerSite), radius)],
  }),
};
