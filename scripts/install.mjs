// Installs the projects in test/hosts, whose versions would clash with the root's.
import { execFileSync, execSync } from 'node:child_process';
import { readdirSync, rmSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';

const modified = (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;

for (const name of readdirSync('test/hosts')) {
  const cwd = join('test/hosts', name);
  if (!modified(join(cwd, 'package.json'))) continue;
  if (modified(join(cwd, 'pnpm-lock.yaml'))) {
    // pnpm copies this package into the project, so each new build needs a new install.
    rmSync(join(cwd, 'node_modules'), { recursive: true, force: true });
    const pnpm = resolve('node_modules/pnpm/bin/pnpm.cjs');
    const flags = [
      '--frozen-lockfile',
      '--ignore-scripts',
      '--prefer-offline',
      '--reporter=silent',
    ];
    execFileSync(process.execPath, [pnpm, 'install', ...flags], { cwd, stdio: 'inherit' });
    continue;
  }
  const locked = modified(join(cwd, 'package-lock.json'));
  const installed = modified(join(cwd, 'node_modules/.package-lock.json'));
  if (installed >= (locked || modified(join(cwd, 'package.json')))) continue;
  console.log(`Installing ${cwd}`);
  const command = `npm ${locked ? 'ci' : 'install'} --include=dev --ignore-scripts --loglevel=error`;
  execSync(command, { cwd, stdio: 'inherit' });
}
