/** The choice of cell type, wear and age. */
import { formatCycles } from '../../../firmware-sim/report/format.ts';
import { describeAge, MAX_WEAR_CYCLES, parseAge } from '../../../src/flash/condition.ts';
import { type CellType, devicePreset } from '../../../src/flash/index.ts';
import type { Setting } from '../messages.ts';
import { byId, part } from './dom.ts';

const AGES_HOURS = '0 1h 1d 1w 1mo 3mo 6mo 1y 2y 3y 5y 10y'.split(' ').map(parseAge);
const FIRST_AGE_HOURS = parseAge('1y');
/** Reaches past the end of life of every cell type. */
const MAX_WEAR_PER_TYPICAL = 8;
const WEAR_STEPS_PER_TYPICAL = 20;

const form = byId('setting', HTMLFormElement);
const wear = byId('wear', HTMLInputElement);
const age = byId('age', HTMLInputElement);

export function currentSetting(): Setting {
  const cell = new FormData(form).get('cell') as CellType;
  return { cell, wearCycles: wear.valueAsNumber, ageHours: AGES_HOURS[age.valueAsNumber] };
}

/** Endurance differs fiftyfold between cell types, so each has a scale of its own. */
function resetWear(): void {
  const typicalCycles = devicePreset(currentSetting().cell).typicalWearCycles;
  wear.max = String(Math.min(MAX_WEAR_PER_TYPICAL * typicalCycles, MAX_WEAR_CYCLES));
  wear.step = String(typicalCycles / WEAR_STEPS_PER_TYPICAL);
  wear.valueAsNumber = typicalCycles;
}

function labelSlider(slider: HTMLInputElement, text: string): void {
  slider.setAttribute('aria-valuetext', text);
  part(`${slider.id}-text`).textContent = text;
}

function labelSliders(): void {
  const { wearCycles, ageHours } = currentSetting();
  labelSlider(wear, formatCycles(wearCycles));
  labelSlider(age, describeAge(ageHours));
}

export function setUpControls(onChange: () => void): void {
  age.max = String(AGES_HOURS.length - 1);
  age.valueAsNumber = AGES_HOURS.indexOf(FIRST_AGE_HOURS);
  resetWear();
  labelSliders();
  form.addEventListener('submit', (event) => event.preventDefault());
  form.addEventListener('input', ({ target }) => {
    if (target !== wear && target !== age) resetWear();
    labelSliders();
    onChange();
  });
}
