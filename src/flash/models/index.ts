import type { Condition } from '../condition.ts';
import { dongZhangMlc } from './dong-zhang-mlc.ts';
import { type GaussianWearModel, gaussianWear } from './gaussian-wear.ts';
import { type NormalLaplaceModel, normalLaplace } from './normal-laplace.ts';
import { type TableModel, tableVoltages } from './table.ts';
import type { CellVoltages } from './voltage-model.ts';

/** How a cell's voltages depend on wear and age, as plain data. */
export type VoltageModel =
  TableModel | GaussianWearModel | NormalLaplaceModel | { readonly kind: 'dong-zhang' };

/** At room temperature and before any read: only the condition's wear and age count. */
export function modelVoltages(model: VoltageModel, condition: Condition): CellVoltages {
  switch (model.kind) {
    case 'table':
      return tableVoltages(model, condition);
    case 'gaussian-wear':
      return gaussianWear(model, condition);
    case 'normal-laplace':
      return normalLaplace(model, condition);
    case 'dong-zhang':
      return dongZhangMlc(condition);
  }
}
