import { type Place, SourceFile } from './source-file';

/** A part of a file as a compiler gets it, which can tell the file's place for one of its own. */
export class Excerpt extends SourceFile {
  readonly #written: SourceFile;
  readonly #indent: number;

  /** `dedent` takes away the indent that all lines share. */
  constructor(
    content: string,
    private readonly start: Place,
    dedent: boolean,
  ) {
    const indents = (dedent && content.match(/^[ \t]*(?=\S)/gm)) || [''];
    const indent = indents.reduce((least, { length }) => Math.min(least, length), Infinity);
    const shared = new RegExp(`^[ \\t]{${indent}}`, 'gm');
    super(start.source.path, indent ? content.replace(shared, '') : content);
    this.#written = new SourceFile(this.path, content);
    this.#indent = indent;
  }

  place(offset: number): Place {
    const { line, column } = this.positionAt(Math.max(offset, 0));
    const written = this.#written.offsetAt(line, column + this.#indent);
    return this.start.source.at(this.start.offset + written);
  }
}
