import { Command } from 'commander';
import { checkChoice } from '../../../src/algebra/checks.ts';
import { listQuantumRecipes } from '../../../src/topics/quantum/index.ts';
import { describeRecipe, printLines } from '../../io/print.ts';

function listFamilies(name: string | undefined, { json }: { json?: boolean }): void {
  const all = listQuantumRecipes();
  const names = all.map((family) => family.name);
  const families = name === undefined ? all : [all[names.indexOf(checkChoice('the family', name, names))]];
  printLines(json, { families }, () => [families.map(describeRecipe).join('\n\n')]);
}

export function quantumFamiliesCommand(): Command {
  return new Command('families')
    .description('list the recipes that name a quantum code')
    .argument('[name]', 'show only this family')
    .option('--json', 'print the result as JSON')
    .action(listFamilies);
}
