import { execFile } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';
import { createProject } from './project';

// A process that hangs must end before its test does, or it would outlive the run.
const limits = { maxBuffer: 2 ** 28, timeout: 170_000 };

export const node = async (cwd, ...args) =>
  (await promisify(execFile)(process.execPath, args, { cwd, env: process.env, ...limits })).stdout;

/**
 * `build` in a process of its own, for a cache that is truly warm or other versions of the
 * tools. `setup` must be JSON. With a `format` it is that of a library.
 */
export async function buildApart({ files, dir = createProject(files), ...setup }) {
  const script = path.join(__dirname, 'build-apart.js');
  return JSON.parse(await node(dir, script, JSON.stringify({ ...setup, dir })));
}
