// npm run bench -- [--components 200] [--rounds 3] [--whole] [--bundler webpack] [section…]
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import {
  bigStylesheet,
  bigTemplate,
  install,
  installed,
  largeStylesheetApp,
  modulesApp,
  pageApp,
  plainBindings,
  plainSheets,
  scopedApp,
  typicalApp,
  writeProject,
} from './apps.mjs';
import { comparePages } from './page.mjs';
import { compare, inSequence, inSlices, measure } from './pairs.mjs';
import { readHeap } from './retained.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    components: { type: 'string', default: '200' },
    rounds: { type: 'string', default: '3' },
    // Windows cannot pause a process with a signal.
    whole: { type: 'boolean', default: process.platform === 'win32' },
    bundler: { type: 'string', multiple: true, default: ['webpack', 'rspack'] },
  },
});

function readCount(flag, least) {
  const number = Number(values[flag]);
  if (Number.isInteger(number) && number >= least) return number;
  throw new Error(`--${flag} takes a whole number, ${least} or more.`);
}

// A rebuild edits the fourth component.
const count = readCount('components', 4);
const rounds = readCount('rounds', 1);
const race = (jobs) => compare(jobs, rounds, values.whole ? inSequence : inSlices);

const format = ({ base, ratio }, unit) => `${ratio.toFixed(2)} of ${Math.round(base)} ${unit}`;

const createShippedJob = (name, job) => ({
  ...job,
  transpile: true,
  minimize: true,
  layered: false,
  dir: writeProject(name, typicalApp(count, job.plugin !== 'none')),
});

/** The app by hand on css-loader with no plugin; then with layering and pollution, on each stack. */
const createPipelineJobs = (job, size = count) => [
  { ...job, plugin: 'none', dir: writeProject('hand', modulesApp(size, false)) },
  { ...job, plugin: 'everything', native: true, dir: writeProject('ours', modulesApp(size, true)) },
  { ...job, plugin: 'everything', dir: writeProject('load', modulesApp(size, true)) },
];

/** One project for each of two plugins, in folders whose names are equally long. */
const createTwinJobs = (files, job, plugins) =>
  plugins.map((plugin, index) => ({ ...job, plugin, dir: writeProject(`same-${index}`, files) }));

const createScopedJobs = (job, plugins) =>
  createTwinJobs(scopedApp(count), { ...job, layered: false }, plugins);

/** A cache trusts no file that was written just before it, so it takes two runs to fill. */
async function raceWarm(jobs) {
  await Promise.all(jobs.map((job) => inSequence([job, job])));
  return race(jobs);
}

/** Each section gives one bundler's cells of the table, by the names of their rows. */
const SECTIONS = {
  async scoped(bundler) {
    const figure = await race(createScopedJobs({ bundler }, ['none', 'defaults', 'layeredChecks']));
    return {
      'Scoped app, defaults': format(figure('cpu'), 'ms'),
      'Scoped app, `layering: true` and `checks: true`': format(figure('cpu', 2), 'ms'),
    };
  },
  async 'scoped-warm'(bundler) {
    const figure = await raceWarm(createScopedJobs({ bundler, cache: true }, ['none', 'defaults']));
    return { 'Scoped app, defaults, warm cache': format(figure('cpu'), 'ms') };
  },
  async 'scoped-rebuild'(bundler) {
    const job = { bundler, task: 'rebuild' };
    const figure = await race(createScopedJobs(job, ['none', 'defaults', 'checks']));
    return {
      'Scoped app, defaults, rebuild': format(figure('cpu'), 'ms'),
      'Scoped app, rebuild with `checks: true`, over the defaults': format(
        figure('cpu', 2, 1),
        'ms',
      ),
    };
  },
  async 'css-loader'(bundler) {
    const figure = await race([
      createShippedJob('hand', { bundler, plugin: 'none' }),
      createShippedJob('load', { bundler, plugin: 'defaults' }),
    ]);
    return { 'Shipped build, css-loader': format(figure('cpu'), 'ms') };
  },
};

