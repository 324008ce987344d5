export { Random } from '../algebra/random.ts';
export {
  type CellType,
  createFlashChannel,
  DEFAULT_WEAR_CYCLES,
  type FlashChannel,
  type FlashChannelOptions,
} from './channel.ts';
export { type Condition, parseAge } from './condition.ts';
export type { VoltageDistribution } from './distribution.ts';
export { GRAY_MAPS, GrayMap, type GrayMapName } from './gray-map.ts';
export type { LlrTable } from './llr-table.ts';
export type { Basis } from './models/voltage-model.ts';
export { DEFAULT_PAGE_GEOMETRY, type PageGeometry, PageLayout } from './page-layout.ts';
export type { WordLine } from './word-line.ts';
