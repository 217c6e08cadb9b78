import { execFile } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';

function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

function start({ script = 'measure.mjs', ...job }) {
  const args = [path.join(import.meta.dirname, script), JSON.stringify(job)];
  return promisify(execFile)(process.execPath, args, { cwd: job.dir });
}

const figuresOf = ({ stdout }) => JSON.parse(stdout.trim().split('\n').at(-1));

export const measure = (job) => start(job).then(figuresOf);

export async function inSequence(jobs) {
  const results = [];
  for (const job of jobs) results.push(await measure(job));
  return results;
}

const SLICE_MS = 50;

/**
 * Lets the jobs take short turns, each alone on the machine. A shared machine's speed drifts over
 * seconds, so all of them meet the same drift, and a ratio cancels it.
 */
export async function inSlices(jobs) {
  const runs = jobs.map(start);
  const queue = runs.map(({ child }) => child);
  const pass = () => {
    const [next, ...waiting] = queue.filter(({ exitCode }) => exitCode === null);
    for (const child of waiting) child.kill('SIGSTOP');
    next?.kill('SIGCONT');
    queue.push(queue.shift());
  };
  pass();
  const timer = setInterval(pass, SLICE_MS);
  try {
    return (await Promise.all(runs)).map(figuresOf);
  } finally {
    clearInterval(timer);
    // If one has failed, another may be left stopped.
    for (const child of queue) child.kill('SIGKILL');
  }
}

/** Runs pairs of two jobs, each first in every other pair. Gives the medians of one figure. */
export async function compare(base, subject, count, run = inSequence) {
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
