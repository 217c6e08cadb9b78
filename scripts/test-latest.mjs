// Runs the tests that guard the workarounds against the newest release of each bundler and loader.
// It installs those in a temporary copy of the checkout, which stays only if a step fails.
//   npm run test:latest                                    every guard test
//   npm run test:latest -- test/plugins/start-up.test.ts   the given test files
import { execFileSync, execSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { listWorkarounds } from './workarounds.mjs';

/** The bundlers with their loaders and plugins, and the other packages that a workaround is for. */
const UPGRADED =
  /^(?:@rspack\/|webpack)|-(?:loader|(?:webpack|extract)-plugin)$|^(?:vue|vue-tsc|stylelint(?:-config-.*)?|@vue\/(?:typescript-plugin|language-plugin-pug))$/;

const readManifest = (folder) =>
  JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8'));

const given = process.argv.slice(2);
const tests =
  given.length > 0 ? given : [...new Set(listWorkarounds().flatMap(({ guards }) => guards))];
const missing = tests.filter((test) => !existsSync(test));
if (missing.length > 0) {
  console.error(`No such test file: ${missing.join(', ')}`);
  process.exit(1);
}

const copy = mkdtempSync(path.join(tmpdir(), 'vue-style-kit-latest-'));
const inCopy = { cwd: copy, stdio: 'inherit' };
const node = (...args) => execFileSync(process.execPath, args, inCopy);

function copyCheckout() {
  const listed = execSync('git ls-files -z --cached --others --exclude-standard', {
    encoding: 'utf8',
  });
  for (const file of [...listed.split('\0').filter(existsSync), 'dist']) {
    cpSync(file, path.join(copy, file), { recursive: true });
  }
}

function installLatest() {
  const names = Object.keys(readManifest('.').devDependencies).filter((name) =>
    UPGRADED.test(name),
  );
  const requests = names.map((name) => `${name}@latest`).join(' ');
  // A new major version is often outside the peer range of some other package, hence --force.
  execSync(
    `npm install -D --force --ignore-scripts --no-audit --loglevel=error ${requests}`,
    inCopy,
  );
  for (const name of names) {
    console.log(`  ${name} ${readManifest(path.join(copy, 'node_modules', name)).version}`);
  }
}

try {
  copyCheckout();
  installLatest();
  // The projects of test/hosts keep their pinned versions.
  node('scripts/install.mjs');
  node('scripts/link.mjs');
  node('node_modules/jest/bin/jest.js', '--runTestsByPath', ...tests);
  rmSync(copy, { recursive: true, force: true });
} catch (error) {
  console.error(
    `${error.message}\nThe copy stays in ${copy}, where \`npx jest\` runs a test again.`,
  );
  process.exitCode = 1;
}
