import { hash as computeDigest } from 'node:crypto';
import path from 'node:path';
import { requireOwn } from '../files/packages';
import { relativePath } from '../files/paths';
import { memoize, remember } from '../utils/collections';

/** The options of the bundler's CSS generator that decide the names in a CSS Module. */
export interface Naming {
  localIdentName?: string | ((data: object) => string);
  localIdentHashSalt?: string;
  localIdentHashDigest?: string;
  localIdentHashDigestLength?: number;
  exportsConvention?: string | ((name: string) => string | string[]);
}

export interface NameSource {
  file: string;
  /** The compiler's context. */
  root: string;
  /** `output.uniqueName`, which keeps the names of two apps or libraries on one page apart. */
  uniqueName: string;
}

/** `[hash]`, `[contenthash:5]`, `[md5:hash:base64:5]` and the like. */
const HASH = /\[(?:[^:\]]+:)?(?:content|full|module)?hash(?::([a-z]+\d*[a-z]*))?(?::(\d+))?\]/gi;

/**
 * Caches what a `localIdentName` function returns, by file and class. A style block is renamed
 * twice, for its CSS and for its class map, and a function with a counter would give two names.
 */
const getAnswers = memoize<object, Map<string, string>>(() => new Map());

/**
 * Makes the function that gives a class, id or animation its final name. It takes css-loader's
 * placeholders and the bundlers'. The local name and the result are escaped for CSS.
 */
export function createNameGenerator(
  { file, root, uniqueName }: NameSource,
  naming: Naming,
): (local: string) => string {
  const { localIdentName = '[hash]', localIdentHashSalt = '' } = naming;
  const filename = relativePath(root, file);
  const hash = (
    local: string,
    digest = naming.localIdentHashDigest,
    length = naming.localIdentHashDigestLength ?? 8,
  ) =>
    computeDigest(
      'sha512',
      [localIdentHashSalt, uniqueName, filename, local].join('\0'),
      digest === 'hex' ? 'hex' : 'base64',
    )
      .replace(/^[^a-z]+|\W/gi, '')
      .slice(0, length);

  const { dir, base, name, ext } = path.posix.parse(filename);
  const values: Record<string, string> = {
    ...{ name, ext, base, uniqueName, file: filename, id: filename, query: '' },
    ...{ path: dir && `${dir}/`, folder: path.posix.basename(dir) },
  };
  return (local) => {
    const template =
      typeof localIdentName === 'string'
        ? localIdentName
        : remember(getAnswers(localIdentName), `${hash(local, 'hex', 32)} ${local}`, () =>
            localIdentName({ filename, local, hash: hash(local), contentHash: hash(local) }),
          );
    return template
      .replace(HASH, (_, digest?: string, length?: string) =>
        hash(local, digest, Number(length) || undefined),
      )
      .replace(/\[(\w+)\]/g, (placeholder, key: string) => values[key] ?? placeholder)
      .replace(/\[local\]|[^\w\u0080-\uffff-]/g, (found) => (found === '[local]' ? local : '-'))
      .replace(/^(?=-?\d|--)/, '_');
  };
}

/** The length to which both bundlers cut a class's hash, unless an option says otherwise. */
const BUNDLER_HASH_LENGTH = 6;

/**
 * Translates css-loader's `localIdentName` template into options for the bundler's native CSS. Each
 * hash becomes `[fullhash]`, the only native hash that differs from class to class. A hash also
 * replaces `[path]` and `[folder]`, where a space would split the class name in two.
 */
export function translateTemplate(template: string): Naming {
  const hasFolders = /\[(?:folder|path)\]/.test(template);
  const isNative = template.includes('[local]') && !/:[a-z]|contenthash/.test(template);
  if (isNative && !hasFolders) return { localIdentName: template };

  const naming: Naming = {};
  const translated = template
    .replace(/\[(?:folder|path)\][-_]*/g, '')
    .replace(HASH, (_, digest?: string, length?: string) => {
      if (digest === 'hex') naming.localIdentHashDigest = digest;
      if (Number(length) > BUNDLER_HASH_LENGTH) naming.localIdentHashDigestLength = Number(length);
      return length ? `[fullhash:${length}]` : '[fullhash]';
    });
  const needsHash = hasFolders && !translated.includes('[fullhash');
  return { ...naming, localIdentName: needsHash ? `${translated}_[fullhash]` : translated };
}

/** The keys under which `exportsConvention` exports a name. It takes css-loader's spellings too. */
export function applyConvention(name: string, { exportsConvention = 'as-is' }: Naming): string[] {
  if (typeof exportsConvention === 'function') return [exportsConvention(name)].flat();
  if (/^as/.test(exportsConvention)) return [name];
  const changed = exportsConvention.startsWith('camel')
    ? requireOwn<(text: string) => string>('camelcase')(name)
    : name.replace(/-+(\w)/g, (_, letter: string) => letter.toUpperCase());
  return /only$/i.test(exportsConvention) ? [changed] : [name, changed];
}
