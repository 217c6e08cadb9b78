// Lists the workarounds, each with the links and the guard tests that its head comment names.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';

const ROOT = path.join(import.meta.dirname, '..');
const FOLDERS = ['src/workarounds', 'src/library/workarounds'];

export function listWorkarounds() {
  return FOLDERS.filter((folder) => existsSync(path.join(ROOT, folder)))
    .flatMap((folder) => readdirSync(path.join(ROOT, folder)).map((name) => `${folder}/${name}`))
    .filter((file) => file.endsWith('.ts'))
    .map((file) => {
      const text = readFileSync(path.join(ROOT, file), 'utf8');
      const [comment = ''] = /^\/\*[^]*?\*\/|(?:^\/\/.*\r?\n)+/m.exec(text) ?? [];
      const [, guardedBy = ''] = comment.split('Guarded by:');
      return {
        file,
        links: comment.match(/https:\/\/\S+/g) ?? [],
        guards: guardedBy.match(/\btest\/[\w./-]+\.ts\b/g) ?? [],
      };
    });
}
