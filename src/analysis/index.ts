export { countCycles } from './cycles.ts';
export { girth } from './girth.ts';
