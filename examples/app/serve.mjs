// Builds the app and serves it on loopback: node serve.mjs [rspack|webpack]
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { basename, extname, join } from 'node:path';
import { promisify } from 'node:util';

const name = process.argv[2] === 'webpack' ? 'webpack' : 'rspack';
const bundler =
  name === 'webpack' ? (await import('webpack')).default : (await import('@rspack/core')).rspack;
const { default: config } = await import(`./${name}.config.mjs`);

const stats = await promisify(bundler)(config);
console.log(stats.toString('minimal'));
if (stats.hasErrors()) process.exit(1);

const types = { '.html': 'text/html', '.css': 'text/css', '.js': 'text/javascript' };
const server = createServer((request, response) => {
  const file = basename(request.url.split('?')[0]) || 'index.html';
  readFile(join(config.output.path, file)).then(
    (body) =>
      response.writeHead(200, { 'content-type': types[extname(file)] ?? 'text/plain' }).end(body),
    () => response.writeHead(404).end(),
  );
});
server.listen(Number(process.env.PORT ?? 0), '127.0.0.1', () => {
  console.log(`The example app is at http://127.0.0.1:${server.address().port}/`);
});
