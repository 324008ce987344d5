import { bisect } from '../../algebra/bisect.ts';
import type { ChannelModel } from '../../channel/model.ts';
import type { NoisyChannel } from './channels.ts';
import { edgeDistribution, otherEdges } from './erasure.ts';
import type { Profile } from './subject.ts';

function bhattacharyya(model: ChannelModel): number {
  switch (model.kind) {
    case 'bsc':
      return 2 * Math.sqrt(model.errorRate * (1 - model.errorRate));
    case 'awgn':
      return Math.exp(-0.5 / model.deviation ** 2);
    case 'discrete':
      return model.given0.reduce((sum, zero, output) => sum + Math.sqrt(zero * model.given1[output]), 0);
  }
}

/**
 * The stability condition: the noise at which λ₂ ρ'(1) times the channel's Bhattacharyya parameter reaches 1.
 * Undefined if the condition holds for every channel or for none.
 */
export function stableNoise({ columns, rows }: Profile, channel: NoisyChannel): number | undefined {
  const edges = columns.reduce((sum, { degree, nodes }) => sum + degree * nodes, 0);
  const spread = otherEdges(edgeDistribution(rows));
  const growth = (role: string) =>
    (2 * spread * (columns.find((column) => column.degree === 2 && column.role === role)?.nodes ?? 0)) /
    edges;
  const bound = (1 - growth('punctured')) / growth('sent');
  if (!(bound > 0 && bound < 1)) return undefined;
  return bisect(0, channel.maxNoise, (noise) => bhattacharyya(channel.modelOf(noise)) < bound);
}
