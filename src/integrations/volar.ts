import path from 'node:path';
import type * as Dom from '@vue/compiler-dom';
import { resolveCls } from '../cls/options';
import { parseLang } from '../css/language';
import { blankComments } from '../css/tokens';
import { findCalls, mayHaveOwnCalls } from '../css-vars/calls';
import { loadVueCompiler } from '../sfc/compiler';
import { parseExpression } from '../sfc/expression';
import { collectBindingWords, isInterpolated } from './sources';
import type { TransformOptions } from './transform';
import { insertLookups, type Segment } from './volar-lookups';
import { type ClassAttribute, isPlaceholder, replaceClassAttributes } from './volar-template';

/** The parts of @vue/language-core 3.4's plugin interface that this uses. */
interface PluginContext {
  config?: TransformOptions;
  compilerOptions: { paths?: Record<string, string[]>; pathsBasePath?: unknown; baseUrl?: string };
  vueCompilerOptions: { strictCssModules?: boolean };
}

interface Sfc {
  template?: { content: string; ast?: Dom.RootNode };
  scriptSetup?: { content: string; generic?: unknown };
  styles: readonly Style[];
}

interface Style {
  content: string;
  lang: string;
  src?: true | Text;
  module?: true | Text;
  classNames: readonly Text[];
}

interface EmbeddedCode {
  id: string;
  content: Segment[];
}

interface Text {
  text: string;
  offset: number;
}

const SCRIPT_ID = /^script_[jt]sx?$/;

/** Volar keeps a template's tree across edits, so each tree is changed only once. */
const attributesByTree = new WeakMap<Dom.RootNode, ClassAttribute[]>();

/** Prepares the template and the style blocks, before Volar generates TypeScript from them. */
function prepareBlocks({ config = {} }: PluginContext): object {
  return {
    version: 2.1,
    order: -1,
    compileSFCStyle: readStyle,
    getEmbeddedCodes(_: string, { template, styles }: Sfc) {
      const tree = template?.ast;
      if (tree && styles.some(({ module }) => module) && !attributesByTree.has(tree)) {
        const attributes = replaceClassAttributes(tree, template.content, resolveCls(config));
        attributesByTree.set(tree, attributes);
      }
      return [];
    },
  };
}

/** Links each name in a `cls` to its class, in the TypeScript that Volar has generated. */
function linkClassNames({ vueCompilerOptions }: PluginContext): object {
  return {
    version: 2.1,
    resolveEmbeddedCode(file: string, { template, styles }: Sfc, code: EmbeddedCode) {
      if (!SCRIPT_ID.test(code.id)) {
        // Remove our placeholders from code other than the script. Volar hands that code to the
        // formatter, whose edits to them would land in the template.
        code.content = code.content.filter(
          (segment) => !Array.isArray(segment) || !isPlaceholder(segment[0]),
        );
        return;
      }
      const attributes = template?.ast && attributesByTree.get(template.ast);
      const block = styles.find(({ module }) => module);
      if (!attributes?.length || !block) return;
      code.content = insertLookups(code.content, {
        attributes,
        template: template!.content,
        module: {
          name: (typeof block.module === 'object' && block.module.text) || '$style',
          classNames: block.classNames.map(({ text }) => text.slice(1)),
        },
        isStrict: vueCompilerOptions.strictCssModules ?? false,
        vue: loadVueCompiler(path.dirname(file)),
      });
    },
  };
}

/**
 * Marks `tone` as used if an imported stylesheet has `v-bind-m(tone)`. The name is not
 * type-checked, as other components may import that file too.
 */
function markImportedBindings({ compilerOptions }: PluginContext): object {
  const { paths = {}, baseUrl, pathsBasePath } = compilerOptions;
  const base = baseUrl ?? (typeof pathsBasePath === 'string' ? pathsBasePath : '.');
  const aliases = Object.fromEntries(
    Object.entries(paths).map(([name, [target = '']]) => [
      name.replace('/*', ''),
      path.resolve(base, target.replace('*', '')),
    ]),
  );
  return {
    version: 2.1,
    resolveEmbeddedCode(file: string, { styles, scriptSetup }: Sfc, { id, content }: EmbeddedCode) {
      if (!SCRIPT_ID.test(id) || !scriptSetup) return;
      const inputs = styles.map(({ content, lang, src }) => ({
        content,
        lang,
        src: typeof src === 'object' ? src.text : undefined,
      }));
      const words = [...collectBindingWords(file, inputs, aliases)].filter((word) =>
        scriptSetup.content.includes(word),
      );
      const reads = words.filter(
        (word) => 'node' in parseExpression(loadVueCompiler(path.dirname(file)), word),
      );
      // Add the reads at the end, or before the `return` of the function that holds a generic
      // component's script. Volar shows no errors in this added code.
      const end = scriptSetup.generic
        ? content.findLastIndex((segment) =>
            (Array.isArray(segment) ? segment[0] : segment).startsWith('return {} as'),
          )
        : -1;
      content.splice(end === -1 ? content.length : end, 0, `\n;[${reads.join()}];\n`);
    },
  };
}

/**
 * Parses a style block in place of Volar's built-in plugin. Undefined, for a block with no
 * `v-bind-m`, leaves it to that plugin.
 */
function readStyle(
  lang: string,
  style: string,
): Record<'bindings' | 'classNames' | 'imports', Text[]> | undefined {
  if (!mayHaveOwnCalls(style)) return undefined;
  const css = blankComments(style, parseLang(lang) !== 'css');
  const find = (pattern: RegExp, text = css) =>
    Array.from(text.matchAll(pattern), ({ 0: text, index }) => ({ text, offset: index }));
  const bindings = findCalls(css).flatMap(({ start, end, expression }) => {
    if (expression === undefined || isInterpolated(expression)) return [];
    const open = css.indexOf('(', start);
    return {
      text: expression,
      offset: open + Math.max(css.slice(open, end).indexOf(expression), 1),
    };
  });
  const withoutValues = css.replace(/:[^;{}]*(?=[;}])/g, (value) => ' '.repeat(value.length));
  return {
    bindings,
    classNames: find(/\.-?[a-z_][\w-]*(?![\w-]*["'])/gi, withoutValues),
    imports: find(/(?<=@import\s+(?:url\()?["'])[^"']+/g),
  };
}

/** Lets vue-tsc and editors read `cls` and `v-bind-m()`. vue-tsc 2 takes only a function as a plugin. */
function vueStyleKit(context: PluginContext): object[] {
  return [prepareBlocks(context), linkClassNames(context), markImportedBindings(context)];
}

export default vueStyleKit;
