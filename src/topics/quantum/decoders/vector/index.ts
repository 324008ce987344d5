import { choiceOption, integerOption } from '../../../../algebra/options.ts';
import { BELIEF_OPTIONS, ITERATIONS } from '../beliefs.ts';
import { decoderKind } from '../stages.ts';
import { lookupPart } from './lookup.ts';
import { joinedRows, type NodeChoice, openVectorBeliefs, singleRows, systemOfSites } from './nodes.ts';

const VECTOR_OPTIONS = {
  iterations: ITERATIONS,
  schedule: choiceOption('all nodes at once, or node by node', ['flooding', 'layered']),
  scale: BELIEF_OPTIONS.scale,
  damping: BELIEF_OPTIONS.damping,
};

function vectorKind(summary: string, site: 'qubit' | 'qudit', nodesOf: NodeChoice) {
  return decoderKind({
    summary,
    options: VECTOR_OPTIONS,
    async open({ code, model }, options) {
      const system = systemOfSites(code, site === 'qubit' ? 1 : code.qubitsPerSymbol);
      return [await openVectorBeliefs(system, model, nodesOf, options)];
    },
  });
}

export const VECTOR_DECODERS = {
  supernode: vectorKind(
    'quaternary BP with one node for both checks on the same qubits',
    'qubit',
    joinedRows,
  ),
  'supernode-qudit': vectorKind('the same on whole qudits: classical BP over GF(q^2)', 'qudit', joinedRows),
  'bp-vector': vectorKind('bp-qudit or bp4, with a vector on each edge', 'qudit', singleRows),
  lookup: decoderKind({
    summary: 'a lightest error, from a table of all light ones',
    options: { radius: integerOption('the heaviest errors in the table', [1, 32], 2) },
    open: ({ code, model }, { radius }) => [lookupPart(systemOfSites(code, model.qubitsPerSite), radius)],
  }),
};
