import { createCodec } from '../../codec/codec.ts';
import type { Codec } from '../../codec/types.ts';
import { RULE_SUM_PRODUCT } from '../../wasm/generated/lab-plan.ts';
import { openLab } from '../../wasm/lab.ts';
import { LabBlocks } from '../../wasm/lab-blocks.ts';
import { LabFrame, type Reception } from '../../wasm/lab-frames.ts';
import type { Engine } from './engine.ts';
import { labEngine } from './lab-engine.ts';
import type { CommonSettings } from './spec.ts';
import { findTurboStructure } from './turbo-structure.ts';

/** MAP decoding of the two sets of components in turn, then sum-product on the outer code from their LLRs. */
export async function turboEngine(
  { code }: Codec,
  settings: CommonSettings & { turboIterations: number },
): Promise<Engine> {
  const { outer, inner } = findTurboStructure(code);
  const { turboIterations } = settings;
  const blocks = new LabBlocks(await openLab(), code.n, inner);
  const outerFrame = new LabFrame(await openLab(), outer);
  const outerEngine = await labEngine(await createCodec(outer), RULE_SUM_PRODUCT, settings);

  const decodeInner = (reception: Reception) => {
    blocks.start(reception.floats());
    for (let done = 0, isSettled = false; done < turboIterations && !isSettled; done++)
      isSettled = blocks.iterate();
    outerFrame.receive(blocks.posteriors.subarray(0, outer.n));
    return outerFrame;
  };
  return (count, receive, deliver) => outerEngine(count, (frame) => decodeInner(receive(frame)), deliver);
}
