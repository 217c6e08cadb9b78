import { execFileSync } from 'node:child_process';
import path from 'node:path';

function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

export function measure({ script = 'measure.mjs', ...job }) {
  const args = [path.join(import.meta.dirname, script), JSON.stringify(job)];
  const text = execFileSync(process.execPath, args, { cwd: job.dir, encoding: 'utf8' });
  return JSON.parse(text.trim().split('\n').at(-1));
}

/** Runs two jobs in turns, each first in every other pair. Gives the medians of one figure. */
export function compare(base, subject, count) {
  const pairs = Array.from({ length: count }, (_, index) =>
    index % 2 ? [subject, base].map(measure).reverse() : [base, subject].map(measure),
  );
  return (figure) => {
    const ratios = pairs.map(([a, b]) => b[figure] / a[figure]);
    return {
      base: median(pairs.map(([a]) => a[figure])),
      subject: median(pairs.map(([, b]) => b[figure])),
      ratio: median(ratios),
      spread: [Math.min(...ratios), Math.max(...ratios)],
    };
  };
}
