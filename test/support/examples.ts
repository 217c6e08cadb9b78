import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import path from 'node:path';
import { createProject, root } from './project';

/** A copy of an example, where it finds its packages: inside it, or in one of `test/hosts`. */
export function copyExample(name, host = undefined) {
  const source = path.join(root, 'examples', name);
  const parent = path.join(host ? path.join(root, 'test/hosts', host) : source, '.tmp');
  const dir = createProject({}, { parent });
  const names = readdirSync(source).filter((one) => !/^(?:\.tmp|dist|node_modules)$/.test(one));
  for (const one of names) cpSync(path.join(source, one), path.join(dir, one), { recursive: true });
  return dir;
}

const FONT = /\.(?:ttf|woff2?)$/;

export const readFolder = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ parentPath, name }) => path.join(parentPath, name))
      .map((file) => [
        path.relative(folder, file),
        readFileSync(file, FONT.test(file) ? null : 'utf8'),
      ]),
  );

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Runs a script until it ends, or until it prints `ready` and `use` is done with that match. */
export async function runScript(cwd, args, ready = /(?!)/, use = undefined) {
  const env = { ...process.env, NODE_ENV: undefined, JEST_WORKER_ID: undefined, NO_COLOR: '1' };
  const child = spawn(process.execPath, args, { cwd, env });
  const closed = once(child, 'close');
  let text = '';
  const match = await new Promise((resolve) => {
    const read = (data) => ready.test((text += data)) && resolve(ready.exec(text));
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    closed.then(() => resolve(undefined));
  });
  if (use && !match) throw new Error(text);
  try {
    await use?.(match);
  } finally {
    child.kill();
  }
  const [code] = await closed;
  return { code, text };
}
