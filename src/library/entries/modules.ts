import type { Place, SourceFile } from '../../text/source-file';
import type { ScriptSyntax } from './syntax';

export interface ModuleGraph {
  /** The modules of the config's own entries, each with its entry's name. */
  roots: Map<SourceModule, string>;
  modules: SourceModule[];
  /** Every import, by the key from `toImportKey`. */
  imports: Map<string, Import>;
}

/** A module of a library or of a dependency that it bundles. An SFC and its blocks are one. */
export interface SourceModule {
  file: string;
  /**
   * The file with its query. Undefined if the module cannot be an entry, as with a glob or an
   * inline loader.
   */
  resource: string | undefined;
  /** `data` is JSON or an asset. */
  type: 'esm' | 'commonjs' | 'data';
  /** The module is the library's own, and not a dependency's. */
  isOwn: boolean;
  /** The names of its exports. Empty if the bundler cannot tell. */
  exports: string[];
  /**
   * Its imports of bundled scripts and data, in source order. Stylesheets and externals are left
   * out.
   */
  imports: Import[];
  /** The imports that name this module directly, and not through a barrel. */
  importedBy: Import[];
  /** The target of each `export *`, by its request: an ES module, or the path of an external. */
  stars: Map<string, SourceModule | string>;
  /** The text of the file, if it is a script or an SFC of the library's own. */
  source?: SourceFile;
  /** What we parsed from `source`, if it is an ES module and no SFC. */
  syntax?: ScriptSyntax;
  /** The place of its first side effect on load, such as a call or a bare import of a package. */
  effect?: Place;
  /** The entries whose output file holds this module's code. */
  holders: Entry[];
  /** Set if the module has an output file of its own. */
  entry?: Entry;
}

/** An edge of the graph: everything that one module imports from one request. */
export interface Import {
  request: string;
  /** `effect` is `import './a'`. `forward` also covers an import that is exported as it is. */
  kind: 'use' | 'forward' | 'effect' | 'dynamic' | 'require' | 'glob';
  /** The exports that it reads. `*` is the namespace object. */
  names: string[];
  /** The importer may read more than `names`. */
  mayReadAll: boolean;
  /** `export *` */
  isStar: boolean;
  /** The importer is an ES module by Node's rules, so its `default` of CommonJS is all of `module.exports`. */
  isStrict: boolean;
  importer: SourceModule;
  target: SourceModule;
}

/**
 * An output file that other files can import. `linkEntries` and `planEffects` fill in its fields.
 */
export interface Entry {
  name: string;
  module: SourceModule;
  /** It is an entry of the user's config. */
  isRoot: boolean;
  /**
   * The entries that it imports. Each maps to the entries that define the names read from it, which
   * differ if it is a barrel.
   */
  imports: Map<Entry, Set<Entry>>;
  /** The entries that it imports only for their effects. */
  bareImports: Set<Entry>;
  /** The barrels that re-export it, each with the entry that the barrel imports on the way here. */
  barrels: Map<Entry, Entry>;
  /**
   * The file has a side effect, so its importers must read something from it, or a consumer's
   * bundler would drop it.
   */
  mustRun?: boolean;
  /**
   * For a wrapper with an effect: the components that it must export as its own variables, each
   * with its source. A consumer's bundler would skip a plain re-export.
   */
  wrappedExports?: Map<string, Export>;
  /** The place of an effect that only `sideEffects` in package.json can keep. */
  droppableEffect?: Place;
}

/** A module, and the name of one of its exports. */
type Export = [SourceModule, string];

export const isStatic = ({ kind }: Import): boolean => kind !== 'dynamic';

export const isForward = ({ kind }: Import): boolean => kind === 'forward';

export const isComponent = ({ file }: SourceModule): boolean => file.endsWith('.vue');

/** Whether a module is a component, or wraps or lists one. */
export const hasComponent = (module: SourceModule): boolean =>
  isComponent(module) || module.imports.some(({ target }) => isComponent(target));

/** The pattern for each form of import, up to the quote before its request. */
const IMPORT_FORMS = {
  namespace: String.raw`(?:import|export)\s*(?:[\w$]+\s*,\s*)?\*\s*as\s+\S+\s+from\s*`,
  lazy: String.raw`import\s*\((?:\s|/\*.*?\*/)*`,
  bare: String.raw`import\s*(?:\{\s*\}\s*from\s*)?`,
};

/** Where a module's source imports `request` in this form. Undefined if a loader added the import. */
export function locateImport(
  { source }: SourceModule,
  request: string,
  form: keyof typeof IMPORT_FORMS,
): Place | undefined {
  const pattern = new RegExp(`\\b${IMPORT_FORMS[form]}["'\`]([^"'\`]*)`, 'g');
  const isCommentedOut = (offset: number) =>
    /^\s*(?:\/\/|\/?\*(?!.*\*\/))/.test(
      source!.text.slice(source!.text.lastIndexOf('\n', offset) + 1, offset),
    );
  const match = [...(source?.text.matchAll(pattern) ?? [])].find(
    ({ 1: written, index }) => written === request && !isCommentedOut(index),
  );
  return match && source!.at(match.index);
}

/**
 * Returns `starts` and all modules that they import, directly or not, through the imports that
 * `follows` accepts.
 */
export function findReachable(
  starts: Iterable<SourceModule>,
  follows: (edge: Import) => boolean = () => true,
): Set<SourceModule> {
  const found = new Set(starts);
  for (const { imports } of found) {
    for (const edge of imports) if (follows(edge)) found.add(edge.target);
  }
  return found;
}

/** The modules that an export passes through, from this one to the one that defines it. */
export function traceExport(module: SourceModule, name: string, passed: Export[] = []): Export[] {
  const { syntax, imports } = module;
  const alias = syntax?.exports.get(name);
  const isFromStar = syntax && !syntax.exports.has(name) && name !== 'default';
  const next = imports.find(({ request, isStar, target }) =>
    isFromStar ? isStar && target.exports.includes(name) : request === alias?.request,
  );
  const trail: Export[] = [...passed, [module, name]];
  const continues = next && !passed.some(([visited]) => visited === module);
  return continues ? traceExport(next.target, alias?.name ?? name, trail) : trail;
}
