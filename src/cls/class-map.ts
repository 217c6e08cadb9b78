import { errorAt, type Finding } from '../diagnostics/finding';
import type { Block, Descriptor, VueCompiler } from '../sfc/descriptor';
import { parseExpression } from '../sfc/expression';
import { type Edit, insertAt } from '../text/edits';
import type { SourceFile } from '../text/source-file';
import { writeClassMapHolder } from '../workarounds/vue-class-maps';
import { type ClassMaps, member } from './lookup';

export const getModuleName = ({ attrs }: Block) =>
  typeof attrs.module === 'string' ? attrs.module : '$style';

export const findModuleBlock = (sfc: Descriptor): Block | undefined =>
  sfc.styles.find(({ attrs }) => attrs.module);

/** The module blocks of an SFC, without those that repeat an earlier one's name. */
const listModuleBlocks = ({ styles }: Descriptor) =>
  styles
    .filter(({ attrs }) => attrs.module)
    .filter((block, index, all) => all.map(getModuleName).indexOf(getModuleName(block)) === index);

/**
 * The variable that we declare for the map of the `index`th module block, if it needs one. A Vapor
 * template sees no class map, unless its script declares one.
 */
function nameVaporBinding(index: number, { template, scripts }: Descriptor): string | undefined {
  if (![template, ...scripts].some((block) => block?.attrs.vapor)) return undefined;
  if (index > 0) return `vskClassMap${index}`;
  const isDeclared = scripts.some(({ content }) => /\b(?:const|let|var)\s+\$style\b/.test(content));
  return isDeclared ? undefined : 'vskClassMap';
}

/** Declares the variables that `writeClassMaps` names in a Vapor component. */
export function declareClassMaps(sfc: Descriptor, source: SourceFile): Edit[] {
  const declarations = listModuleBlocks(sfc).flatMap((block, index) => {
    const binding = nameVaporBinding(index, sfc);
    return binding
      ? `const ${binding} = vskUseCssModule(${JSON.stringify(getModuleName(block))});`
      : [];
  });
  if (declarations.length === 0) return [];
  const code = `import { useCssModule as vskUseCssModule } from 'vue'; ${declarations.join(' ')}`;
  const script = sfc.scripts.find(({ attrs }) => attrs.setup ?? attrs.vapor);
  if (script) return [insertAt(script.start, code)];
  // Append a `<script setup>`. If the SFC has an empty one, Vue drops it, so they do not clash.
  return [insertAt(source.text.length, `<script setup vapor>${code}</script>`)];
}

/** The template expressions for the class maps of an SFC that has a module block. */
export function writeClassMaps(sfc: Descriptor, vue: VueCompiler): ClassMaps {
  const [map, ...otherMaps] = listModuleBlocks(sfc).map(
    (block, index) => nameVaporBinding(index, sfc) ?? writeAccess(getModuleName(block), sfc, vue),
  );
  return { map: map!, otherMaps };
}

function writeAccess(name: string, sfc: Descriptor, vue: VueCompiler): string {
  if (name === '$style') return name;
  const parsed = parseExpression(vue, name);
  const isIdentifier = 'node' in parsed && parsed.node.type === 'Identifier';
  if (isIdentifier && !mayBeShadowed(name, sfc)) return name;
  return member(writeClassMapHolder(vue.major), name);
}

/** Whether a prop, a script binding or a template variable may shadow the class map `name`. */
function mayBeShadowed(name: string, { scripts, template }: Descriptor): boolean {
  const declarations = template?.content.match(/(?:v-for|v-slot|slot-scope|#)[^\s=]*=.*/g) ?? [];
  const texts = [...scripts.map(({ content }) => content), ...declarations];
  return texts.some((text) => text.split(/[^\w$]+/).includes(name));
}

/** Reports each other module block with the name of `block`, as Vue keeps only the last one's classes. */
export function findNamesakes(block: Block, sfc: Descriptor, source: SourceFile): Finding[] {
  return sfc.styles
    .filter(
      (other) =>
        other !== block && other.attrs.module && getModuleName(other) === getModuleName(block),
    )
    .map((other) =>
      errorAt(
        source.at(other.nameEnd - '<style'.length),
        `this block replaces the classes of the first \`<style module>\`, as both are named \`${getModuleName(block)}\``,
        'Merge the two blocks, or give this one a name of its own: <style module="other">.',
      ),
    );
}
