/** The channels of `pages threshold`. */

import { checkChoice, checkNumber } from '../../../src/algebra/checks.ts';
import { DECIMAL } from '../../../src/algebra/options.ts';
import { loadDevice } from '../../../src/files/device.ts';
import { MAX_WEAR_CYCLES } from '../../../src/flash/condition.ts';
import { CELL_TYPES } from '../../../src/flash/device.ts';
import { createFlashChannel, GRAY_MAPS, type GrayMapName, parseAge } from '../../../src/flash/index.ts';
import { grayPamChannel, type PageChannel } from '../../../src/topics/page-assignment/analysis/threshold.ts';
import { statInput } from '../../io/input.ts';

export const PAGE_CHANNELS = ['pam', 'bsc', 'flash'] as const;

export interface ChannelFlags {
  channel?: string;
  grayMap?: GrayMapName;
  rates?: string;
  device?: string;
  age?: string;
}

const FLAGS_OF_CHANNEL = { pam: ['grayMap'], bsc: ['rates'], flash: ['grayMap', 'device', 'age'] };

function pam(pages: number, grayMap: string | undefined): PageChannel {
  if (grayMap === undefined) return grayPamChannel(Array.from({ length: pages }, (_, page) => 2 ** page));
  const names = (Object.keys(GRAY_MAPS) as GrayMapName[]).filter(
    (name) => GRAY_MAPS[name].pageCount === pages,
  );
  const { toggleLevels } = GRAY_MAPS[checkChoice('the Gray map', grayMap, names)];
  return grayPamChannel(toggleLevels.map(({ length }) => length));
}

/** Each page's rate is a number, or a multiple of the unknown x. */
function givenRates(text: string | undefined): PageChannel {
  const terms = (text ?? '').split('/').map((item) => {
    const number = item === 'x' ? '1' : item.replace(/x$/, '');
    if (!DECIMAL.test(number) || !text?.includes('x'))
      throw new Error(`the channel bsc needs --rates such as 0.01/x or x/2x/4x, got ${text ?? 'none'}`);
    return item.endsWith('x')
      ? { fixed: 0, slope: checkNumber('a multiple of x', Number(number), 0.001, 1000) }
      : { fixed: checkNumber("a page's error rate", Number(number), 0, 0.5), slope: 0 };
  });
  return {
    errorRatesAt: (x) => terms.map(({ fixed, slope }) => fixed + slope * x),
    worst: 0.5 / Math.max(...terms.map(({ slope }) => slope)),
  };
}

function flash(pages: number, { device: name, grayMap, age = '1y' }: ChannelFlags): PageChannel {
  const device = loadDevice(name ?? CELL_TYPES[pages - 1], { onRead: statInput });
  const ageHours = parseAge(age);
  return {
    errorRatesAt(wearCycles) {
      const cells = createFlashChannel({ device, grayMap, wearCycles, ageHours });
      return Array.from({ length: cells.pagesPerWordLine }, (_, page) => cells.rawErrorRate(page));
    },
    worst: MAX_WEAR_CYCLES,
  };
}

export function resolvePageChannel(flags: ChannelFlags, pages: number) {
  const name = checkChoice('the channel', flags.channel ?? 'pam', PAGE_CHANNELS);
  const stray = (['grayMap', 'rates', 'device', 'age'] as const).find(
    (key) => flags[key] !== undefined && !FLAGS_OF_CHANNEL[name].includes(key),
  );
  if (stray) throw new Error(`the channel ${name} takes no --${stray.replace('M', '-m')}`);
  if (name === 'pam') return { channel: pam(pages, flags.grayMap), unit: 'sigma' };
  const channel = name === 'bsc' ? givenRates(flags.rates) : flash(pages, flags);
  const { length } = channel.errorRatesAt(0);
  if (length !== pages)
    throw new Error(`the channel must have the ${pages} pages of --pages or --types, got ${length}`);
  return { channel, unit: name === 'bsc' ? 'x' : 'cycles' };
}
