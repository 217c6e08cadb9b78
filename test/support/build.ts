import path from 'node:path';
import { promisify, stripVTControlCharacters } from 'node:util';
import { createFsFromVolume, Volume } from 'memfs';
import { createConfig, onlyVueRule, toolsFor } from './config';
import { createProject, write } from './project';

/** `setup.edit` may change the config, and gets the bundler's tools too. */
export async function createCompiler(setup) {
  const dir = setup.dir ?? createProject(setup.files);
  const tools = await toolsFor(setup.bundler, dir);
  const config = createConfig(tools, dir, setup);
  if (setup.cache) persistentCache(config, tools);
  if (setup.onlyVueRule) onlyVueRule(config);
  setup.edit?.(config, tools);
  return { dir, compiler: inMemory(tools.api(config)) };
}

export function inMemory(compiler) {
  compiler.outputFileSystem = createFsFromVolume(new Volume());
  return compiler;
}

export function resultOf(compiler, stats) {
  const json = stats.toJson({
    all: false,
    errors: true,
    warnings: true,
    modules: true,
    logging: 'info',
  });
  const { outputPath, outputFileSystem: fs } = compiler;
  const names = fs.existsSync(outputPath) ? fs.readdirSync(outputPath, { recursive: true }) : [];
  const files = names
    .filter((name) => fs.statSync(path.join(outputPath, name)).isFile())
    .sort()
    .map((name) => [name, fs.readFileSync(path.join(outputPath, name), 'utf8')]);
  return {
    dir: compiler.context,
    errors: json.errors.map(plainMessage),
    warnings: json.warnings.map(plainMessage),
    log: json.logging?.['vue-style-kit']?.entries.map(({ message }) => message) ?? [],
    output: Object.fromEntries(files),
    built: json.modules.filter(({ built }) => built).length,
  };
}

/** A message without the frame that Rspack draws round it. */
const plainMessage = ({ message }) =>
  stripVTControlCharacters(message)
    .replace(/^ {2}[×⚠│] ?/gm, '')
    .replace(/^VueStyleKit: /, '')
    .trim();

export async function run(compiler) {
  const stats = await promisify(compiler.run.bind(compiler))();
  const result = resultOf(compiler, stats);
  await promisify(compiler.close.bind(compiler))();
  return result;
}

export const build = async (setup) => run((await createCompiler(setup)).compiler);

/** A build that must have nothing to say. */
export async function buildClean(setup) {
  const result = await build(setup);
  expect([...result.errors, ...result.warnings]).toEqual([]);
  return result;
}

/** The `file:line:column message` of each of our diagnostics, and any other in full. */
export const heads = (messages) =>
  messages.map((message) => /\[vue-style-kit\] (.*)/.exec(message)?.[1] ?? message);
/** The place of each finding, also of those that a message lists below its first. */
export const places = (messages) =>
  messages
    .flatMap((message) => {
      const [head] = heads([message]);
      const listed = message.match(/(?<=^ {2})[^\s>|\d][^|`]*?:\d+:\d+(?= `)/gm) ?? [];
      const first = /^.*?:\d+:\d+/.exec(head)?.[0] ?? (listed.length > 0 ? [] : head);
      return [first, listed].flat();
    })
    .sort();

/** Runs `steps` against a watching compiler. `edit` writes files and gives the build that saw them. */
export async function watch(setup, steps) {
  const { dir, compiler } = await createCompiler(setup);
  let latest;
  const watching = compiler.watch({ aggregateTimeout: 20 }, (error, stats) => {
    latest = error ? { error } : resultOf(compiler, stats);
  });
  const settled = async () => {
    // A watcher may rebuild once more for a file written just before it began.
    for (let seen; !latest || seen !== latest || building;) {
      seen = latest;
      await new Promise((resolve) => setTimeout(resolve, 300));
    }
    if (latest.error) throw latest.error;
    return latest;
  };
  let building = false;
  compiler.hooks.invalid.tap('test', () => void (building = true));
  compiler.hooks.afterDone.tap('test', () => void (building = false));
  try {
    await steps(await settled(), (files) => {
      latest = undefined;
      write(dir, files);
      return settled();
    });
  } finally {
    await promisify(watching.close.bind(watching))();
    await promisify(compiler.close.bind(compiler))();
  }
}

/** Turns on the persistent cache, in the project's folder. */
function persistentCache(config, { api }) {
  const directory = path.join(config.context, '.cache');
  config.cache = api.rspackVersion
    ? { type: 'persistent', storage: { type: 'filesystem', directory } }
    : { type: 'filesystem', cacheDirectory: directory };
}
