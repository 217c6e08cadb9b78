// Checks the types of src, and ships the declarations that a public entry leads to.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

const readDeclarations = (name) => readFileSync(`.tmp/types/${name}.d.ts`, 'utf8');

/**
 * Copies each check's comment to its name in the list of checks. `ChecksOptions` takes its keys
 * from that list, and an editor shows only a comment that stands there.
 */
const withCheckComments = (list) =>
  list.replace(/\{ (\w+) \} from '\.(.*)'/g, (_, name, file) => {
    const comment = /\/\*\*(?:(?!\*\/)[^])*\*\/\n(?=export declare const)/;
    return `{ ${comment.exec(readDeclarations(`checks${file}`)) ?? ''}${name} } from '.${file}'`;
  });

export function buildDeclarations(integrations) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const { status } = spawnSync(process.execPath, [tsc], { stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);

  const names = new Set(['index', ...integrations]);
  for (const name of names) {
    let text = readDeclarations(name);
    if (name === 'checks/list') text = withCheckComments(text);
    if (integrations.includes(name)) text = text.replace('export default', 'export =');
    mkdirSync(path.dirname(`dist/${name}`), { recursive: true });
    writeFileSync(`dist/${name}.d.ts`, text);
    for (const [, request] of text.matchAll(/(?:from |import[ (])['"](\.[^'"]*)/g)) {
      const target = path.posix.join(path.posix.dirname(name), request);
      names.add(existsSync(`src/${target}.ts`) ? target : `${target}/index`);
    }
  }
  for (const file of ['dist/runtime.d.ts', 'dist/runtime.d.mts']) {
    writeFileSync(file, readDeclarations('library/runtime/attach-styles'));
  }
}
