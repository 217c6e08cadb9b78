import path from 'node:path';
import { hash } from '../files/text';
import type { Effects } from './effects';
import type { Import, SourceModule } from './modules';

/** The small modules that stand in for an entry's module, where ES output cannot import that as it is. */

/** Stands for the path to another entry's file, which is known only once the files have names. */
export const ENTRY_PLACEHOLDER = /__vue_style_kit_entry_[\da-f]+__/;
export const toPlaceholder = (entryName: string): string =>
  `__vue_style_kit_entry_${hash(entryName, 12)}__`;

/** CommonJS must run when it is asked for, and its exports may be anything. So its file exports a loader. */
const needsLoader = ({ kind, isWhole, target: { type } }: Import) =>
  type === 'commonjs' ? kind !== 'forward' : type === 'data' && isWhole;

/** The module that an importer gets in place of an entry, to which the bundler applies its own interop. */
export function writeImporterStub(one: Import, entryName: string): string | undefined {
  const from = `"${toPlaceholder(entryName)}"`;
  if (needsLoader(one)) return `module.exports=require(${from}).__load()`;
  // A bundled ES module has this mark, and a real one lacks it.
  const marked = `new Proxy(require(${from}),{get:(all,name)=>name=="__esModule"||all[name]})`;
  return one.kind === 'require' ? `module.exports=${marked}` : undefined;
}

/** The code of an entry in place of its module, if it needs any. `imports` are those of that module. */
export function writeEntryStub(
  module: SourceModule,
  imports: Import[],
  { rebinds }: Effects,
  names: Map<SourceModule, string>,
): string | undefined {
  const query = module.resource!.slice(module.file.length);
  const from = JSON.stringify(`./${path.basename(module.file)}${query}`);
  if (module.type !== 'esm') {
    const read = imports
      .filter((one) => !needsLoader(one))
      .flatMap((one) => (one.isStar ? module.exports : one.names))
      .filter((name) => /^(?!__esModule)[\w$]+$/.test(name));
    return [
      imports.some(needsLoader) ? `export const __load = () => require(${from});` : '',
      read.length > 0 ? `export { ${[...new Set(read)].sort().join()} } from ${from};` : '',
    ].join('');
  }
  if (!rebinds) return undefined;
  const keepsDefault = module.exports.includes('default') && !rebinds.has('default');
  return [
    `export * from ${from}; ${keepsDefault ? `export { default } from ${from};` : ''}`,
    ...[...rebinds].map(
      ([name, [provider, inner]], index) =>
        `import { ${inner} as imported${index} } from "${toPlaceholder(names.get(provider)!)}";` +
        `const component${index} = imported${index}; export { component${index} as ${name} };`,
    ),
  ].join('\n');
}
