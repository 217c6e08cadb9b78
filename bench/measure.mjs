// Takes the one measurement that its argument describes, in this fresh process, and prints it.
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { Session } from 'node:inspector/promises';
import path from 'node:path';
import { promisify } from 'node:util';
import { writeHeapSnapshot } from 'node:v8';
import { installed } from './apps.mjs';
import { createCompiler } from './config.mjs';
import { checkMessages, checkOutput } from './output.mjs';

const job = JSON.parse(process.argv[2]);
const cpu = () => Object.values(process.cpuUsage()).reduce((a, b) => a + b) / 1000;

const check = (stats) => checkMessages(job, stats);

async function build() {
  const compiler = await createCompiler(job);
  check(await promisify(compiler.run.bind(compiler))());
  await promisify(compiler.close.bind(compiler))();
  return {
    cpu: cpu(),
    memory: (process.resourceUsage().maxRSS * 1024) / 1e6,
    size: statSync(path.join(job.dir, 'dist/main.js')).size / 1000,
  };
}

/** Edits the template and the style of one SFC, and gives `read` after each rebuild. */
async function rebuild(times, read) {
  const compiler = await createCompiler({ ...job, mode: 'development' });
  const file = path.join(job.dir, 'src/C3.vue');
  const text = readFileSync(file, 'utf8');
  let done;
  const built = () => new Promise((resolve) => (done = resolve)).then(check);
  const first = built();
  const watching = compiler.watch({ aggregateTimeout: 5 }, (error, stats) => done(error ?? stats));
  await first;
  await new Promise((resolve) => setTimeout(resolve, 1500));
  const readings = [read(0)];
  for (let time = 1; time <= times; time++) {
    const next = built();
    writeFileSync(
      file,
      text.replace('Toggle', `Toggle ${time}`).replace('top: 8px', `top: ${time}em`),
    );
    await next;
    await new Promise((resolve) => setTimeout(resolve, 20));
    readings.push(read(time));
  }
  await promisify(watching.close.bind(watching))();
  writeFileSync(file, text);
  return readings;
}

/** The time of the samples that have our code on their stack. */
async function ownTime() {
  const session = new Session();
  session.connect();
  await session.post('Profiler.enable');
  await session.post('Profiler.start');
  await build();
  const { profile } = await session.post('Profiler.stop');

  const nodes = new Map(profile.nodes.map((node) => [node.id, node]));
  const own = new Set(
    profile.nodes.filter(({ callFrame }) => callFrame.url.includes(installed)).map(({ id }) => id),
  );
  for (const id of own) for (const child of nodes.get(id).children ?? []) own.add(child);
  const micros = profile.samples.reduce(
    (sum, id, index) => sum + (own.has(id) ? profile.timeDeltas[index] : 0),
    0,
  );
  return { own: micros / 1000 };
}

const TASKS = {
  build,
  ownTime,
  async rebuild() {
    // A full collection can cost more than a rebuild, so a median jumps and so does a short mean.
    // Rspack's rebuilds take a tenth of the time, and need more of them to even one out.
    const times = job.bundler === 'rspack' ? 40 : 8;
    const readings = await rebuild(times, cpu);
    return { cpu: (readings[times] - readings[0]) / times };
  },
  async retention() {
    const snapshot = (time) =>
      time % 200 === 50 && writeHeapSnapshot(path.join(job.dir, `${time}.heapsnapshot`));
    const readings = await rebuild(250, snapshot);
    return { snapshots: readings.filter(Boolean) };
  },
};

const figures = await TASKS[job.task ?? 'build']();
checkOutput(job);
console.log(`\n${JSON.stringify(figures)}`);
process.exit();
