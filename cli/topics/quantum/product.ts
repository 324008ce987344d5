import { Command } from 'commander';
import {
  hypergraphDimension,
  hypergraphProduct,
  liftedProduct,
} from '../../../src/topics/quantum/construct/products.ts';
import { addCommonOptions, CODE_HELP } from '../../options.ts';
import { resolveCode } from '../../resolve-code.ts';
import { addWriteFlags, type WriteFlags, writeAndPrint } from './write.ts';

async function product(
  firstName: string,
  secondName: string | undefined,
  flags: WriteFlags & { lifted?: boolean },
): Promise<void> {
  const first = await resolveCode(firstName, flags);
  const second = secondName === undefined ? first : await resolveCode(secondName, flags);
  const code = (flags.lifted ? liftedProduct : hypergraphProduct)(first, second);
  const { n, m, options } = code;
  const k = flags.lifted ? code.k : hypergraphDimension(first, second);
  writeAndPrint(code, flags, { n, k, m, bitPairQubits: options.bitPairQubits }, [
    ['code', `[[${n},${k}]], ${m} checks`],
    ['qubits', `the first ${options.bitPairQubits} pair two bits, and the rest two checks`],
  ]);
}

export function quantumProductCommand(): Command {
  const command = new Command('product')
    .description('make the hypergraph or lifted product of two classical codes')
    .argument('<first>', CODE_HELP)
    .argument('[second]', 'the other (default: the first)')
    .option('--lifted', 'the lifted product, of quasi-cyclic codes with circulants of one size');
  return addCommonOptions(addWriteFlags(command)).action(product);
}
