// Nuxt 4.4's webpack and Rspack builders give the client and the server one options object for
// css-loader, and set `exportOnlyLocals` on it for the server. The client then has the class names
// of each `<style module>` and none of its CSS. See `createCssLoadersRule` in
// https://github.com/nuxt/nuxt/blob/main/packages/webpack/src/presets/style.ts
// Guarded by: test/acceptance/nuxt.test.ts

interface Use {
  options?: { modules?: { exportOnlyLocals?: boolean } };
}

export interface NuxtRule {
  oneOf?: NuxtRule[];
  use?: Use | (Use | undefined)[];
}

/** Gives the client's rules options of their own, with which css-loader keeps the CSS. */
export function keepModuleCss(clientRules: (NuxtRule | undefined)[]): void {
  const uses = clientRules.flatMap((rule) => rule?.oneOf ?? []).flatMap((rule) => rule.use ?? []);
  for (const use of uses) {
    const modules = use?.options?.modules;
    if (!modules?.exportOnlyLocals) continue;
    use!.options = { ...use!.options, modules: { ...modules, exportOnlyLocals: false } };
  }
}
