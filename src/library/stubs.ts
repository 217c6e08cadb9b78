import path from 'node:path';
import { hash } from '../text/hash';
import { isInCycle } from './links';
import type { Entry, Import } from './modules';

/** The small modules that stand in for an entry's module, where the output cannot import that as it is. */

/**
 * Stands for the path to another entry's file, which is known only once the files have names. It may
 * become a module's id, and the dash makes a minifier keep that key a string.
 */
export const ENTRY_PLACEHOLDER = /__vue_style_kit_entry-[\da-f]+__/;
export const toPlaceholder = ({ name }: Entry): string =>
  `__vue_style_kit_entry-${hash(name, 12)}__`;

/** How an output file gives its exports. Only `module.exports` can be any value, such as a function. */
type Exporter = 'export' | 'exports' | 'module.exports';

/** CommonJS must run when it is asked for, and its exports may be anything. So its file exports a loader. */
const needsLoader = ({ kind, isWhole, target: { type } }: Import) =>
  type !== 'esm' && (isWhole || (type === 'commonjs' && kind !== 'forward'));

const listExportNames = (names: string[]) =>
  [...new Set(names)].filter((name) => /^(?!__esModule|\d)[\w$]+$/.test(name));

/**
 * The bundler adds `default` to the namespace of data, and of CommonJS whose exports it can list.
 * It cannot list those of a stub, and then does so only for a strict importer.
 */
const lacksDefault = ({ names, isStrict, target }: Import) =>
  names.includes('*') &&
  !isStrict &&
  (target.type === 'data' || (target.type === 'commonjs' && target.exports.length > 0));

const writeNamespace = (value: string) =>
  `const all=${value};module.exports=all&&all.__esModule?all:` +
  'new Proxy(Object.assign({},typeof all=="object"&&all,{default:all}),' +
  '{get:(_,name)=>name=="__esModule"||(name=="default"?all:Object(all)[name])})';

/** `export *` passes on only the names that the bundler can see. */
function writeNamedExports({ names, isStrict, target }: Import, from: string): string {
  const listed = listExportNames([...target.exports, ...names]).filter((one) => one !== 'default');
  const isMarked = !isStrict && target.exports.includes('__esModule');
  return [
    `import{__load}from${from};const all=__load();export default all${isMarked ? '.default' : ''};`,
    ...listed.map((name, index) => `const e${index}=all.${name};export{e${index} as ${name}};`),
  ].join('');
}

/** What an importer gets in place of an entry, to which the bundler applies its own interop. */
export function writeImporterStub(one: Import, exporter: Exporter): string | undefined {
  const { kind, names, isWhole, isStrict, target } = one;
  const from = `"${toPlaceholder(target.entry!)}"`;
  if (target.type !== 'esm' && (exporter === 'module.exports' || target.entry!.isRoot)) {
    return lacksDefault(one) ? writeNamespace(`require(${from})`) : undefined;
  }
  if (needsLoader(one)) {
    if (one.isStar && target.exports.length > 0) return writeNamedExports(one, from);
    const value = `require(${from}).__load()`;
    return lacksDefault(one) ? writeNamespace(value) : `module.exports=${value}`;
  }
  if (exporter !== 'export') {
    // A strict importer would take all of a CommonJS file's exports for its `default`.
    const listed = listExportNames([...(isWhole ? target.exports : []), ...names]);
    const code = `export{${listed.join()}}from${from};${isWhole ? `export*from${from}` : ''}`;
    return isStrict && (isWhole || listed.includes('default')) ? code : undefined;
  }
  // A bundled ES module has this mark, and a real one lacks it.
  const marked = `new Proxy(require(${from}),{get:(all,name)=>name=="__esModule"||all[name]})`;
  return kind === 'require' ? `module.exports=${marked}` : undefined;
}

/** The code of an entry in place of its module, if it needs any. */
export function writeEntryStub(entry: Entry, exporter: Exporter): string | undefined {
  const { module, rebinds } = entry;
  const { file, resource, importedBy } = module;
  const from = JSON.stringify(`./${path.basename(file)}${resource!.slice(file.length)}`);
  if (exporter === 'module.exports') {
    // webpack emits no script for an asset alone.
    return module.type === 'data' ? `module.exports=require(${from})` : undefined;
  }
  if (module.type !== 'esm') {
    const kinds = new Set(importedBy.filter(needsLoader).map(({ kind }) => kind));
    const read = listExportNames(importedBy.flatMap((one) => (needsLoader(one) ? [] : one.names)));
    return [
      kinds.size > 0 ? `export const __load = () => require(${from});` : '',
      // A script that an ES module imports next, such as a plugin, may need this one to have run.
      (kinds.has('use') || kinds.has('effect')) && !isInCycle(entry) ? '__load();' : '',
      // A consumer may require the file of one of the library's own modules.
      exporter === 'exports' && module.isOwn && !isInCycle(entry) ? `export * from ${from};` : '',
      read.length > 0 ? `export { ${read.sort().join()} } from ${from};` : '',
    ].join('');
  }
  if (!rebinds) return undefined;
  const keepsDefault = module.exports.includes('default') && !rebinds.has('default');
  return [
    `export * from ${from}; ${keepsDefault ? `export { default } from ${from};` : ''}`,
    ...[...rebinds].map(
      ([name, [provider, inner]], index) =>
        `import { ${inner} as imported${index} } from "${toPlaceholder(provider.entry!)}";` +
        `const component${index} = imported${index}; export { component${index} as ${name} };`,
    ),
  ].join('\n');
}
