/** A self-contained page that runs no script and loads nothing, and the text and tables in it. */

const STYLE = `
body { margin: 24px auto; padding: 0 16px; max-width: 1080px; background: white; color: #222;
  font: 14px/1.4 Helvetica, Arial, sans-serif; }
svg { display: block; margin: auto; max-width: 100%; height: auto; }
h2 { margin: 28px 0 6px; font-size: 15px; overflow-wrap: anywhere; }
section { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; border-block: 1px solid; font-size: 13px; }
th, td { padding: 3px 8px; text-align: right; }
th { border-bottom: 1px solid; vertical-align: bottom; }
td { white-space: nowrap; font-variant-numeric: tabular-nums; }
tbody tr:nth-child(even) { background: #f5f5f5; }
p { color: #555; font-size: 13px; }`;

export const ABSENT = '–';

export function escapeText(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

export const formatCount = (count: number) => count.toLocaleString('en-US');
export const formatRounded = (value: number) =>
  value.toLocaleString('en-US', { maximumSignificantDigits: 3 });
export const formatRate = (rate: number | null) => rate?.toExponential(2) ?? ABSENT;

/** Text, which is escaped, or markup, which is not. */
export type Cell = string | { readonly html: string };

function tableRow(tag: 'th' | 'td', cells: readonly Cell[]): string {
  const markup = cells.map((cell) => (typeof cell === 'string' ? escapeText(cell) : cell.html));
  return `<tr>${markup.map((html) => `<${tag}>${html}</${tag}>`).join('')}</tr>`;
}

export function table(headings: readonly string[], rows: readonly (readonly Cell[])[]): string {
  return `<table>
<thead>${tableRow('th', headings)}</thead>
<tbody>
${rows.map((cells) => tableRow('td', cells)).join('\n')}
</tbody>
</table>`;
}

/** The title is text, and the body is markup. */
export function htmlDocument(title: string, body: string, extraStyle = ''): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeText(title)}</title>
<style>${STYLE}${extraStyle}
</style>
</head>
<body>
${body}
</body>
</html>
`;
}
