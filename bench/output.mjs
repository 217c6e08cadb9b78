import { readFileSync } from 'node:fs';
import path from 'node:path';

/** A tool that skips its work is quick, so a figure counts only if the output shows the work. */
export function checkOutput({ dir, plugin, layered = true }) {
  const [css, js] = ['main.css', 'main.js'].map((name) =>
    readFileSync(path.join(dir, 'dist', name), 'utf8'),
  );
  const problem =
    (layered && !/@layer app\s*\{/.test(css) && 'no rules in the layer `app`') ||
    (/v-bind(?:-m)?\(/.test(css) && 'a binding left as written') ||
    (/[{,]\s*cls:/.test(js) && 'a `cls` left as written') ||
    (plugin === 'literals' && /\.\$style[.[]/.test(js) && 'a look-up in `$style`');
  if (problem) throw new Error(`With ${plugin}, the output in ${dir} has ${problem}.`);
}

/** What the checks must name of the mistakes that `withMistakes` plants. */
const FINDINGS = ['--never-set', ':root', '.titel', ':global(.dark)'];

export function checkMessages({ plugin }, stats) {
  const isChecked = /checks/i.test(plugin);
  if (stats.hasErrors() || (stats.hasWarnings() && !isChecked)) {
    throw new Error(stats.toString('errors-warnings'));
  }
  if (!isChecked) return;
  const text = stats.toString('errors-warnings');
  const missed = FINDINGS.find((finding) => !text.includes(finding));
  if (missed) throw new Error(`The checks did not report ${missed}:\n${text}`);
}
