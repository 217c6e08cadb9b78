import { execFile } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';

function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

export async function measure({ script = 'measure.mjs', ...job }) {
  const args = [path.join(import.meta.dirname, script), JSON.stringify(job)];
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: job.dir });
  return JSON.parse(stdout.trim().split('\n').at(-1));
}

export async function inTurns(jobs) {
  const results = [];
  for (const job of jobs) results.push(await measure(job));
  return results;
}

/** Jobs that run at one time share the machine's slow moments, which a ratio then cancels. */
export const together = (jobs) => Promise.all(jobs.map(measure));

/** Runs pairs of two jobs, each first in every other pair. Gives the medians of one figure. */
export async function compare(base, subject, count, run = inTurns) {
  const pairs = [];
  for (let index = 0; index < count; index++) {
    pairs.push(index % 2 ? (await run([subject, base])).reverse() : await run([base, subject]));
  }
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
