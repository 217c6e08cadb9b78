import type { ClsOptions } from '../../cls/options';
import type { CssVarsOptions } from '../../css-vars/options';
import type { Language } from '../../css/language';
import type { LayeringOptions } from '../../layering/options';
import type { PollutionOptions } from '../../pollution/options';

/** What a preprocessor's loader is told about where else styles come from. */
export interface Preprocessor {
  language: Language;
  additionalData?: unknown;
  /** Its `sassOptions`, `lessOptions` or `stylusOptions`. */
  settings?: unknown;
}

export interface StyleRules {
  preprocessors: Preprocessor[];
  /** No loader changes a CSS block before css-loader gets it. */
  cssIsPlain?: boolean;
  /** Each `lang` with a loader that may add sources of its own, such as style-resources-loader. */
  openLangs: string[];
}

/** The work for a loader on the right of vue-loader. */
export interface SfcFeatures {
  cls?: ClsOptions;
  /** The stylesheet loader checks the names of an inline block, which it has compiled anyway. */
  namesCheckedLater?: boolean;
  cssVars?: CssVarsOptions;
  styleRules?: StyleRules;
  layering?: LayeringOptions;
}

/** The work for a loader on the right of css-loader. */
export interface StylesheetFeatures {
  cls?: ClsOptions;
  /** The extract loader turns named exports back into a default one. */
  defaultExport?: boolean;
  cssVars?: CssVarsOptions;
  /** False if layering is off; undefined if another loader does it. */
  layering?: LayeringOptions | false;
  pollution?: PollutionOptions;
}
