/**
 * Scalar-message BP on a classical code over GF(2^l): Lai and Kuo, "Log-Domain Decoding of Quantum LDPC Codes Over
 * Binary Finite Fields", Remark 8. Each check becomes l checks on bits, and each variable stays a whole symbol.
 */
import { checkArray, checkOptions } from '../../../algebra/checks.ts';
import { resolveOptions, type ValuesOf } from '../../../algebra/options.ts';
import { mapColumns } from '../../../algebra/sparse-matrix.ts';
import { checkNonBinary, type NonBinaryCode } from '../../nonbinary/code.ts';
import { openBeliefLanes } from '../kernels/beliefs.ts';
import { maskedMatrixOf } from '../kernels/masked-matrix.ts';
import { BELIEF_OPTIONS } from './beliefs.ts';
import { llrsOf } from './system.ts';

type Settings = ValuesOf<typeof BELIEF_OPTIONS>;

export interface ScalarDecoding {
  /** Whether the symbols are a codeword, with no tie for any symbol's likeliest value. */
  readonly ok: boolean;
  readonly symbols: Uint8Array;
  readonly iterations: number;
}

export interface ScalarDecoder {
  /** Takes q likelihoods for each symbol, on any scale. It is erased if all are 0, or any is negative or not finite. */
  decodeLikelihoods(likelihoods: Float32Array): ScalarDecoding;
}

/** The binary image has each symbol's highest bit first, and a variable its lowest. */
function maskedImageOf({ matrix, bitsPerSymbol: bits }: NonBinaryCode) {
  const reversed = mapColumns(matrix, (column) => column + bits - 1 - 2 * (column % bits));
  return maskedMatrixOf({ matrix: reversed, bitsPerVariable: bits });
}

function priorsOfLikelihoods(likelihoods: Float32Array, fieldSize: number): Float32Array {
  const priors = new Float32Array((likelihoods.length / fieldSize) * (fieldSize - 1));
  for (let symbol = 0; symbol * fieldSize < likelihoods.length; symbol++) {
    const own = [...likelihoods.subarray(symbol * fieldSize, (symbol + 1) * fieldSize)];
    if (own.some(Boolean) && own.every((value) => value >= 0 && value < Infinity))
      priors.set(llrsOf(own), symbol * (fieldSize - 1));
  }
  return priors;
}

/** Whether each symbol is strictly likelier than all its other values. */
function isDecided(symbols: Uint8Array, posteriors: Float32Array, fieldSize: number): boolean {
  return symbols.every((chosen, symbol) => {
    const llrOf = (value: number) => (value === 0 ? 0 : posteriors[symbol * (fieldSize - 1) + value - 1]);
    for (let value = 0; value < fieldSize; value++)
      if (value !== chosen && llrOf(value) <= llrOf(chosen)) return false;
    return true;
  });
}

/** The options are those of `bp4`. */
export async function createScalarDecoder(
  code: NonBinaryCode,
  options: Partial<Settings> = {},
): Promise<ScalarDecoder> {
  const { fieldSize, symbolCount, m } = checkNonBinary(code);
  checkOptions('options', options, Object.keys(BELIEF_OPTIONS));
  const settings = resolveOptions(BELIEF_OPTIONS, options);
  const lanes = await openBeliefLanes(maskedImageOf(code), settings);
  const start = {
    ...settings,
    syndrome: new Uint8Array(m),
    gains: new Float32Array(m).fill(1 / settings.alpha),
  };
  return {
    decodeLikelihoods(likelihoods) {
      checkArray('likelihoods', likelihoods, Float32Array, fieldSize * symbolCount);
      lanes.start(0, { ...start, priors: priorsOfLikelihoods(likelihoods, fieldSize) });
      lanes.run(1);
      const { ok, values: symbols, iterations } = lanes.outcome(0);
      return { ok: ok && isDecided(symbols, lanes.posteriorsOf(0), fieldSize), symbols, iterations };
    },
  };
}
