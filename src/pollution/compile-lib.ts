import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Language } from '../css/language';
import { packageFolders, requireFrom, resolveFrom } from '../files/packages';
import type { SourceFile } from '../text/source-file';

export interface Compiled {
  css: string;
  /** The files that the lib pulled in. */
  loaded: string[];
}

interface Sass {
  Logger: { silent: unknown };
  compileString(text: string, options: object): { css: string; loadedUrls: URL[] };
}

interface Less {
  render(text: string, options: object): Promise<{ css: string; imports: string[] }>;
}

type Stylus = (text: string, options: object) => { render(): string; deps(): string[] };

/** Compiles a lib with the project's own preprocessor. Undefined if that is not installed. */
export async function compileLib(
  { path: file, text }: SourceFile,
  language: Exclude<Language, 'css'>,
  root: string,
): Promise<Compiled | undefined> {
  const paths = [path.dirname(file), ...packageFolders(file)];
  if (language === 'less') {
    const options = { filename: file, paths, javascriptEnabled: true };
    const result = await requireFrom<Less>(root, 'less')?.render(withoutTildes(text), options);
    return result && { css: result.css, loaded: result.imports };
  }
  if (language === 'stylus') {
    const style = requireFrom<Stylus>(root, 'stylus')?.(withoutTildes(text), {
      filename: file,
      paths,
    });
    return style && { css: style.render(), loaded: style.deps() };
  }
  const sass = requireFrom<Sass>(root, resolveFrom(root, 'sass') ? 'sass' : 'sass-embedded');
  const result = sass?.compileString(withoutTildes(text), {
    url: pathToFileURL(file),
    syntax: file.endsWith('.sass') ? 'indented' : 'scss',
    loadPaths: paths,
    logger: sass.Logger.silent,
  });
  return result && { css: result.css, loaded: result.loadedUrls.map((url) => fileURLToPath(url)) };
}

const withoutTildes = (text: string) =>
  text.replace(/(@(?:import|use|forward|require)\s+["'])~/g, '$1');
