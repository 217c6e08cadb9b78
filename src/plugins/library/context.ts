import type { Compiler } from 'webpack';
import type { CssMode, Format } from '../../library/format';
import type { LibraryOptions } from '../../library/options';

/** What each part of the library plugin needs to know. */
export interface Library {
  compiler: Compiler;
  options: LibraryOptions;
  format: Format;
  mode: CssMode;
  /** `output.library.type` */
  type: string | undefined;
}
