// Moves the data bits between their own buffer and the information positions of the word.
import { copyBits } from './bits';
import { DataRun, Plan } from './plan';

/** @inline */
function runAt(plan: Plan, index: i32): DataRun {
  return changetype<DataRun>(plan.dataRuns + index * offsetof<DataRun>());
}

export function insertData(plan: Plan): void {
  for (let index = 0; index < plan.dataRunCount; index++) {
    const run = runAt(plan, index);
    copyBits(plan.word, run.wordBit, plan.data, run.dataBit, run.bitCount);
  }
}

export function extractData(plan: Plan): void {
  for (let index = 0; index < plan.dataRunCount; index++) {
    const run = runAt(plan, index);
    copyBits(plan.data, run.dataBit, plan.word, run.wordBit, run.bitCount);
  }
}
