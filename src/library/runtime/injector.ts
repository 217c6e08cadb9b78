import { type Format, toJsString } from '../format';
import type { LibraryOptions } from '../options';
import { ABSOLUTE, type AssetUrl, pathBetween } from '../urls';
import { inPageOnly, readFunction, writeCall, writeNonce, writeSharedName } from './browser-code';
import type { Address, InjectedSheet } from './types';

interface Sheet extends InjectedSheet {
  urls: AssetUrl[];
  /** The name of the sheet's source map, or the map as a `data:` address. */
  map?: string;
}

/** What a library's own code asks of the injector. */
export interface InjectionNeeds {
  /** The names of the runtimes whose code assigns `__webpack_nonce__`. */
  runtimesWithNonce: Set<string>;
  setsPublicPath: boolean;
  /** The library or its consumer may call `attachStyles`, so each sheet must be registered. */
  canAttach: boolean;
}

interface Settings extends InjectionNeeds {
  options: LibraryOptions;
  format: Format;
  /** `output.uniqueName` */
  library: string;
  /** The name of the file that the code goes into. */
  script: string;
}

/** The code of an object literal, from the code of each value. An undefined value is left out. */
const writeObject = <T>(fields: { [Key in keyof T]: string | undefined }) =>
  `{${Object.entries<string | undefined>(fields)
    .flatMap(([key, value]) => (value === undefined ? [] : `${key}:${value}`))
    .join()}}`;

/** The code that adds a script's CSS to the page. It goes in after the minifier has run. */
export function writeInjector(sheets: Sheet[], settings: Settings): string {
  const { options, library, canAttach } = settings;
  const isAdopted = options.injectAs === 'adopted';
  const objects = sheets.map((sheet) =>
    writeObject<InjectedSheet>({
      id: toJsString(sheet.id),
      css: writeCss(sheet, settings),
      before: sheet.before && `[${sheet.before.map(toJsString).join()}]`,
    }),
  );
  return inPageOnly(
    writeCall(
      'inject-sheets',
      `[${objects.join()}]`,
      toJsString(library),
      toJsString(options.insert ?? 'append'),
      readFunction(isAdopted ? 'add-adopted-sheet' : 'add-style-element'),
      isAdopted ? 'void 0' : writeNonce(options.nonce, library),
      ...(canAttach ? [readFunction('register-sheet')] : []),
    ),
  );
}

/** The code of an expression for a sheet's text. */
function writeCss({ css, urls, map }: Sheet, settings: Settings): string {
  const { format, library, script, setsPublicPath } = settings;
  if (urls.length === 0 && !map) return toJsString(css);

  function locate(file: string): { url: string; isRelative?: string } {
    if (file.startsWith('data:')) return { url: toJsString(file) };
    const url = toJsString(pathBetween(script, file));
    // A consumer's bundler copies a file only if its address has exactly this form.
    if (format === 'es') return { url: `new URL(${url},import.meta.url).href` };
    return { url, isRelative: 'true' };
  }
  const writeAddress = ({ target, written }: AssetUrl) =>
    writeObject<Address>({
      ...(ABSOLUTE.test(written) ? { url: toJsString(written) } : locate(target)),
      file: setsPublicPath ? toJsString(target) : undefined,
    });
  const parts = [...urls, undefined].flatMap((url, index) => {
    const text = toJsString(css.slice(urls[index - 1]?.end ?? 0, url?.start));
    return url ? [text, writeAddress(url)] : text;
  });
  if (map) {
    const address = writeObject<Address>({ ...locate(map), isUnquoted: 'true' });
    // The comment is cut in two, or tools would take it for the script's own source map comment.
    parts.push('"\\n/*# source"', '"MappingURL="', address, '" */"');
  }
  return writeCall('join-css', `[${parts.join()}]`, writeSharedName('path', library));
}
