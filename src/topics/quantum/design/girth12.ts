import { leastGirth12Sizes, type PowerLayout, powerLayout } from '../../../construct/girth12.ts';
import { takesLabels } from '../construct/girth12.ts';

/** The least circulant sizes at which the pair has girth 12. Each recipe names only the keys that were given. */
export function searchGirth12({ width, base, sections }: Partial<PowerLayout>, count: number) {
  const layout = powerLayout({ width, base, sections });
  const keys = Object.entries({ base, sections }).flatMap(([key, value]) =>
    value ? `,${key}=${value}` : [],
  );
  return leastGirth12Sizes(layout, count).map((p) => ({
    p,
    n: p * layout.width * layout.sections,
    takesField: takesLabels(layout, p),
    recipe: `girth12:l=${width},p=${p}${keys.join('')}`,
  }));
}
