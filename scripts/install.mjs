// Installs the projects in test/hosts, or the given ones, whose versions would clash with the root's.
import { exec } from 'node:child_process';
import { readdirSync, rmSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';

const modified = (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;

async function install(cwd) {
  const run = (command) => promisify(exec)(`${command} --ignore-scripts --prefer-offline`, { cwd });
  if (modified(join(cwd, 'pnpm-lock.yaml'))) {
    // pnpm copies this package into the project, so each new build needs a new install.
    rmSync(join(cwd, 'node_modules'), { recursive: true, force: true });
    return run(`node "${resolve('node_modules/pnpm/bin/pnpm.cjs')}" install --frozen-lockfile`);
  }
  const locked = modified(join(cwd, 'package-lock.json'));
  const installed = modified(join(cwd, 'node_modules/.package-lock.json'));
  if (installed >= (locked || modified(join(cwd, 'package.json')))) return;
  console.log(`Installing ${cwd}`);
  return run(`npm ${locked ? 'ci' : 'install'} --include=dev --no-audit --loglevel=error`);
}

const given = process.argv.slice(2);
const hosts = readdirSync('test/hosts').map((name) => join('test/hosts', name));
const projects = (given.length > 0 ? given : hosts).filter((one) =>
  modified(join(one, 'package.json')),
);
await Promise.all(projects.map(install));
