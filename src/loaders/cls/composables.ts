import path from 'node:path';
import { type Context, perCompilation, perCompiler } from '../../bundler/request/context';
import { readFile } from '../../bundler/request/files';
import { inNodeModules } from '../../files/paths';
import { remember } from '../../utils/collections';

interface Script {
  usesCssModule: boolean;
  imports: string[];
}

/** Finds a script's imports. A match in a comment or a string only makes the search wider. */
const IMPORT = /\b(?:from|import|require)\s*\(?\s*["']([^"'\n]+)["']/g;
const VUE_ITSELF = /^(?:vue$|vue\/|@vue\/(?:runtime-|compat|shared|reactivity))/;
/** The imports to follow. A `.vue` file is left out: its `useCssModule()` reads its own classes. */
const SCRIPT_FILE = /\.[cm]?[jt]sx?$/;

const createCache = () => new Map<string, Promise<Script>>();
const projectScripts = perCompilation(createCache);
const packageScripts = perCompiler(createCache);

/** Whether anything that a component's script imports, at any depth, names `useCssModule`. */
export async function importsCssModuleReader(context: Context, script: string): Promise<boolean> {
  const files = new Set(await resolveImports(context, script, context.context));
  for (const file of files) {
    const isPackage = inNodeModules(file);
    if (!isPackage) context.addDependency(file);
    const cache = (isPackage ? packageScripts : projectScripts)(context);
    const { usesCssModule, imports } = await remember(cache, file, () => readScript(context, file));
    if (usesCssModule) return true;
    for (const imported of imports) files.add(imported);
  }
  return false;
}

async function readScript(context: Context, file: string): Promise<Script> {
  const text = readFile(context, file)?.text ?? '';
  return {
    usesCssModule: text.includes('useCssModule'),
    imports: await resolveImports(context, text, path.dirname(file)),
  };
}

async function resolveImports(context: Context, text: string, folder: string): Promise<string[]> {
  const resolve = context.getResolve({ dependencyType: 'esm' });
  const requests = new Set(Array.from(text.matchAll(IMPORT), ([, request]) => request!));
  const files = await Promise.all(
    [...requests]
      .filter((request) => !VUE_ITSELF.test(request))
      // Skip an import that does not resolve: it is an external, or the bundler will report it.
      .map((request) => resolve(folder, request).catch(() => '')),
  );
  return files
    .map((file) => (file || '').replace(/\?.*/, ''))
    .filter((file) => SCRIPT_FILE.test(file));
}
