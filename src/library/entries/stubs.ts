// Stubs are small generated modules that stand in for an entry's module, where the output cannot
// import that module's file as it is.

import path from 'node:path';
import { hash } from '../../text/hash';
import { isInCycle } from './links';
import type { Entry, Import } from './modules';

/**
 * Stands for the path to another entry's file, until the files have names. It may become a module's
 * id, and the dash makes a minifier keep that key in quotes.
 */
export const ENTRY_PLACEHOLDER = /__vue_style_kit_entry-[\da-f]+__/;
export const toPlaceholder = ({ name }: Entry): string =>
  `__vue_style_kit_entry-${hash(name, 12)}__`;

/**
 * How an output file exports: ES `export`, properties of `exports`, or `module.exports`, which
 * alone can be any value.
 */
type Exporter = 'export' | 'exports' | 'module.exports';

/**
 * Whether the import must call the target's `__load()`. A CommonJS module must run only when it is
 * required, and may export any value, so its file exports that function.
 */
const needsLoader = ({ kind, mayReadAll, target: { type } }: Import) =>
  type !== 'esm' && (mayReadAll || (type === 'commonjs' && kind !== 'forward'));

const listExportNames = (names: string[]) =>
  [...new Set(names)].filter((name) => /^(?!__esModule|\d)[\w$]+$/.test(name));

/**
 * Whether a stub must add `default` to the namespace itself. The bundler adds it for JSON, and for
 * CommonJS whose exports it can list, but for a stub only if the importer is strict.
 */
const lacksDefault = ({ names, isStrict, target }: Import) =>
  names.includes('*') &&
  !isStrict &&
  (target.type === 'data' || (target.type === 'commonjs' && target.exports.length > 0));

const writeNamespace = (value: string) =>
  `const all=${value};module.exports=all&&all.__esModule?all:` +
  'new Proxy(Object.assign({},typeof all=="object"&&all,{default:all}),' +
  '{get:(_,name)=>name=="__esModule"||(name=="default"?all:Object(all)[name])})';

/**
 * Writes a stub that names each export of a CommonJS module, as `export *` passes on only the names
 * that the bundler can see.
 */
function writeNamedExports({ names, isStrict, target }: Import, from: string): string {
  const listed = listExportNames([...target.exports, ...names]).filter(
    (exported) => exported !== 'default',
  );
  const isMarked = !isStrict && target.exports.includes('__esModule');
  return [
    `import{__load}from${from};const all=__load();export default all${isMarked ? '.default' : ''};`,
    ...listed.map((name, index) => `const e${index}=all.${name};export{e${index} as ${name}};`),
  ].join('');
}

/**
 * Writes the stub that an importer gets in place of an entry, so that the bundler's own interop
 * still applies. Undefined if the entry's file can be imported as it is.
 */
export function writeImporterStub(edge: Import, exporter: Exporter): string | undefined {
  const { kind, names, mayReadAll, isStrict, target } = edge;
  const from = `"${toPlaceholder(target.entry!)}"`;
  if (target.type !== 'esm' && (exporter === 'module.exports' || target.entry!.isRoot)) {
    return lacksDefault(edge) ? writeNamespace(`require(${from})`) : undefined;
  }
  if (needsLoader(edge)) {
    if (edge.isStar && target.exports.length > 0) return writeNamedExports(edge, from);
    const value = `require(${from}).__load()`;
    return lacksDefault(edge) ? writeNamespace(value) : `module.exports=${value}`;
  }
  if (exporter !== 'export') {
    // An importer that follows Node's rules, such as an `.mjs` file, would get all of
    // `module.exports` as `default`. So it gets an ES stub that re-exports each name.
    const listed = listExportNames([...(mayReadAll ? target.exports : []), ...names]);
    const code = `export{${listed.join()}}from${from};${mayReadAll ? `export*from${from}` : ''}`;
    return isStrict && (mayReadAll || listed.includes('default')) ? code : undefined;
  }
  // Add `__esModule` through a proxy. Code that requires a bundled ES module expects that flag, and
  // a real ES module lacks it.
  const marked = `new Proxy(require(${from}),{get:(all,name)=>name=="__esModule"||all[name]})`;
  return kind === 'require' ? `module.exports=${marked}` : undefined;
}

/**
 * Writes the stub that an entry is built from in place of its module. Undefined if the module
 * serves as it is.
 */
export function writeEntryStub(entry: Entry, exporter: Exporter): string | undefined {
  const { module, wrappedExports } = entry;
  const { file, resource, importedBy } = module;
  const from = JSON.stringify(`./${path.basename(file)}${resource!.slice(file.length)}`);
  if (exporter === 'module.exports') {
    // Wrap JSON or an asset in a script, as webpack emits none for an entry that is only an asset.
    return module.type === 'data' ? `module.exports=require(${from})` : undefined;
  }
  if (module.type !== 'esm') {
    const kinds = new Set(importedBy.filter(needsLoader).map(({ kind }) => kind));
    const read = listExportNames(
      importedBy.flatMap((edge) => (needsLoader(edge) ? [] : edge.names)),
    );
    return [
      kinds.size > 0 ? `export const __load = () => require(${from});` : '',
      // Run the CommonJS module at once if an ES module imports it. The next import, such as a
      // plugin for it, may need it to have run.
      (kinds.has('use') || kinds.has('effect')) && !isInCycle(entry) ? '__load();' : '',
      // Also pass on the exports of the library's own module, as a consumer may require its file
      // directly.
      exporter === 'exports' && module.isOwn && !isInCycle(entry) ? `export * from ${from};` : '',
      read.length > 0 ? `export { ${read.sort().join()} } from ${from};` : '',
    ].join('');
  }
  if (!wrappedExports) return undefined;
  const keepsDefault = module.exports.includes('default') && !wrappedExports.has('default');
  return [
    `export * from ${from}; ${keepsDefault ? `export { default } from ${from};` : ''}`,
    ...[...wrappedExports].map(
      ([name, [provider, inner]], index) =>
        `import { ${inner} as imported${index} } from "${toPlaceholder(provider.entry!)}";` +
        `const component${index} = imported${index}; export { component${index} as ${name} };`,
    ),
  ].join('\n');
}
