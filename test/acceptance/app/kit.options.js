const ui = require('./package.json').uiLibrary;

module.exports = {
  layering: {
    layers: [
      { name: 'vendor', path: `node_modules/${ui.name}/**` },
      { name: 'app', path: 'src/**' },
    ],
  },
  pollution: { immutables: { libs: [`node_modules/${ui.name}/${ui.css}`] }, severity: 'warning' },
};
