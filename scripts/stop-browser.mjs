// Jest's global teardown.
export default () => globalThis.browserServer.close();
