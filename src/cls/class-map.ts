import { errorAt, type Finding } from '../diagnostics/finding';
import type { Block, Descriptor, VueCompiler } from '../sfc/descriptor';
import { parseExpression } from '../sfc/expression';
import { type Edit, insertAt } from '../text/edits';
import type { SourceFile } from '../text/source-file';
import { member } from './lookup';

export const getModuleName = ({ attrs }: Block) =>
  typeof attrs.module === 'string' ? attrs.module : '$style';

export const findModuleBlock = (sfc: Descriptor): Block | undefined =>
  sfc.styles.find(({ attrs }) => attrs.module);

const VAPOR_MAP = 'vskClassMap';

/** A Vapor template has no `$style`, unless its script declares one. */
const needsOwnBinding = ({ template, scripts }: Descriptor) =>
  [template, ...scripts].some((block) => block?.attrs.vapor) &&
  !scripts.some(({ content }) => /\b(?:const|let|var)\s+\$style\b/.test(content));

/** Declares what `writeClassMapAccess` names, where Vue does not. */
export function declareClassMap(block: Block, sfc: Descriptor, source: SourceFile): Edit[] {
  if (!needsOwnBinding(sfc)) return [];
  const code = `import { useCssModule as vskUseCssModule } from 'vue'; const ${VAPOR_MAP} = vskUseCssModule(${JSON.stringify(getModuleName(block))});`;
  const script = sfc.scripts.find(({ attrs }) => attrs.setup ?? attrs.vapor);
  if (script) return [insertAt(script.start, code)];
  // Vue drops an empty `<script setup>`, and so takes a second one.
  return [insertAt(source.text.length, `<script setup vapor>${code}</script>`)];
}

/** The template expression for a module block's class map. */
export function writeClassMapAccess(block: Block, sfc: Descriptor, vue: VueCompiler): string {
  const name = getModuleName(block);
  if (needsOwnBinding(sfc)) return VAPOR_MAP;
  if (name === '$style') return name;
  const parsed = parseExpression(vue, name);
  const isIdentifier = 'node' in parsed && parsed.node.type === 'Identifier';
  if (isIdentifier && !mayBeShadowed(name, sfc)) return name;
  return member(vue.major === 2 ? '_self' : '$.type.__cssModules', name);
}

/** A prop, a binding of the script or a variable of the template would win over the module. */
function mayBeShadowed(name: string, { scripts, template }: Descriptor): boolean {
  const declarations = template?.content.match(/(?:v-for|v-slot|slot-scope|#)[^\s=]*=.*/g) ?? [];
  const texts = [...scripts.map(({ content }) => content), ...declarations];
  return texts.some((text) => text.split(/[^\w$]+/).includes(name));
}

/** Of two module blocks with one name, Vue keeps only the last. */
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
