import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type * as PostCss from 'postcss';
import { errorAt, FindingError } from '../diagnostics/finding';
import { checkSize, MAX_DEPTH, nestsTooDeep, tooDeep } from '../diagnostics/limits';
import { requireOwn } from '../files/packages';
import { decodeUrl } from '../files/paths';
import { type Place, SourceFile, stripBom } from '../text/source-file';

export interface SourceMap {
  version: number;
  sources: string[];
  sourceRoot?: string;
  sourcesContent?: string[];
  names: string[];
  mappings: string;
  file: string;
}

export const postcss = (): typeof PostCss.default => requireOwn('postcss');

/**
 * The compiled CSS of one request, which the features read and edit in turn. It is parsed at most
 * once, on the first read of `root`.
 */
export class Stylesheet {
  text: string;
  /** Code that edits `root` must set this, or the loader returns the original CSS. */
  changed = false;
  #root?: PostCss.Root;

  /** `locate` maps an offset in `text` to the position in the user's source, for errors. */
  constructor(
    readonly file: string,
    text: string,
    readonly map?: SourceMap,
    readonly locate = (offset: number): Place => new SourceFile(file, this.text).at(offset),
  ) {
    this.text = stripBom(text);
  }

  get root(): PostCss.Root {
    return (this.#root ??= this.#parse());
  }

  /** Replaces the whole text. The source map is not adjusted. */
  rewrite(text: string): void {
    this.text = text;
    this.#root = undefined;
    this.changed = true;
  }

  append(css: string): void {
    this.root.append(`\n${css}`);
    this.changed = true;
  }

  print(withMap: boolean): [css: string, map?: SourceMap] {
    if (!withMap) return [this.#root?.toString() ?? this.text];
    const { css, map } = this.root.toResult({
      to: this.file,
      // Leave the map's `absolute` option off, as PostCSS then fails to match the previous map to
      // its source. The paths are made absolute below.
      map: { inline: false, annotation: false },
    });
    return [css, withAbsoluteSources(map.toJSON() as unknown as SourceMap, this.file)];
  }

  #parse(): PostCss.Root {
    checkSize(this.text, () => this.locate(0));
    // `prev: false` keeps PostCSS from reading the file that a sourceMappingURL comment names.
    const map = { prev: this.map ? JSON.stringify(this.map) : false };
    try {
      const root = postcss().parse(this.text, { from: this.file, map });
      this.#checkDepth(root, 0);
      return root;
    } catch (error) {
      const { name, reason, input } = error as PostCss.CssSyntaxError;
      if (name !== 'CssSyntaxError' || !input) throw error;
      const place = this.locate(new SourceFile('', this.text).offsetAt(input.line, input.column));
      throw new FindingError(errorAt(place, `invalid CSS: ${reason}`, 'Correct the syntax.'));
    }
  }

  #checkDepth({ nodes = [] }: PostCss.Container, depth: number): void {
    for (const node of nodes) {
      if (node.type !== 'rule' && node.type !== 'atrule') continue;
      if (depth === MAX_DEPTH || (node.type === 'rule' && nestsTooDeep(node.selector))) {
        throw tooDeep(this.locate(getOffset(node)));
      }
      this.#checkDepth(node, depth + 1);
    }
  }
}

export const getOffset = (node: PostCss.Node): number => node.source?.start?.offset ?? 0;

export const isKeyframes = (node: PostCss.Node | undefined): boolean =>
  node?.type === 'atrule' && /keyframes$/i.test((node as PostCss.AtRule).name);

/** The absolute path for an entry of `sources` in the source map of `file`. */
export function sourcePath(source: string, file: string): string {
  if (source.startsWith('file:')) return fileURLToPath(source);
  if (/^<|^[a-z][\w+.-]+:/i.test(source)) return source;
  return path.resolve(path.dirname(file), source);
}

/**
 * Makes the paths in a source map absolute, as bundlers expect. PostCSS gives them relative to
 * `file`.
 */
export function withAbsoluteSources(map: SourceMap, file: string): SourceMap {
  const toFile = (url: string) =>
    decodeUrl(url) === path.basename(file) ? file : sourcePath(url, file);
  return { ...map, sources: map.sources.map(toFile) };
}
