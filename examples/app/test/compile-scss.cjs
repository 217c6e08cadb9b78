// @vue/vue3-jest passes an importer that Sass's current API refuses, so the example calls Sass itself.
const { pathToFileURL } = require('node:url');
const sass = require('sass');

exports.process = (source, file) => sass.compileString(source, { url: pathToFileURL(file) }).css;
