export {
  type CoupledDesign,
  type CoupledDesignOptions,
  type CoupledStep,
  designCoupled,
} from '../topics/coupled/design/design.ts';
export {
  designPartition,
  type PartitionDesign,
  type PartitionOptions,
} from '../topics/coupled/design/partition.ts';
export { optimizePowers, type PowerDesign, type PowerOptions } from '../topics/coupled/design/powers.ts';
export {
  designRelocation,
  type RelocationDesign,
  type RelocationDesignOptions,
} from '../topics/coupled/relocation/design.ts';
export {
  optimizeWeights,
  type WeightDesign,
  type WeightOptions,
} from '../topics/nonbinary/weights/optimize.ts';
export {
  type AssignmentDesign,
  type AssignmentDesignOptions,
  designAssignment,
} from '../topics/page-assignment/design.ts';
export { designLatinCode, type LatinDesign, type LatinDesignOptions } from './latin.ts';
export { designLift, type LiftDesign, type LiftedCode, type LiftOptions } from './lift/design-lift.ts';
export type { Forbidden } from './lift/screen.ts';
export { type DataSheet, type DataSheetOptions, dataSheet, type Waterfall } from './page/data-sheet.ts';
export { designForPage, type PageDesign, type PageDesignOptions } from './page/design.ts';
export { type ColumnSearch, type ColumnSearchOptions, selectColumns } from './select-columns.ts';
export { type RowSearch, type RowSearchOptions, type RowSelection, selectRows } from './select-rows.ts';
