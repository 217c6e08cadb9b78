import { errorAt, type Finding } from '../diagnostics/finding';
import type { SourceFile } from '../files/source-file';
import type { Block, Descriptor, VueCompiler } from '../sfc/descriptor';
import { parseExpression } from '../sfc/expression';
import { member } from './lookup';

export const moduleNameOf = ({ attrs }: Block) =>
  typeof attrs.module === 'string' ? attrs.module : '$style';

export const moduleBlockOf = (sfc: Descriptor): Block | undefined =>
  sfc.styles.find(({ attrs }) => attrs.module);

/** The template expression for a module block's class map. */
export function classMapOf(block: Block, sfc: Descriptor, vue: VueCompiler): string {
  const name = moduleNameOf(block);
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
        other !== block && other.attrs.module && moduleNameOf(other) === moduleNameOf(block),
    )
    .map((other) =>
      errorAt(
        source.at(other.nameEnd - '<style'.length),
        `this block replaces the classes of the first \`<style module>\`, as both are named \`${moduleNameOf(block)}\``,
        'Merge the two blocks, or give this one a name of its own: <style module="other">.',
      ),
    );
}
