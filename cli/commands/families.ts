import { Command } from 'commander';
import { checkChoice } from '../../src/algebra/checks.ts';
import { listRecipes } from '../../src/construct/index.ts';
import { presetNames } from '../../src/index.ts';
import { describeRecipe, printLines } from '../io/print.ts';

function listFamilies(name: string | undefined, { json }: { json?: boolean }): void {
  const all = listRecipes();
  const names = [...all.families, ...all.modifiers].map((entry) => entry.name);
  if (name !== undefined) checkChoice('the family or modifier', name, names);
  const [families, modifiers] = [all.families, all.modifiers].map((entries) =>
    entries.filter((entry) => name === undefined || entry.name === name),
  );
  const presets = name === undefined ? presetNames() : [];
  const sections = [
    families.length > 0 && 'FAMILIES, as family:key=value,...',
    ...families.map(describeRecipe),
    modifiers.length > 0 && 'MODIFIERS, for any family, preset or file, applied in this order',
    ...modifiers.map(describeRecipe),
    presets.length > 0 && `PRESETS\n\n${presets.join(', ')}`,
  ];
  printLines(json, { families, modifiers, presets }, () => [sections.filter(Boolean).join('\n\n')]);
}

export function familiesCommand(): Command {
  return new Command('families')
    .description('list the recipes that name a code, with their parameters and an example each')
    .argument('[name]', 'show only this family or modifier')
    .option('--json', 'print the result as JSON')
    .action(listFamilies);
}
