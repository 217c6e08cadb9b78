import type { Place, SourceFile } from '../text/source-file';
import type { SourceFacts } from './source';

export interface ModuleGraph {
  /** The name of each entry of the user's that is a script, by its module. */
  roots: Map<SourceModule, string>;
  modules: SourceModule[];
  /** Each import as it is written, by `toImportKey`. */
  imports: Map<string, Import>;
}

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
  /** The imports that name it, without those that reach it through a barrel. */
  importedBy: Import[];
  /** By the request of each `export *` of an ES module: that module, or its path if it is external. */
  stars: Map<string, SourceModule | string>;
  /** Set for a script or an SFC of the library's own. */
  source?: SourceFile;
  /** Set for an ES module of the library's own, unless it is an SFC. */
  facts?: SourceFacts;
  /** What it does on load: a statement, a bare import of a module with no `facts`, or any code if it is so imported. */
  effect?: Place;
  /** The entries whose output holds it. */
  holders: Entry[];
  /** Set if the module has an output file of its own. */
  entry?: Entry;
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
  importer: SourceModule;
  target: SourceModule;
}

/** An output file that others can import. `linkEntries` and `planEffects` fill it in. */
export interface Entry {
  name: string;
  module: SourceModule;
  /** It is an entry of the user's config. */
  isRoot: boolean;
  /** The entries that it imports, each with those that provide what it reads there. */
  imports: Map<Entry, Set<Entry>>;
  /** The entries that it imports only for their effects. */
  bareImports: Set<Entry>;
  /** The entries that re-export it, each with the entry that it does so through. A consumer skips them. */
  barrels: Map<Entry, Entry>;
  /** Its importers must read something from it, or a consumer would not run it. */
  isPinned?: boolean;
  /** The components that it must export as variables of its own, each with where to take it from. */
  rebinds?: Map<string, Export>;
  /** The place of an effect that only `sideEffects` in package.json can keep. */
  unkept?: Place;
}

/** A module, and the name of one of its exports. */
type Export = [SourceModule, string];

export const isStatic = ({ kind }: Import): boolean => kind !== 'dynamic';

export const isForward = ({ kind }: Import): boolean => kind === 'forward';

export const isComponent = ({ file }: SourceModule): boolean => file.endsWith('.vue');

/** Whether a module is a component, or wraps or lists one. */
export const hasComponent = (module: SourceModule): boolean =>
  isComponent(module) || module.imports.some(({ target }) => isComponent(target));

/** The start of each form of import, up to the quote before its request. */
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

/** The modules that an export passes through, from this one to the one that defines it. */
export function traceExport(module: SourceModule, name: string, passed: Export[] = []): Export[] {
  const { facts, imports } = module;
  const alias = facts?.exports.get(name);
  const isFromStar = facts && !facts.exports.has(name) && name !== 'default';
  const next = imports.find(({ request, isStar, target }) =>
    isFromStar ? isStar && target.exports.includes(name) : request === alias?.request,
  );
  const trail: Export[] = [...passed, [module, name]];
  const goesOn = next && !passed.some(([one]) => one === module);
  return goesOn ? traceExport(next.target, alias?.name ?? name, trail) : trail;
}
