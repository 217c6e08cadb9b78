import type { Manifest } from '../files/packages';
import { relativePath } from '../files/paths';
import { matchFiles } from '../files/patterns';

/** A warning if a consumer's bundler may drop one of these files. `scripts` has the place of each one's effect. */
export function checkSideEffects(
  { directory, sideEffects = true }: Manifest,
  stylesheets: string[],
  scripts = new Map<string, string>(),
): string | undefined {
  if (sideEffects === true) return undefined;
  const globs = [sideEffects || []].flat();
  // Bundlers match a pattern without a slash in any folder.
  const isKept = matchFiles(
    globs.map((glob) => (glob.includes('/') ? glob : `**/${glob}`)),
    directory,
  );
  const lostCss = stylesheets.filter((file) => !isKept(file)).slice(0, 1);
  const lostScripts = [...scripts.keys()].filter((file) => !isKept(file)).sort();
  const lost = [...lostCss, ...lostScripts].map(
    (file) =>
      relativePath(directory, file) +
      (scripts.has(file) ? `, and with it the effect of ${scripts.get(file)}` : ''),
  );
  if (lost.length === 0) return undefined;
  const list = [
    ...globs,
    ...lostCss.map(() => '**/*.css'),
    ...lostScripts.map((file) => `./${relativePath(directory, file)}`),
  ];
  return (
    `\`"sideEffects": ${JSON.stringify(sideEffects)}\` in package.json lets a consumer's bundler drop ${lost.join('; ')}.\n\n` +
    `Set \`"sideEffects": ${JSON.stringify(list)}\`.`
  );
}
