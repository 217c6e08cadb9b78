// Compiles the options' schema to a function, as webpack does with its own. To load ajv and compile
// the schema would cost each build half a second.
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import Ajv, { _, Name } from 'ajv';
import standaloneCode from 'ajv/dist/standalone/index.js';
import { transformSync } from 'esbuild';

export function buildValidator() {
  const { optionsSchema } = createRequire(import.meta.url)('../../dist/lib/options-schema.js');
  const ajv = new Ajv({
    code: { source: true },
    strict: false,
    messages: false,
    logger: false,
    // Otherwise `minLength` would need a function of ajv's at run time.
    unicode: false,
  });
  ajv.addKeyword({
    keyword: 'instanceof',
    code: (keyword) => keyword.pass(_`${keyword.data} instanceof ${new Name(keyword.schema)}`),
  });
  const { code } = transformSync(standaloneCode(ajv, ajv.compile(optionsSchema)), { minify: true });
  writeFileSync('dist/are-options-valid.js', code);
}
