// Runs the watch builds that its argument describes, and prints how often each did a costly step.
// V8's call counts come from the real compilers, so nothing is wrapped or replaced.
const { Session } = require('node:inspector/promises');
require('./load-tests.js');

/** A function that runs once in each step, by name and file. V8 counts an async one at each `await`. */
const STEPS = {
  sfcParses: ['baseParse', /@vue\/compiler-core\//],
  cssParses: ['parse', /\/postcss\/lib\/parse\.js$/],
  sassRuns: ['getCompileFn', /\/sass-loader\/.*utils\.js$/],
  cssLoaderRuns: ['normalizeOptions', /\/css-loader\/dist\/utils\.js$/],
};

async function main(setups) {
  const session = new Session();
  session.connect();
  await session.post('Profiler.enable');
  await session.post('Profiler.startPreciseCoverage', { callCount: true });

  /** Counts the calls since it was last called. */
  async function takeCounts() {
    const { result } = await session.post('Profiler.takePreciseCoverage');
    const functionsIn = (file) =>
      result.flatMap(({ url, functions }) => (file.test(url) ? functions : []));
    const count = ([name, file]) =>
      functionsIn(file).reduce(
        (sum, { functionName, ranges }) => sum + (functionName === name ? ranges[0].count : 0),
        0,
      );
    return Object.fromEntries(Object.entries(STEPS).map(([step, place]) => [step, count(place)]));
  }

  const results = [];
  for (const { saved, ...setup } of setups) {
    await takeCounts();
    await require('./build.ts').watch(setup, async (first, save) => {
      const cold = await takeCounts();
      const second = await save(saved);
      const rebuild = await takeCounts();
      const errors = [...first.errors, ...second.errors];
      results.push({ cold, rebuild, errors, loaded: Object.keys(require.cache) });
    });
  }
  return results;
}

main(JSON.parse(process.argv[2])).then((results) =>
  process.stdout.write(JSON.stringify(results), () => process.exit()),
);
