import type { Place } from '../files/source-file';
import type { SourceFacts } from './source';

/** A module of a library or of a dependency that it bundles. An SFC and its blocks are one. */
export interface SourceModule {
  file: string;
  /** The file with its query. Undefined if no entry could name it, as with a glob or an inline loader. */
  resource: string | undefined;
  /** `data` is JSON or an asset. */
  type: 'esm' | 'commonjs' | 'data';
  /** The module is the library's own, and not a dependency's. */
  isOwn: boolean;
  /** Empty if the bundler cannot tell. */
  exports: string[];
  /** In order, and only those of bundled modules that are not stylesheets. */
  imports: Import[];
  /** The requests that it imports only for their effects, apart from stylesheets. */
  effectRequests: string[];
  /** Set for an ES module of the library's own, unless it is an SFC. */
  facts?: SourceFacts;
  /** Undefined for an import that a loader has added. */
  locateImport: (request: string) => Place | undefined;
}

/** All that one module takes from one request. */
export interface Import {
  request: string;
  /** `effect` is `import './a'`. `forward` also covers an import that is exported as it is. */
  kind: 'use' | 'forward' | 'effect' | 'dynamic' | 'require' | 'glob';
  /** The exports that it reads. `*` is the namespace object. */
  names: string[];
  /** The importer may read more than `names`. */
  isWhole: boolean;
  /** `export *` */
  isStar: boolean;
  /** The importer is an ES module by Node's rules, so its `default` of CommonJS is all of `module.exports`. */
  isStrict: boolean;
  target: SourceModule;
}

export const isComponent = ({ file }: SourceModule): boolean => file.endsWith('.vue');

/** Whether a module is a component, or wraps or lists one. */
export const hasComponent = (module: SourceModule): boolean =>
  isComponent(module) || module.imports.some(({ target }) => isComponent(target));

/** The modules that some imports lead to, with those that they start from. */
export function findReachable(
  starts: Iterable<SourceModule>,
  follows: (one: Import) => boolean = () => true,
): Set<SourceModule> {
  const found = new Set(starts);
  for (const { imports } of found) {
    for (const one of imports) if (follows(one)) found.add(one.target);
  }
  return found;
}

/** The modules that a module's exports come from, through any number of barrels, with the barrel's own import of each. */
export function findForwarded(barrel: SourceModule): Map<SourceModule, SourceModule> {
  const found = new Map([[barrel, barrel]]);
  for (const [module, first] of found) {
    for (const { kind, target } of module.imports) {
      if (kind === 'forward' && !found.has(target)) {
        found.set(target, module === barrel ? target : first);
      }
    }
  }
  found.delete(barrel);
  return found;
}

/** The modules that an export passes through, from this one to the one that defines it, each with its name there. */
export function traceExport(
  module: SourceModule,
  name: string,
  seen = new Set<SourceModule>(),
): [SourceModule, string][] {
  const alias = module.facts?.exports.get(name);
  const isFromStar = !module.facts?.exports.has(name) && name !== 'default';
  const next = module.imports.find(({ request, isStar, target }) =>
    isFromStar ? isStar && target.exports.includes(name) : request === alias?.request,
  );
  const rest =
    next && module.facts && !seen.has(module)
      ? traceExport(next.target, alias?.name ?? name, seen.add(module))
      : [];
  return [[module, name], ...rest];
}

/** The module that defines one of a module's exports, and the name that it has there. */
export const findProvider = (module: SourceModule, name: string): [SourceModule, string] =>
  traceExport(module, name).at(-1)!;
