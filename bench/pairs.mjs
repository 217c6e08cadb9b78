import { execFile } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';

function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

function start({ script = 'measure.mjs', ...job }) {
  const args = [...(job.flags ?? []), path.join(import.meta.dirname, script), JSON.stringify(job)];
  return promisify(execFile)(process.execPath, args, { cwd: job.dir });
}

const readFigures = ({ stdout }) => JSON.parse(stdout.trim().split('\n').at(-1));

export const measure = (job) => start(job).then(readFigures);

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
    return (await Promise.all(runs)).map(readFigures);
  } finally {
    clearInterval(timer);
    // If one has failed, another may be left stopped.
    for (const child of queue) child.kill('SIGKILL');
  }
}

/** Runs a base and its subjects together, `rounds` times. Gives a subject's medians of one figure. */
export async function compare(jobs, rounds, run = inSequence) {
  const results = [];
  for (let round = 0; round < rounds; round++) {
    results.push(round % 2 ? (await run(jobs.toReversed())).reverse() : await run(jobs));
  }
  return (figure, subject = 1, base = 0) => ({
    base: median(results.map((one) => one[base][figure])),
    subject: median(results.map((one) => one[subject][figure])),
    ratio: median(results.map((one) => one[subject][figure] / one[base][figure])),
  });
}
