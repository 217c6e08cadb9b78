import { errorAt, type Finding, getMessage } from '../diagnostics/finding';
import { requireThrough } from '../files/packages';
import { parseExpression } from '../sfc/expression';
import { applyEdits, type Edit, insertAt, keepLines } from '../text/edits';
import { Excerpt, type Place, type SourceFile } from '../text/source-file';
import { LITERAL_MARK } from './html';
import { literalText } from './syntax';
import type { TemplateJob } from './template';
import { isClsAttribute } from './uncompiled';
import { ValueReader } from './values';

export interface Token {
  type: string;
  name?: string;
  val?: string | boolean;
  loc: Record<'start' | 'end', { line: number; column: number }>;
}

export type Lexer = (source: string, options: { filename: string }) => Token[];

/**
 * A Pug template as the user wrote it. `cls` is rewritten in the HTML that Pug renders, which has
 * mixins, includes and `&attributes` worked out; the source gives the places and the literals.
 */
export class PugTemplate {
  readonly reader: ValueReader;
  /** The text to render: without its common indent, and with class literals marked. */
  readonly text: string;
  /** Whether the source itself has a `cls`, or with `pugClassLiterals` a `.name`. */
  usesCls = false;
  /** Where `cls` first stands on an HTML element. */
  onNativeElement?: Place;
  #tag = '';
  readonly #block: Excerpt;

  constructor(
    content: string,
    start: Place,
    private readonly job: Pick<TemplateJob, 'vue' | 'options' | 'tagsWithProp'>,
    directory: string,
  ) {
    this.#block = new Excerpt(content, start, true);
    this.reader = new ValueReader(job.vue, this.#block.text, (offset) => this.#block.place(offset));
    const marks = this.#lex(directory).flatMap((token) => this.#read(token));
    this.text = applyEdits(this.#block.text, marks);
  }

  /** Whether the rendered HTML may have a `cls`, also from a mixin's arguments or from another file. */
  get mayRenderCls(): boolean {
    const { attrName } = this.job.options;
    return (
      this.usesCls || this.text.includes(attrName) || /^\s*(?:include|extends)\b/m.test(this.text)
    );
  }

  /** The finding for an error that Pug threw on `text`. */
  explain(error: unknown, read: (file: string) => SourceFile | undefined): Finding {
    const { msg, filename, line, column = 1 } = error as PugError;
    const included = filename && filename !== this.#block.path && read(filename);
    const place = included
      ? included.at(included.offsetAt(line ?? 1, column))
      : this.#block.place(this.#block.offsetAt(line ?? 1, Math.max(column, 1)));
    return errorAt(place, `invalid Pug: ${msg ?? getMessage(error)}`, 'Correct the template.');
  }

  /** Where a word of the rendered HTML was most likely written. */
  locateWord(word: string): Place {
    return this.#block.place(Math.max(this.#block.text.indexOf(word), 0));
  }

  #lex(directory: string): Token[] {
    const lex = requireThrough<Lexer>(directory, 'pug', 'pug-lexer');
    try {
      return lex?.(this.#block.text, { filename: this.#block.path }) ?? [];
    } catch {
      this.usesCls = true;
      return []; // Pug throws the same error when it renders, where it is reported.
    }
  }

  #isNative(tag: string): boolean {
    return !!this.job.vue.parseTemplate(`<${tag} />`)[0]?.isNative;
  }

  #read({ type, name = '', val, loc }: Token): Edit[] {
    const { attrName, pugClassLiterals } = this.job.options;
    const start = this.#block.offsetAt(loc.start.line, loc.start.column);
    if (/^(?:tag|call|newline|indent|outdent|:)$/.test(type)) {
      // A line that starts with a class or an id is a `div`, and a mixin's element is not known.
      this.#tag = type === 'tag' ? String(val) : type === 'call' ? 'component' : '';
    }
    if (type === 'class' && pugClassLiterals) {
      const nameStart = this.#block.text.indexOf(`.${val}`, start) + 1;
      this.usesCls = true;
      this.reader.addName(String(val), nameStart);
      return [insertAt(nameStart, LITERAL_MARK)];
    }
    if (type !== 'attribute' || !isClsAttribute(name, attrName)) return [];
    if (this.job.tagsWithProp?.includes(this.#tag)) return [];

    this.usesCls = true;
    const parsed = parseExpression(this.job.vue, String(val));
    const value = 'node' in parsed ? literalText(parsed.node) : undefined;
    const attribute = {
      name,
      value,
      start,
      end: this.#block.offsetAt(loc.end.line, loc.end.column),
    };
    if (this.#isNative(this.#tag || 'div')) this.onNativeElement ??= this.#block.place(start);
    else if (this.#tag !== 'slot') this.reader.addComponent(this.#tag, attribute);
    if (value === undefined) this.reader.isComputed = true;
    if (value?.trim()) {
      if (name === attrName) this.reader.readWords(attribute, value);
      else this.reader.readExpression(attribute);
    }
    return [];
  }
}

interface PugError {
  msg?: string;
  filename?: string;
  line?: number;
  column?: number;
}

/** Pug that renders as `html`. It has as many lines as `original`, and no `</template>` that would end its block. */
export function pugFor(html: string, original: string): string {
  return keepLines(`!= ${JSON.stringify(html).replaceAll('<', '\\u003c')}`, original);
}
