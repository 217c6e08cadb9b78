import type { Manifest } from '../../files/packages';
import { relativePath } from '../../files/paths';
import { matchFiles } from '../../files/patterns';

/**
 * Returns a warning if `sideEffects` in package.json lets a consumer's bundler drop one of these
 * files. `scripts` maps each script to the place of its effect in the source.
 */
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
  const isLost = (file: string) => !isKept(file);
  const lost = [stylesheets.find(isLost) ?? [], [...scripts.keys()].filter(isLost).sort()].flat();
  if (lost.length === 0) return undefined;
  const describe = (file: string) =>
    relativePath(directory, file) +
    (scripts.has(file) ? `, and with it the effect of ${scripts.get(file)}` : '');
  const toGlob = (file: string) =>
    scripts.has(file) ? `./${relativePath(directory, file)}` : '**/*.css';
  return (
    `\`"sideEffects": ${JSON.stringify(sideEffects)}\` in package.json lets a consumer's bundler drop ${lost.map(describe).join('; ')}.\n\n` +
    `Set \`"sideEffects": ${JSON.stringify([...globs, ...lost.map(toGlob)])}\`.`
  );
}
