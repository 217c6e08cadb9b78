import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { matchFiles } from '../files/patterns';
import { relativePath } from '../files/paths';
import { stripBom } from '../files/source-file';

export interface Manifest {
  directory: string;
  sideEffects?: boolean | string | string[];
}

export function findManifest(directory: string): Manifest | undefined {
  const file = path.join(directory, 'package.json');
  if (existsSync(file)) {
    const { sideEffects } = JSON.parse(stripBom(readFileSync(file, 'utf8'))) as Manifest;
    return { directory, sideEffects };
  }
  const parent = path.dirname(directory);
  return parent === directory ? undefined : findManifest(parent);
}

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
