import type * as NodeFs from 'node:fs';

/**
 * The methods that we use of the bundler's input file system, which can also hold virtual files.
 */
export type FileSystem = Pick<typeof NodeFs, 'readFileSync' | 'readdirSync' | 'statSync'>;

export interface Place {
  source: SourceFile;
  offset: number;
  /** Whether `offset` means nothing, because a loader made the text and gave no source map. */
  isUnknown?: boolean;
}

/** A file's text, with its lines and columns counted from 1. */
export class SourceFile {
  #lineStarts?: number[];

  constructor(
    readonly path: string,
    readonly text: string,
  ) {}

  static read(fs: FileSystem, path: string): SourceFile {
    return new SourceFile(path, decode(readBytes(fs, path)));
  }

  at(offset: number): Place {
    return { source: this, offset: Math.min(Math.max(offset, 0), this.text.length) };
  }

  offsetAt(line: number, column: number): number {
    return (this.#starts()[line - 1] ?? this.text.length) + column - 1;
  }

  positionAt(offset: number): { line: number; column: number } {
    const starts = this.#starts();
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - starts[low]! + 1 };
  }

  line(number: number): string {
    return this.text.slice(this.offsetAt(number, 1), this.offsetAt(number + 1, 1)).trimEnd();
  }

  #starts(): number[] {
    this.#lineStarts ??= [0, ...Array.from(this.text.matchAll(/\n/g), ({ index }) => index + 1)];
    return this.#lineStarts;
  }
}

export const stripBom = (text: string): string => (text[0] === '\uFEFF' ? text.slice(1) : text);

/** A file's bytes. webpack-virtual-modules gives a string where Node gives a buffer. */
export const readBytes = (fs: FileSystem, path: string): Buffer =>
  Buffer.from(fs.readFileSync(path));

/** Detects UTF-16 by its byte-order mark, or by the zero byte beside a first ASCII letter. */
export function detectEncoding([first, second]: Buffer): 'utf-8' | 'utf-16le' | 'utf-16be' {
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return (first === 0xff && second === 0xfe) || second === 0 ? 'utf-16le' : 'utf-8';
}

const decode = (bytes: Buffer) => new TextDecoder(detectEncoding(bytes)).decode(bytes);

/**
 * A part of a file, such as the content of a `<style>` block. `place` turns an offset in the part
 * into a place in the whole file.
 */
export class Excerpt extends SourceFile {
  readonly #written: SourceFile;
  readonly #indent: number;

  /**
   * `start` is where `content` begins in the file. `dedent` removes the indent that all lines
   * share.
   */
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
