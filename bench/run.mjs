// npm run bench -- [--rounds 1] [--whole] [--bundler webpack] [section…]
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import {
  app,
  bigStylesheet,
  bigTemplate,
  install,
  installed,
  plainBindings,
  plainSheets,
  scopedApp,
  writeProject,
} from './apps.mjs';
import { compare, inSequence, inSlices, measure } from './pairs.mjs';
import { readHeap } from './retained.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rounds: { type: 'string', default: '1' },
    // Windows cannot pause a process with a signal.
    whole: { type: 'boolean', default: process.platform === 'win32' },
    bundler: { type: 'string', multiple: true, default: ['webpack', 'rspack'] },
  },
});
const rounds = Number(values.rounds);
const race = (jobs) => compare(jobs, rounds, values.whole ? inSequence : inSlices);

const print = (...texts) => console.log(`| ${texts.join(' | ')} |`);
function row(name, bundler, { base, subject, ratio }, unit, target) {
  const figures = [base, subject].map((value) => `${Math.round(value)} ${unit}`);
  const verdict = target
    ? [target.toFixed(2), Number(ratio.toFixed(2)) <= target ? 'met' : 'MISSED']
    : ['none', ''];
  print(name, bundler, ...figures, ratio.toFixed(2), ...verdict);
}

/** The app by hand on css-loader with no plugin; then with every app feature, on each stack. */
const apps = (job, count = 1000, files = app) => [
  { ...job, plugin: 'none', dir: writeProject('hand', files(count, false)) },
  { ...job, plugin: 'everything', native: true, dir: writeProject('ours', files(count, true)) },
  { ...job, plugin: 'everything', dir: writeProject('load', files(count, true)) },
];

/** One project for each of two plugins, in folders whose names are equally long. */
const sameProject = (files, job, plugins) =>
  plugins.map((plugin, index) => ({ ...job, plugin, dir: writeProject(`same-${index}`, files) }));

const SECTIONS = {
  async cold(bundler) {
    const figure = await race(apps({ bundler }));
    row('Native: cold build', bundler, figure('cpu'), 'ms', 0.85);
    row('css-loader: cold build', bundler, figure('cpu', 2), 'ms', 1.15);
  },
  async minified(bundler) {
    const figure = await race(apps({ bundler, minimize: true }).slice(0, 2));
    row('Native: cold build, minified', bundler, figure('cpu'), 'ms', 1);
    row('Native: peak memory', bundler, figure('memory'), 'MB', 1);
    row('Native: size of the JS', bundler, figure('size'), 'kB', 1);
  },
  async rebuild(bundler) {
    const figure = await race(apps({ bundler, task: 'rebuild' }));
    row('Native: rebuild', bundler, figure('cpu'), 'ms', 1);
    row('css-loader: rebuild', bundler, figure('cpu', 2), 'ms', 1.15);
  },
  async warm(bundler) {
    const jobs = apps({ bundler, cache: true }).slice(0, 2);
    // A cache trusts no file that was written just before it, so it takes two runs to fill.
    await Promise.all(jobs.map((job) => inSequence([job, job])));
    row('Native: warm cache', bundler, (await race(jobs))('cpu'), 'ms', 1);
  },
  async scoped(bundler) {
    const figure = await race(apps({ bundler }, 1000, scopedApp).slice(0, 2));
    row('Native: cold build, scoped styles', bundler, figure('cpu'), 'ms');
  },
};

/** These run only when they are named. */
const SLOW_SECTIONS = {
  async growth(bundler) {
    const jobs = [1000, 10_000].map((count) => ({
      bundler,
      plugin: 'everything',
      native: true,
      flags: ['--max-old-space-size=12000'],
      dir: writeProject(`size-${count}`, app(count, true)),
    }));
    row('Native: 1,000 and 10,000 SFCs', bundler, (await compare(jobs, 1))('cpu'), 'ms', 10);
  },
  async control(bundler) {
    const figure = await race(sameProject(app(300, false), { bundler }, ['none', 'none']));
    row('Control: no plugin on either side', bundler, figure('cpu'), 'ms');
  },
  async scaling(bundler) {
    const inputs = [
      ['100 and 1,000 SFCs', 100, (count) => app(count, true)],
      ['5,000 and 50,000 rules', 5000, bigStylesheet],
      ['1,000 and 10,000 elements', 200, bigTemplate],
    ];
    for (const [name, size, files] of inputs) {
      const jobs = [size, size * 10].map((count) => ({
        bundler,
        task: 'ownTime',
        plugin: 'everything',
        dir: writeProject(`size-${count}`, files(count)),
      }));
      row(`Our code, ${name}`, bundler, (await compare(jobs, 1))('own'), 'ms', 10);
    }
  },
  async retention(bundler) {
    const heaps = async (job) =>
      (await measure(job)).snapshots.map((file) =>
        readHeap(file, job.plugin !== 'none' && installed),
      );
    const [hand, ours] = apps({ bundler, task: 'retention' }, 100);
    const [base, subject] = [await heaps(hand), await heaps(ours)];
    const kB = (bytes) => `${(bytes / 1024).toFixed(1)} kB`;
    const growth = ([before, after], part) => after[part] - before[part];
    // One small object kept by each rebuild would exceed this.
    const limit = 2048;
    const own = growth(subject, 'own');
    print(
      'Kept by our code, rebuilds 50 and 250',
      bundler,
      ...subject.map((heap) => kB(heap.own)),
      `${kB(own)} more`,
      kB(limit),
      own <= limit ? 'met' : 'MISSED',
    );
    const whole = [base, subject].map((heaps) => kB(growth(heaps, 'whole')));
    print('Growth of the whole heap', bundler, ...whole, '', 'none', '');
  },
  async rivals(bundler) {
    if (bundler !== 'webpack') return;
    execFileSync(process.execPath, ['scripts/install.mjs', 'bench/rivals'], { stdio: 'inherit' });
    const races = [
      ['css-layering-webpack-plugin', 'layering', plainSheets(1000), {}],
      ['unplugin-vue-cssvars', 'defaults', plainBindings(300), { layered: false }],
      ['vite-plugin-vue-css-module', 'ours', {}, { script: 'transform.mjs' }],
    ];
    for (const [rival, plugin, files, more] of races) {
      const figure = await race(sameProject(files, { bundler, ...more }, [rival, plugin]));
      row(`Against ${rival}`, more.script ? 'none' : bundler, figure('cpu'), 'ms', 1);
    }
  },
};

const ALL = { ...SECTIONS, ...SLOW_SECTIONS };
const unknown = positionals.find((name) => !(name in ALL));
if (unknown) {
  throw new Error(`No section "${unknown}". Choose from: ${Object.keys(ALL).join(', ')}.`);
}

install();
console.log(
  `${cpus().length} × ${cpus()[0].model}, Node ${process.version}, ${rounds} round(s) ${values.whole ? 'of whole runs' : 'in slices'}\n`,
);
print('Measure', 'Bundler', 'Base', 'Ours', 'Ratio', 'Target', 'Result');
print(...Array(7).fill('---'));
for (const name of positionals.length > 0 ? positionals : Object.keys(SECTIONS)) {
  for (const bundler of values.bundler) await ALL[name](bundler);
}