/** These run only when they are named. */
const EXTRA_SECTIONS = {
  async shipped(bundler) {
    const figure = await race([
      createShippedJob('hand', { bundler, plugin: 'none' }),
      createShippedJob('ours', { bundler, plugin: 'defaults', native: true }),
    ]);
    return { 'Shipped build, native CSS': format(figure('cpu'), 'ms') };
  },
  async memory(bundler) {
    const plugins = ['defaults', 'checksAndReport'];
    const jobs = createTwinJobs(largeStylesheetApp(5e6), { bundler, layered: false }, plugins);
    const figure = await compare(jobs, 1);
    return {
      '5 MB stylesheet, all checks and the report: peak memory': format(figure('memory'), 'MB'),
      '5 MB stylesheet, all checks and the report: time': format(figure('cpu'), 'ms'),
    };
  },
  async pipeline(bundler) {
    const figure = await race(createPipelineJobs({ bundler }).slice(0, 2));
    return { 'Style pipeline, unminified': format(figure('cpu'), 'ms') };
  },
  async page(bundler) {
    const jobs = ['$style', 'cls'].map((syntax, index) => ({
      bundler,
      plugin: syntax === 'cls' ? 'literals' : 'defaults',
      native: true,
      minimize: true,
      layered: false,
      externals: { vue: 'Vue' },
      dir: writeProject(`page-${index}`, pageApp(count, syntax)),
    }));
    // A size is the same in each round, so the two builds run once, side by side.
    const built = await compare(jobs, 1, (all) => Promise.all(all.map(measure)));
    const shown = await comparePages(jobs, rounds * 5);
    return {
      '`cls.literals` over `$style`: minified JS': format(built('size'), 'kB'),
      '`cls.literals` over `$style`: load and mount': format(shown('mount'), 'ms'),
      '`cls.literals` over `$style`: 40 updates': format(shown('update'), 'ms'),
    };
  },
  async rebuild(bundler) {
    const figure = await race(createPipelineJobs({ bundler, task: 'rebuild' }));
    return {
      'Rebuild, native CSS': format(figure('cpu'), 'ms'),
      'Rebuild, css-loader': format(figure('cpu', 2), 'ms'),
    };
  },
  async warm(bundler) {
    const figure = await raceWarm(createPipelineJobs({ bundler, cache: true }).slice(0, 2));
    return { 'Warm cache, native CSS': format(figure('cpu'), 'ms') };
  },
  async growth(bundler) {
    const jobs = [count, count * 10].map((size) => ({
      bundler,
      plugin: 'everything',
      native: true,
      flags: ['--max-old-space-size=12000'],
      dir: writeProject(`size-${size}`, modulesApp(size, true)),
    }));
    return { 'Ten times the components': format((await compare(jobs, 1))('cpu'), 'ms') };
  },
  async control(bundler) {
    const jobs = createTwinJobs(modulesApp(count, false), { bundler }, ['none', 'none']);
    return { 'Control: no plugin on either side': format((await race(jobs))('cpu'), 'ms') };
  },
  async scaling(bundler) {
    const inputs = [
      ['100 and 1,000 SFCs', 100, (size) => modulesApp(size, true)],
      ['5,000 and 50,000 rules', 5000, bigStylesheet],
      ['1,000 and 10,000 elements', 200, bigTemplate],
    ];
    const cells = {};
    for (const [name, small, createFiles] of inputs) {
      const jobs = [small, small * 10].map((size) => ({
        bundler,
        task: 'ownTime',
        plugin: 'everything',
        dir: writeProject(`size-${size}`, createFiles(size)),
      }));
      cells[`Our code, ${name}`] = format((await compare(jobs, 1))('own'), 'ms');
    }
    return cells;
  },
  async retention(bundler) {
    const readHeaps = async (job) =>
      (await measure(job)).snapshots.map((file) =>
        readHeap(file, job.plugin !== 'none' && installed),
      );
    const [hand, ours] = createPipelineJobs({ bundler, task: 'retention' }, 100);
    const [base, subject] = [await readHeaps(hand), await readHeaps(ours)];
    const formatGrowth = ([before, after], part) =>
      `${((after[part] - before[part]) / 1000).toFixed(1)} kB`;
    return {
      'Growth in 200 rebuilds: what our code keeps': formatGrowth(subject, 'own'),
      'Growth in 200 rebuilds: the whole heap': formatGrowth(subject, 'whole'),
      'Growth in 200 rebuilds: the whole heap, with no plugin': formatGrowth(base, 'whole'),
    };
  },
  async rivals(bundler) {
    if (bundler !== 'webpack') return {};
    execFileSync(process.execPath, ['scripts/install.mjs', 'bench/rivals'], { stdio: 'inherit' });
    const races = [
      ['css-layering-webpack-plugin', 'layering', plainSheets(1000), {}],
      ['unplugin-vue-cssvars', 'defaults', plainBindings(300), { layered: false }],
      ['vite-plugin-vue-css-module', 'ours', {}, { script: 'transform.mjs' }],
    ];
    const cells = {};
    for (const [rival, plugin, files, more] of races) {
      const figure = await race(createTwinJobs(files, { bundler, ...more }, [rival, plugin]));
      cells[`Against ${rival}`] = format(figure('cpu'), 'ms');
    }
    return cells;
  },
};

const ALL = { ...SECTIONS, ...EXTRA_SECTIONS };
const unknown = positionals.find((name) => !(name in ALL));
if (unknown) {
  throw new Error(`No section "${unknown}". Choose from: ${Object.keys(ALL).join(', ')}.`);
}

install();
console.log(
  `${cpus().length} × ${cpus()[0].model}, Node ${process.version}, ${count} components, ${rounds} round(s) ${values.whole ? 'of whole runs' : 'in slices'}\n`,
);
const print = (...texts) => console.log(`| ${texts.join(' | ')} |`);
print('Measure', ...values.bundler);
print('---', ...values.bundler.map(() => '---'));
for (const name of positionals.length > 0 ? positionals : Object.keys(SECTIONS)) {
  const columns = [];
  for (const bundler of values.bundler) columns.push(await ALL[name](bundler));
  for (const row of new Set(columns.flatMap(Object.keys))) {
    print(row, ...columns.map((cells) => cells[row] ?? ''));
  }
}
