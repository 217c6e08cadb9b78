import { PREFIX, userError } from '../diagnostics/finding';
import { SharedOutput } from '../diagnostics/shared-output';
import type { Options } from '../options';
import { keepModuleCss, type NuxtRule } from '../workarounds/nuxt-export-only-locals';
import { removeErrorFrame } from '../workarounds/rspack-error-frame';
import { createSharedPlugins } from './shared-plugin';

/** The parts of Nuxt's module API that are used here, so that `@nuxt/kit` is not needed. */
interface Nuxt {
  options: { builder: unknown; dev: boolean; rootDir: string; vueStyleKit?: Options | false };
  hook(name: `${Builder}:config`, listener: (configs: BundlerConfig[]) => void): void;
  hook(name: `${Builder}:compiled`, listener: (build: Build) => void): void;
}

type Builder = 'webpack' | 'rspack';

interface BundlerConfig {
  name?: string;
  context?: string;
  plugins: object[];
  module: { rules: NuxtRule[] };
}

interface Build {
  name: string;
  compiler: object;
  stats: { compilation: Record<'errors' | 'warnings', Iterable<Error>> };
}

function setUp(inlineOptions: Options | undefined, host: object): void {
  const nuxt = host as Nuxt;
  const { vueStyleKit, rootDir } = nuxt.options;
  if (vueStyleKit === false) return;
  const builder = findBuilder(nuxt);
  const { client, server } = createSharedPlugins({ ...vueStyleKit, ...inlineOptions });
  nuxt.hook(`${builder}:config`, (configs) => {
    for (const config of configs) {
      // Without this, paths in options and messages would start at the folder that `nuxt` runs in.
      config.context ??= rootDir;
      config.plugins.push(config.name === 'client' ? client : server);
      if (config.name === 'client') keepModuleCss(config.module.rules);
    }
  });
  nuxt.hook(`${builder}:compiled`, createPrinter(nuxt));
}

function findBuilder({ options: { builder } }: Nuxt): Builder {
  const name = typeof builder === 'string' ? /webpack|rspack|vite/.exec(builder)?.[0] : undefined;
  if (name === 'webpack' || name === 'rspack') return name;
  throw userError(
    `vue-style-kit works with webpack and Rspack, and this Nuxt app builds with ${name ? 'Vite' : 'a custom builder'}.\n\n` +
      "Run `npm install -D @nuxt/rspack-builder` and set `builder: 'rspack'` in nuxt.config, or remove 'vue-style-kit/nuxt' from `modules`.",
  );
}

/**
 * Nuxt prints no warning of the bundler. For a client that fails in `nuxt build`, it prints only
 * "Nuxt build error". So our messages are printed here, apart from the errors that Nuxt does show.
 */
function createPrinter({ options: { dev } }: Nuxt): (build: Build) => void {
  const output = new SharedOutput();
  return ({ name, compiler, stats: { compilation } }) => {
    const warnings = output.claim(compiler, listOwnTexts(compilation.warnings), String);
    for (const text of warnings) console.warn(text);
    if (dev || name !== 'client') return;
    for (const text of listOwnTexts(compilation.errors)) console.error(text);
  };
}

const listOwnTexts = (problems: Iterable<Error>) =>
  [...problems]
    .map(({ message }) => removeErrorFrame(message))
    .filter((text) => text.includes(PREFIX))
    .map((text) => text.slice(text.indexOf(PREFIX)).trimEnd());

interface NuxtModule {
  (options: Options, nuxt: object): void;
  getMeta(): Promise<{ name: string; configKey: string }>;
  /** Nuxt reads the type of the `vueStyleKit` key from the module's `default`. */
  default: NuxtModule;
}

/**
 * The Nuxt module. Its options, under `vueStyleKit`, are those of `VueStyleKitPlugin`.
 * @example
 * defineNuxtConfig({ builder: 'rspack', modules: ['vue-style-kit/nuxt'], vueStyleKit: { checks: true } });
 */
const nuxtModule: NuxtModule = Object.assign(setUp, {
  getMeta: () => Promise.resolve({ name: 'vue-style-kit', configKey: 'vueStyleKit' }),
  default: setUp as NuxtModule,
});

export default nuxtModule;
