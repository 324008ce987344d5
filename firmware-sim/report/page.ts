/** The order of the report, and its look. */

import { escapeText, htmlDocument } from '../../src/render/html.ts';
import type { ShownReport } from '../drive/report.ts';
import { countersSection, latencySection, pagesSection, readRetrySection } from './run.ts';
import { settingSection } from './setting.ts';
import { answers, mismatchAlert } from './summary.ts';
import { sweepSections } from './sweep.ts';
import { voltagesSection } from './voltages.ts';

const STYLE = `
body { max-width: 960px; print-color-adjust: exact; }
h1 { margin: 0 0 16px; font-size: 24px; }
h2 { margin-top: 36px; font-size: 18px; }
h1, dd, li, p { overflow-wrap: anywhere; }
p { margin: 6px 0 10px; font-size: 14px; }
th:first-child, td:first-child { text-align: left; }
section > svg { min-width: 640px; }
summary { margin: 8px 0; cursor: pointer; }
dl { display: grid; grid-template-columns: max-content 1fr; gap: 4px 20px; margin: 0; }
dt { color: #555; }
dd, dd ul { margin: 0; }
dd ul { padding-left: 16px; }
.pair { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(340px, 100%), 1fr)); gap: 0 24px; }
.answer { margin-bottom: 10px; padding: 16px; border: 1px solid #ccc; border-radius: 6px; }
.answer h2 { margin: 0; font-size: 15px; }
.answer .headline { margin: 4px 0 0; color: inherit; font-size: 30px; font-weight: bold; }
.alarm { margin-bottom: 20px; padding: 16px; background: #b00020; color: white; font-size: 16px; }
.alarm strong { display: block; font-size: 26px; }
.wrong { padding: 1px 8px; background: #b00020; color: white; }
.warning { padding: 8px 12px; border-left: 4px solid #d55e00; background: #fff1e5; color: inherit; }
.legend { display: flex; flex-wrap: wrap; gap: 2px 20px; margin: 4px 0 10px; justify-content: center; }
.key { display: inline-block; width: 22px; margin-right: 6px; vertical-align: middle; }
.track { width: min(200px, 30vw); height: 12px; margin-left: auto; }
.pages table { max-width: 468px; }
.track div { height: 100%; }
.decades { border-right: 1px solid #ccc; background-image: linear-gradient(to right, #ccc 1px, transparent 1px); }
.ladder td:nth-child(2), .ladder th:nth-child(2) { text-align: left; }`;

export function reportPage(report: ShownReport): string {
  const { run, voltages, sweep } = report;
  const alert = mismatchAlert(report);
  const title = `Drive report: ${run.device}`;
  const body = [
    alert,
    `<h1>${escapeText(title)}</h1>`,
    answers(report),
    settingSection(run),
    voltages ? voltagesSection(voltages) : '',
    pagesSection(run),
    readRetrySection(run),
    `<div class="pair">${latencySection(run)}${countersSection(run)}</div>`,
    sweepSections(sweep),
  ];
  return htmlDocument(alert ? `WRONG DATA. ${title}` : title, body.join('\n'), STYLE);
}
