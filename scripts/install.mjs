// Installs the given sub-projects, whose versions would clash with the root's.
import { execSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';

const modified = (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;

for (const cwd of process.argv.slice(2)) {
  const locked = modified(join(cwd, 'package-lock.json'));
  const installed = modified(join(cwd, 'node_modules/.package-lock.json'));
  if (installed >= (locked || modified(join(cwd, 'package.json')))) continue;
  console.log(`Installing ${cwd}`);
  const command = `npm ${locked ? 'ci' : 'install'} --include=dev --ignore-scripts --loglevel=error`;
  execSync(command, { cwd, stdio: 'inherit' });
}
