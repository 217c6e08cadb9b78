import type { Manifest } from '../files/packages';
import { relativePath } from '../files/paths';
import { matchFiles } from '../files/patterns';

/** A warning if a consumer's bundler would drop the import of one of these files. */
export function checkSideEffects(
  { directory, sideEffects = true }: Manifest,
  files: string[],
): string | undefined {
  if (sideEffects === true) return undefined;
  // Bundlers match a pattern without a slash in any folder.
  const globs = [sideEffects || []]
    .flat()
    .map((glob) => (glob.includes('/') ? glob : `**/${glob}`));
  const isKept = matchFiles(globs, directory);
  const lost = files.find((file) => !isKept(file));
  return (
    lost &&
    `\`"sideEffects": ${JSON.stringify(sideEffects)}\` in package.json lets a consumer's bundler drop ` +
      `${relativePath(directory, lost)}.\n\nSet \`"sideEffects": ["**/*.css"]\`.`
  );
}
