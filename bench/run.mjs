// npm run bench -- [--pairs 5] [--whole] [--bundler webpack] [section…]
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
  writeProject,
} from './apps.mjs';
import { compare, inSequence, inSlices, measure } from './pairs.mjs';
import { readHeap } from './retained.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    pairs: { type: 'string', default: '5' },
    // Windows cannot pause a process with a signal.
    whole: { type: 'boolean', default: process.platform === 'win32' },
    bundler: { type: 'string', multiple: true, default: ['webpack', 'rspack'] },
  },
});
const pairs = Number(values.pairs);
const race = (jobs, count = pairs) => compare(...jobs, count, values.whole ? inSequence : inSlices);

const print = (...texts) => console.log(`| ${texts.join(' | ')} |`);
function cells({ base, subject, ratio, spread }, unit) {
  const figures = [base, subject].map((value) => `${Math.round(value)} ${unit}`);
  const range = spread.map((value) => value.toFixed(2)).join('–');
  return [...figures, `${ratio.toFixed(3)} (${range})`];
}
function row(name, bundler, figure, unit, target) {
  const result = figure.ratio <= target ? 'met' : 'MISSED';
  print(name, bundler, ...cells(figure, unit), target.toFixed(2), result);
}

/** The app by hand with no plugin, and with our sugar and every app feature. */
const apps = (count, job) => [
  { ...job, plugin: 'none', dir: writeProject('hand', app(count, false)) },
  { ...job, plugin: 'everything', dir: writeProject('ours', app(count, true)) },
];

/** One project for each of two plugins, in folders whose names are equally long. */
const sameProject = (files, job, plugins) =>
  plugins.map((plugin, index) => ({ ...job, plugin, dir: writeProject(`same-${index}`, files) }));

async function cold(count, bundler) {
  const figure = await race(apps(count, { bundler }));
  row(`Cold build, ${count} SFCs`, bundler, figure('cpu'), 'ms', 1.1);
  row(`Peak memory, ${count} SFCs`, bundler, figure('memory'), 'MB', 1.1);
}

const SECTIONS = {
  small: (bundler) => cold(300, bundler),
  large: (bundler) => cold(1000, bundler),
  async rebuild(bundler) {
    const figure = await race(apps(1000, { bundler, task: 'rebuild' }));
    row('Rebuild after one edit', bundler, figure('cpu'), 'ms', 1.1);
  },
  async warm(bundler) {
    const jobs = apps(1000, { bundler, cache: true });
    // A cache trusts no file that was written just before it, so it takes two runs to fill.
    await inSequence([...jobs, ...jobs]);
    row('Build from a warm cache', bundler, (await race(jobs))('cpu'), 'ms', 1.1);
  },
  async defaults(bundler) {
    const jobs = sameProject(app(300, false), { bundler }, ['none', 'defaults']);
    // On Rspack one pair's noise is twice the margin.
    const figure = await race(jobs, bundler === 'rspack' ? pairs * 5 : pairs);
    row('Defaults, no sugar, 300 SFCs', bundler, figure('cpu'), 'ms', 1.03);
  },
  async control(bundler) {
    const figure = await race(sameProject(app(300, false), { bundler }, ['none', 'none']));
    print('Control: no plugin on either side', bundler, ...cells(figure('cpu'), 'ms'), 'none', '');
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
      row(`Our code, ${name}`, bundler, (await compare(...jobs, 1))('own'), 'ms', 10);
    }
  },
  async retention(bundler) {
    const heaps = async (job) =>
      (await measure(job)).snapshots.map((file) =>
        readHeap(file, job.plugin !== 'none' && installed),
      );
    const [hand, ours] = apps(100, { bundler, task: 'retention' });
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

const unknown = positionals.find((name) => !(name in SECTIONS));
if (unknown) {
  throw new Error(`No section "${unknown}". Choose from: ${Object.keys(SECTIONS).join(', ')}.`);
}

install();
console.log(
  `${cpus().length} × ${cpus()[0].model}, Node ${process.version}, ${pairs} pairs ${values.whole ? 'of whole runs' : 'in slices'}\n`,
);
print('Measure', 'Bundler', 'Base', 'Ours', 'Ratio (range)', 'Target', 'Result');
print(...Array(7).fill('---'));
for (const name of positionals.length > 0 ? positionals : Object.keys(SECTIONS)) {
  for (const bundler of values.bundler) await SECTIONS[name](bundler);
}
