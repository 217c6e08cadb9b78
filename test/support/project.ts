import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';

export const root = path.resolve(__dirname, '../..');
const made = [];

afterAll(() => {
  for (const dir of made) rmSync(dir, { recursive: true, force: true });
});

export function write(dir, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(dir, name)), { recursive: true });
    writeFileSync(path.join(dir, name), content);
  }
}

/** A project on disk, under a folder whose packages it can use. */
export function createProject(
  files,
  { parent = path.join(root, '.tmp'), prefix = 'project-' } = {},
) {
  mkdirSync(parent, { recursive: true });
  const dir = mkdtempSync(path.join(parent, prefix));
  made.push(dir);
  write(dir, { 'package.json': '{ "name": "fixture" }', ...files });
  return dir;
}

/** An entry that mounts every `.vue` file directly in `src`, each as an app of its own. */
export function mountAll(files, before = '') {
  const names = Object.keys(files).filter((name) => /^src\/[^/]*\.vue$/.test(name));
  const lines = names.map(
    (name, index) =>
      `import C${index} from ${JSON.stringify(name.replace('src', '.'))};` +
      `createApp(C${index}).mount(document.body.appendChild(document.createElement('div')));`,
  );
  return {
    'src/index.js': `import { createApp } from 'vue';${before}\n${lines.join('\n')}`,
    ...files,
  };
}
