import type { Codec } from '../../codec/types.ts';
import { LANES } from '../../wasm/generated/lab-plan.ts';
import type { Engine, Received } from './engine.ts';

/** A decoder that works on one frame in each lane. A set of lanes is a number with a bit for each. */
export interface Lanes {
  start(lane: number, received: Received): void;
  /** Returns the lanes in which another iteration could still change something. */
  iterate(): number;
  findDecoded(lanes: number): number;
  /** A last step for lanes that have run out of iterations. */
  rescue?(lanes: number): void;
  /** A view that the next call overwrites. */
  decisions(lane: number): Uint8Array;
  copyLlrs?(lane: number, received: Float32Array): Float32Array;
}

/** A lane takes the next frame as soon as its own ends. `codec` only picks the data out of a word. */
export function laneEngine(codec: Codec, maxIterations: number, lanes: Lanes): Engine {
  const data = new Uint8Array(codec.dataBytes);
  const frameIn = new Float64Array(LANES);
  const iterationsIn = new Uint32Array(LANES);
  const copiers = Array.from({ length: LANES }, (_, lane) => lanes.copyLlrs?.bind(lanes, lane));

  return (count, receive, deliver) => {
    let nextFrame = 0;
    let busy = 0;
    const finish = (lane: number, ok: boolean) => {
      const word = lanes.decisions(lane);
      codec.extractData(word, data);
      deliver(frameIn[lane], ok, data, iterationsIn[lane], () => word.slice(), copiers[lane]);
      busy ^= 1 << lane;
    };
    for (;;) {
      for (let lane = 0; lane < LANES; lane++) {
        while (!(busy & (1 << lane)) && nextFrame < count) {
          frameIn[lane] = nextFrame;
          iterationsIn[lane] = 0;
          lanes.start(lane, receive(nextFrame++));
          busy |= 1 << lane;
          if (lanes.findDecoded(1 << lane)) finish(lane, true);
        }
      }
      if (!busy) return;

      let spent = busy & ~lanes.iterate();
      for (let lane = 0; lane < LANES; lane++)
        if (++iterationsIn[lane] >= maxIterations) spent |= busy & (1 << lane);
      let decoded = lanes.findDecoded(busy);
      if (lanes.rescue && spent & ~decoded) {
        lanes.rescue(spent & ~decoded);
        decoded |= lanes.findDecoded(spent & ~decoded);
      }
      for (let lane = 0; lane < LANES; lane++) {
        if ((decoded | spent) & (1 << lane)) finish(lane, Boolean(decoded & (1 << lane)));
      }
    }
  };
}
