// Checks for fields of package.json that name the right files, and still keep a consumer from
// loading them.

import path from 'node:path';
import { findManifest } from '../../files/packages';
import { relativePath } from '../../files/paths';
import { matchFiles } from '../../files/patterns';
import {
  chooseTarget,
  listSubpaths,
  listTargets,
  type Output,
  type PublishedManifest,
} from './package-targets';

type FieldCheck = (manifest: PublishedManifest, output: Output) => string | undefined;

const checkTargetSyntax: FieldCheck = ({ exports }) => {
  const invalid = listTargets(exports).find((target) => /^(?!\.\/)[\w./]/.test(target));
  return (
    invalid &&
    `A consumer cannot load "${invalid}", as each path in \`exports\` must start with "./".\n\n` +
      `Write "./${invalid.replace(/^[./]*\//, '')}".`
  );
};

const checkImportCondition: FieldCheck = ({ directory, exports }, { format, files }) => {
  const hidden = Object.values(listSubpaths(format === 'es' ? (exports ?? null) : null))
    .filter((target) => !chooseTarget(target, 'es'))
    .flatMap((target) => chooseTarget(target, 'cjs') ?? [])
    .find((target) => files.has(path.join(directory, target)));
  return (
    hidden &&
    `A consumer cannot import ${hidden}, as \`exports\` gives it only to \`require\`.\n\n` +
      'Rename that condition to "default".'
  );
};

const checkModuleType: FieldCheck = ({ directory, exports, main, module }, output) => {
  const { format, files } = output;
  const script = listTargets([exports ?? null, main ?? null, module ?? null])
    .map((target) => path.join(directory, target))
    .find((file) => file.endsWith('.js') && files.has(file));
  // Skip the check if the build emits its own package.json, which may set another `type`.
  if (!script || [...files].some((file) => path.basename(file) === 'package.json')) return;
  const { type } = findManifest(path.dirname(script)) as PublishedManifest;
  if (type !== (format === 'es' ? 'commonjs' : 'module')) return;
  const [kind, suffix] = format === 'es' ? ['an ES module', 'mjs'] : ['CommonJS', 'cjs'];
  return (
    `${relativePath(directory, script)} is ${kind}, and \`"type": "${type}"\` in package.json tells a consumer otherwise.\n\n` +
    `Set \`output.filename: '[name].${suffix}'\`, and name that file in package.json.`
  );
};

const checkPackedFiles: FieldCheck = ({ directory, files: patterns }, output) => {
  if (!Array.isArray(patterns) || patterns.some((pattern) => pattern.startsWith('!'))) return;
  // A pattern may name a folder. Matching it at any depth errs on the side of no warning.
  const isPacked = matchFiles(
    patterns
      .map((pattern) => pattern.replace(/^\.?\/|\/$/g, ''))
      .flatMap((pattern) => [`**/${pattern}`, `**/${pattern}/**`]),
    directory,
  );
  // If even the main script is left out, this build is not meant to be published.
  if (!isPacked(output.mainScript)) return;
  const lost = [...output.files]
    .filter((file) => /\.(?:css|[cm]?js)$/.test(file) && !isPacked(file))
    .sort()[0];
  return (
    lost &&
    `\`files\` in package.json leaves ${relativePath(directory, lost)} out of the package.\n\n` +
      `Add "${relativePath(directory, output.folder)}" to \`files\`.`
  );
};

/** Returns the text of each warning. */
export const checkPackageFields = (manifest: PublishedManifest, output: Output): string[] =>
  [checkTargetSyntax, checkImportCondition, checkModuleType, checkPackedFiles].flatMap(
    (check) => check(manifest, output) ?? [],
  );
