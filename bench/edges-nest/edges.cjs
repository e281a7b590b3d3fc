// Prints the edges of Vendure's container as JSON. Nest's preview mode finds every provider and builds none, so nothing connects.
const { createRequire } = require('node:module');
const path = require('node:path');

const load = createRequire(path.resolve('package.json'));

const nameOf = (token) => (typeof token === 'function' ? token.name : String(token));

async function main() {
  // Loads the default settings, which the next call could not import by itself.
  load('@vendure/core/dist/config/config-helpers').getConfig();
  await load('@vendure/core/dist/bootstrap').preBootstrapConfig({ dbConnectionOptions: { type: 'sqljs' } });
  const { NestFactory } = load('@nestjs/core');
  load('@nestjs/core/inspector/initialize-on-preview.allowlist').InitializeOnPreviewAllowlist.has = () => false;
  const { AppModule } = load('@vendure/core/dist/app.module');
  const app = await NestFactory.create(AppModule, { preview: true, logger: ['error'] });
  const edges = [];
  for (const module of app.container.getModules().values()) {
    for (const wrapper of [
      ...module.providers.values(),
      ...module.controllers.values(),
      ...module.injectables.values(),
    ]) {
      const isClass = wrapper.metatype && !wrapper.inject;
      const consumer = nameOf(isClass ? wrapper.metatype : wrapper.token);
      const properties = (wrapper.getPropertiesMetadata() ?? []).map((property) => property.wrapper);
      for (const { token, host } of [...(wrapper.getCtorMetadata() ?? []), ...properties].filter(Boolean)) {
        const isBuiltIn = !host || host.name === 'InternalCoreModule' || nameOf(token) === 'ModuleRef';
        edges.push({ module: module.name, consumer, key: nameOf(token), from: isBuiltIn ? 'Nest' : host.name });
      }
    }
  }
  process.stdout.write(JSON.stringify(edges), () => process.exit());
}

void main();
