// npm run bench -- [--pairs 5] [--bundler webpack] [section…]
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
import { compare, measure } from './pairs.mjs';
import { readHeap } from './retained.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    pairs: { type: 'string', default: '5' },
    bundler: { type: 'string', multiple: true, default: ['webpack', 'rspack'] },
  },
});
const pairs = Number(values.pairs);

const print = (...cells) => console.log(`| ${cells.join(' | ')} |`);
function row(name, bundler, { base, subject, ratio, spread }, unit, target) {
  const figures = [base, subject].map((value) => `${Math.round(value)} ${unit}`);
  const range = spread.map((value) => value.toFixed(2)).join('–');
  print(
    name,
    bundler,
    ...figures,
    `${ratio.toFixed(3)} (${range})`,
    target.toFixed(2),
    ratio <= target ? 'met' : 'MISSED',
  );
}

/** The app by hand with no plugin, and with our sugar and every app feature. */
const apps = (count, job) => [
  { ...job, plugin: 'none', dir: writeProject('hand', app(count, false)) },
  { ...job, plugin: 'everything', dir: writeProject('ours', app(count, true)) },
];

function cold(count, bundler) {
  const figure = compare(...apps(count, { bundler }), pairs);
  row(`Cold build, ${count} SFCs`, bundler, figure('cpu'), 'ms', 1.1);
  row(`Peak memory, ${count} SFCs`, bundler, figure('memory'), 'MB', 1.1);
}

const SECTIONS = {
  small: (bundler) => cold(300, bundler),
  large: (bundler) => cold(1000, bundler),
  rebuild(bundler) {
    const figure = compare(...apps(1000, { bundler, task: 'rebuild' }), pairs);
    row('Rebuild after one edit', bundler, figure('cpu'), 'ms', 1.1);
  },
  warm(bundler) {
    const jobs = apps(1000, { bundler, cache: true });
    // A cache trusts no file that was written just before it, so it takes two runs to fill.
    [...jobs, ...jobs].forEach(measure);
    row('Build from a warm cache', bundler, compare(...jobs, pairs)('cpu'), 'ms', 1.1);
  },
  defaults(bundler) {
    const [hand] = apps(300, { bundler });
    row(
      'Defaults, no sugar, 300 SFCs',
      bundler,
      compare(hand, { ...hand, plugin: 'defaults' }, pairs)('cpu'),
      'ms',
      1.03,
    );
  },
  scaling(bundler) {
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
      row(`Our code, ${name}`, bundler, compare(...jobs, 1)('own'), 'ms', 10);
    }
  },
  retention(bundler) {
    const [base, subject] = apps(100, { bundler, task: 'retention' }).map((job) =>
      measure(job).snapshots.map((file) => readHeap(file, job.plugin !== 'none' && installed)),
    );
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
  rivals(bundler) {
    if (bundler !== 'webpack') return;
    const races = [
      ['css-layering-webpack-plugin', 'layering', plainSheets(1000), {}],
      ['unplugin-vue-cssvars', 'defaults', plainBindings(300), { layered: false }],
      ['vite-plugin-vue-css-module', 'ours', {}, { script: 'transform.mjs' }],
    ];
    for (const [rival, plugin, files, more] of races) {
      const job = { bundler, dir: writeProject('race', files), ...more };
      const figure = compare({ ...job, plugin: rival }, { ...job, plugin }, pairs);
      row(`Against ${rival}`, more.script ? 'none' : bundler, figure('cpu'), 'ms', 1);
    }
  },
};

const unknown = positionals.find((name) => !(name in SECTIONS));
if (unknown) {
  throw new Error(`No section "${unknown}". Choose from: ${Object.keys(SECTIONS).join(', ')}.`);
}

install();
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}, ${pairs} pairs\n`);
print('Measure', 'Bundler', 'Base', 'Ours', 'Ratio (range)', 'Target', 'Result');
print(...Array(7).fill('---'));
for (const name of positionals.length > 0 ? positionals : Object.keys(SECTIONS)) {
  for (const bundler of values.bundler) SECTIONS[name](bundler);
}
