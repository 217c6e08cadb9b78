import { visit } from './browser';
import { createCompiler } from './build';
import { freePort } from './examples';
import { write } from './project';

/** Serves a project with hot update. `steps` gets the page, `edit`, and `editAndFail`. */
export async function withDevServer(setup, steps) {
  const { dir, compiler } = await createCompiler({
    mode: 'development',
    bundleVue: true,
    html: { templateContent: '<body></body>' },
    ...setup,
    edit: (config) =>
      Object.assign(config, {
        infrastructureLogging: { level: 'none' },
        stats: 'none',
        optimization: { emitOnErrors: setup.emitOnErrors },
      }),
  });
  const Server =
    setup.bundler === 'webpack'
      ? (await import('webpack-dev-server')).default
      : (await import('@rspack/dev-server')).RspackDevServer;
  const port = await freePort();
  const server = new Server(
    { host: '127.0.0.1', port, hot: true, static: false, client: { overlay: false } },
    compiler,
  );
  const edit = (files) => write(dir, files);
  const editAndFail = (files) =>
    new Promise((resolve) => {
      compiler.hooks.done.tap('test', (stats) => void (stats.hasErrors() && resolve()));
      edit(files);
    });
  await server.start();
  try {
    await steps(await visit(`http://127.0.0.1:${port}/`), edit, editAndFail);
  } finally {
    await server.stop();
    await new Promise((resolve) => compiler.close(resolve));
  }
}
