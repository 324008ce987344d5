import type { ShownReport } from '../drive/report.ts';

/** One HTML page that runs no script and loads nothing. */
export async function renderReport(report: ShownReport): Promise<string> {
  // The plotting library is slow to load, and a run without a report has no need of it.
  const { reportPage } = await import('./page.ts');
  return reportPage(report);
}
