import type { Codec } from '../../../codec/types.ts';
import type { Engine } from '../../../simulate/decoders/engine.ts';
import { laneEngine } from '../../../simulate/decoders/lane-engine.ts';
import type { DecoderSettings } from '../../../simulate/decoders/settings.ts';
import { openLab } from '../../../wasm/lab.ts';
import { checkNonBinary, type NonBinaryCode } from '../code.ts';
import { LabSymbols, type SymbolKernels } from './kernels.ts';

const ALL_LANES = -1;

/** Only whole symbols are punctured. */
function erasePunctured({ graph, fieldSize }: NonBinaryCode, likelihoods: Float32Array): void {
  for (const symbol of graph.punctured) likelihoods.fill(1, symbol * fieldSize, (symbol + 1) * fieldSize);
}

/** Sum-product over GF(q), on a frame's symbol likelihoods if it has any and else on its LLRs. */
export async function symbolEngine(codec: Codec, settings: DecoderSettings): Promise<Engine> {
  const code = checkNonBinary(codec.code);
  const symbols = new LabSymbols(
    await openLab<SymbolKernels>(),
    { matrix: code.graph.matrix, labels: code.labels, field: code.field },
    { isLayered: settings.schedule === 'layered', messageBits: settings.messageBits },
  );
  return laneEngine(codec, settings.iterations, {
    start(lane, received) {
      if (!received.likelihoods) return symbols.startOnLlrs(lane, received.floats());
      symbols.likelihoods.set(received.likelihoods(code.bitsPerSymbol));
      erasePunctured(code, symbols.likelihoods);
      symbols.start(lane);
    },
    iterate() {
      symbols.iterate();
      return ALL_LANES;
    },
    findDecoded: (lanes) => symbols.findDecoded(lanes),
    decisions: (lane) => symbols.decisions(lane),
    copyLlrs: (lane) => symbols.copyLlrs(lane),
  });
}
