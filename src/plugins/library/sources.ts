import path from 'node:path';
import type { Compiler } from 'webpack';
import { remember } from '../../bundler/context';
import { fileSystemOf } from '../../bundler/files';
import { isFile } from '../../files/paths';
import { SourceFile } from '../../files/source-file';
import { type Import, isScript, type ModuleFacts, readModule } from '../../library/imports';
import type { SourceModule } from '../../library/split';
import { loadVueCompiler } from '../../sfc/compiler';

/** Reads a library's module graph from its sources, before the bundler builds them. */
export class SourceReader {
  readonly #known = new Map<string, { text: string; facts: ModuleFacts }>();

  constructor(private readonly compiler: Compiler) {}

  /** The module of each request from the compiler's context; undefined if it is no script. */
  async read(requests: string[]): Promise<(SourceModule | undefined)[]> {
    const modules = new Map<string, SourceModule>();
    const moduleOf = (file: string | undefined) =>
      file && isScript(file)
        ? remember(modules, file, () => ({
            file,
            imports: [],
            pins: [],
            exports: [],
            isCommonJs: false,
          }))
        : undefined;
    const files = await Promise.all(
      requests.map((request) => this.#resolve(this.compiler.context, request, 'esm')),
    );
    const roots = files.map(moduleOf);

    for (const module of modules.values()) {
      const { imports = [], ...facts } = this.#factsOf(module.file) ?? {};
      Object.assign(module, facts);
      const targets = await Promise.all(imports.map((one) => this.#findTarget(module.file, one)));
      module.imports = imports.flatMap((one, index) => {
        const target = moduleOf(targets[index]);
        return target ? { ...one, target } : [];
      });
    }
    return roots;
  }

  #factsOf(file: string): ModuleFacts | undefined {
    // The check for copies speaks for a virtual module, which cannot be read here.
    if (!isFile(file)) return undefined;
    const source = SourceFile.read(fileSystemOf(this.compiler), file);
    if (this.#known.get(file)?.text !== source.text) {
      this.#known.set(file, {
        text: source.text,
        facts: readModule(source, loadVueCompiler(this.compiler.context)),
      });
    }
    return this.#known.get(file)!.facts;
  }

  async #findTarget(issuer: string, { request, kind }: Import): Promise<string | undefined> {
    const type = kind === 'require' ? 'commonjs' : 'esm';
    const context = path.dirname(issuer);
    const getResolve =
      () => (from: string, what: string, callback?: (error: null, file?: string) => void) => {
        const found = this.#resolve(from, what, type);
        return callback ? void found.then((file) => callback(null, file)) : found;
      };
    const data = {
      context,
      request,
      dependencyType: type,
      contextInfo: { issuer, issuerLayer: null },
      getResolve,
    };
    if (/[!?]/.test(request) || (await isExternal(this.compiler.options.externals, data))) {
      return undefined;
    }
    return this.#resolve(context, request, type);
  }

  /** What does not resolve is for the bundler to report. */
  #resolve(
    directory: string,
    request: string,
    dependencyType: string,
  ): Promise<string | undefined> {
    const resolver = this.compiler.resolverFactory.get('normal', { dependencyType });
    return new Promise((resolve) =>
      resolver.resolve({}, directory, request, {}, (_, file) => resolve(file || undefined)),
    );
  }
}

type ExternalsFunction = (...args: unknown[]) => unknown;

/** Decides as ExternalModuleFactoryPlugin.js of webpack 5.114 does. */
async function isExternal(
  externals: unknown,
  data: { context: string; request: string; dependencyType: string },
): Promise<boolean> {
  const { context, request, dependencyType } = data;
  if (typeof externals === 'string') return externals === request;
  if (Array.isArray(externals)) {
    return (await Promise.all(externals.map((one) => isExternal(one, data)))).includes(true);
  }
  if (typeof externals === 'function') {
    const call = externals as ExternalsFunction;
    const result = await new Promise((resolve, reject) => {
      const callback = (_: unknown, value: unknown) => resolve(value);
      const returned = call.length === 3 ? call(context, request, callback) : call(data, callback);
      if (call.length < 2) resolve(returned);
      else Promise.resolve(returned).catch(reject);
    });
    return result !== undefined && result !== false;
  }
  if (typeof externals !== 'object' || externals === null) return false;
  if ('source' in externals && 'flags' in externals) {
    return request.search(externals as RegExp) !== -1;
  }
  const { [request]: value = false, byDependency } = externals as Record<
    string,
    Record<string, unknown> | false
  >;
  return (
    (Object.hasOwn(externals, request) && value !== false) ||
    isExternal(byDependency && byDependency[dependencyType], data)
  );
}
