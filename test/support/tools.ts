import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { runScript } from './examples';
import { root } from './project';

/** Runs the command of one of the checkout's packages in a project. */
export function runTool(dir, name, ...args) {
  const folder = path.join(root, 'node_modules', name);
  const { bin } = JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8'));
  return runScript(dir, [
    path.join(folder, bin[name] ?? (typeof bin === 'string' ? bin : Object.values(bin)[0])),
    ...args,
  ]);
}

export const readIn = (dir, name) =>
  existsSync(path.join(dir, name)) ? readFileSync(path.join(dir, name), 'utf8') : undefined;
