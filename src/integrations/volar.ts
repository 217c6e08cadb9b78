import path from 'node:path';
import type * as Dom from '@vue/compiler-dom';
import { resolveCls } from '../cls/options';
import { findCalls, mayHaveOwnCalls } from '../css-vars/calls';
import { languageOf } from '../css/language';
import { blankComments } from '../css/tokens';
import { loadVueCompiler } from '../sfc/compiler';
import { parseExpression } from '../sfc/expression';
import { collectBindingWords, isInterpolated } from './sources';
import type { TransformOptions } from './transform';
import { rewriteForTypes } from './volar-template';

/** The parts of @vue/language-core 3.4's plugin interface that this uses. */
interface PluginContext {
  config?: TransformOptions;
  compilerOptions: { paths?: Record<string, string[]>; pathsBasePath?: unknown; baseUrl?: string };
  vueCompilerOptions: { strictCssModules?: boolean };
}

interface Sfc {
  template?: { content: string; ast?: Dom.RootNode };
  scriptSetup?: { content: string; generic?: unknown };
  styles: readonly { content: string; lang: string; src?: true | Text; module?: true | Text }[];
}

interface Text {
  text: string;
  offset: number;
}

type Segment =
  string | [code: string, block: string | undefined, offset: number, features: unknown];

/** Lets vue-tsc and editors read `cls` and `v-bind-m()`. */
function vueStyleKit({ config = {}, vueCompilerOptions }: PluginContext): object {
  return {
    version: 2.1,
    // Before the plugin that generates TypeScript from the template.
    order: -1,
    compileSFCStyle: readStyle,
    getEmbeddedCodes(file: string, { template, styles }: Sfc) {
      const module = styles.find((style) => style.module)?.module;
      if (template?.ast && module) {
        const map = vueCompilerOptions.strictCssModules
          ? (module !== true && module.text) || '$style'
          : undefined;
        rewriteForTypes(template.ast, {
          ...resolveCls(config),
          map,
          text: template.content,
          vue: loadVueCompiler(path.dirname(file)),
        });
      }
      return [];
    },
  };
}

/** Counts the names in the bindings of imported files as used. They may be another component's, so they are not checked. */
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
    resolveEmbeddedCode(
      file: string,
      { styles, scriptSetup }: Sfc,
      { id, content }: { id: string; content: Segment[] },
    ) {
      if (!/^script_[jt]sx?$/.test(id) || !scriptSetup) return;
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
      // A generic component's script is inside a function. Errors in added code are not shown.
      const end = scriptSetup.generic
        ? content.findLastIndex((one) => String(one).startsWith('return {} as'))
        : -1;
      content.splice(end === -1 ? content.length : end, 0, `\n;[${reads.join()}];\n`);
    },
  };
}

/** Undefined leaves a block with no `v-bind-m` to the built-in plugin, whose result this replaces whole. */
function readStyle(
  lang: string,
  style: string,
): Record<'bindings' | 'classNames' | 'imports', Text[]> | undefined {
  if (!mayHaveOwnCalls(style)) return undefined;
  const css = blankComments(style, languageOf(lang) !== 'css');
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

const plugins = [vueStyleKit, markImportedBindings];

export default plugins;
