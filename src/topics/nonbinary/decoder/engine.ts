import { integerOption } from '../../../algebra/options.ts';
import { hasSymbols } from '../../../code/symbol-code.ts';
import type { Codec } from '../../../codec/types.ts';
import type { Engine } from '../../../simulate/decoders/engine.ts';
import { laneEngine } from '../../../simulate/decoders/lane-engine.ts';
import { BOTH_SCHEDULES, type CommonSettings, decoderSpec } from '../../../simulate/decoders/spec.ts';
import { openLab } from '../../../wasm/lab.ts';
import { classifyErrorBits } from '../absorbing/classify.ts';
import { checkNonBinary, type NonBinaryCode } from '../code.ts';
import { LabSymbols, type SymbolKernels } from './kernels.ts';

const ALL_LANES = -1;

/** Only whole symbols are punctured. */
function erasePunctured({ graph, fieldSize }: NonBinaryCode, likelihoods: Float32Array): void {
  for (const symbol of graph.punctured) likelihoods.fill(1, symbol * fieldSize, (symbol + 1) * fieldSize);
}

/** Sum-product over GF(q), on a frame's symbol likelihoods if it has any and else on its LLRs. */
async function symbolEngine(
  codec: Codec,
  settings: CommonSettings & { messageBits?: number },
): Promise<Engine> {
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

export const FFT_SUM_PRODUCT = decoderSpec({
  input: 'any',
  givesLlrs: true,
  precisions: ['float', 'fixed'],
  schedules: BOTH_SCHEDULES,
  iterations: 50,
  options: { messageBits: integerOption('for fixed, 4 to 20 (default: 12)', [4, 20], undefined) },
  classifySymbols: (code, wrongBits) => classifyErrorBits(code, wrongBits),
  settle({ precision, messageBits }, code) {
    if (code && !hasSymbols(code)) {
      throw new RangeError(
        'the decoder fft-sum-product needs a non-binary code, got a binary one; use sum-product, or add labels with field=4',
      );
    }
    if (precision === 'fixed') return { messageBits: messageBits ?? 12 };
    if (messageBits !== undefined) throw new RangeError('messageBits needs the precision fixed, got float');
    return {};
  },
  describe: ({ messageBits }) => [messageBits && `${messageBits}-bit messages`],
  open: symbolEngine,
});
