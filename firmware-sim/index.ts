export { type ChipCounts, type ChipOptions, NandChip } from './chip/chip.ts';
export {
  type BlockAddress,
  type ChipParameters,
  type LevelOffsets,
  type NandPort,
  PowerCut,
  type WordLineAddress,
} from './chip/port.ts';
export { calibrateLevels } from './controller/calibrate.ts';
export {
  Controller,
  type ControllerOptions,
  type Sector,
  type SectorRead,
  type StripeAddress,
} from './controller/controller.ts';
export type { DecoderTiming, SectorAddress, WordLineState } from './controller/data-path.ts';
export { calibratingPolicy, fixedTablePolicy } from './controller/policies.ts';
export type { LlrTableSource, RawReadAttempt, ReadAttempt, ReadPolicy } from './controller/policy.ts';
export type { TestPort } from './drive/bench.ts';
export { Drive } from './drive/drive.ts';
export {
  type DriveReport,
  type FullReport,
  type Percentiles,
  READ_STEPS,
  type ReadStep,
  type VoltageView,
  type WearPoint,
  type WearSweep,
} from './drive/report.ts';
export type { Scenario } from './drive/scenario.ts';
export { measureWear, sweepWear } from './drive/sweep.ts';
export { viewVoltages } from './drive/voltages.ts';
export { type FlashRead, Ftl, type FtlCounts, type FtlOptions } from './ftl/ftl.ts';
export { renderReport } from './report/index.ts';
export { Roundtrip, type RoundtripReport } from './roundtrip.ts';
export {
  type HostRequest,
  readTrace,
  type SyntheticOptions,
  syntheticWorkload,
  TraceFormatError,
  type TraceOptions,
} from './workloads/index.ts';
