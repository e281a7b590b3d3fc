// Loads a Theia backend as its generated entry point does, and prints the edges of the plans that InversifyJS makes for every binding.
// No plan is carried out, so no server or process is started. Run in the folder where the application is installed.
import Module from 'node:module';
import path from 'node:path';

const fromApplication = Module.createRequire(path.resolve('package.json'));

/** Packages with native parts, which are installed without being built. */
const NATIVE = /^(drivelist|keytar|node-pty|@parcel\/watcher|@vscode\/ripgrep)($|\/)/;
const load = Module._load;
Module._load = (request, ...rest) => (NATIVE.test(request) ? {} : load(request, ...rest));

fromApplication('reflect-metadata');
const { Container } = fromApplication('@theia/core/shared/inversify');

// `toService` makes a dynamic value, which keeps no trace of its target.
const syntax = Object.getPrototypeOf(new Container().bind('probe'));
const { toService } = syntax;
syntax.toService = function (target) {
  this._binding.aliasOf = target;
  return toService.call(this, target);
};

function backendModules(manifest, seen = new Set()) {
  return Object.keys(manifest.dependencies ?? {})
    .filter((name) => name.startsWith('@theia/'))
    .flatMap((name) => {
      if (seen.has(name)) return [];
      seen.add(name);
      const extension = fromApplication(`${name}/package.json`);
      if (!extension.theiaExtensions) return [];
      const own = extension.theiaExtensions.filter(({ backend }) => backend).map(({ backend }) => `${name}/${backend}`);
      return [...backendModules(extension, seen), ...own];
    });
}

const container = new Container();
container.load(
  fromApplication('@theia/core/lib/node/backend-application-module').backendApplicationModule,
  fromApplication('@theia/core/lib/node/messaging/messaging-backend-module').messagingBackendModule,
  fromApplication('@theia/core/lib/node/logger-backend-module').loggerBackendModule,
  ...backendModules(fromApplication('./package.json')).map((module) => fromApplication(module).default),
);
const { BackendApplicationServer } = fromApplication('@theia/core/lib/node');
if (!container.isBound(BackendApplicationServer)) container.bind(BackendApplicationServer).toConstantValue({});

const PLANNED = new Error('planned');
let plan;
container.applyMiddleware(
  (next) => (request) =>
    next({
      ...request,
      contextInterceptor(context) {
        plan = context.plan;
        throw PLANNED;
      },
    }),
);

function rootRequestFor(lookUp) {
  try {
    lookUp();
  } catch (error) {
    if (error !== PLANNED) throw error;
  }
  return plan.rootRequest;
}

const labelOf = (token) =>
  typeof token === 'function' ? token.name : typeof token === 'string' ? `'${token}'` : String(token);

function providersOf({ aliasOf, type, implementationType }) {
  if (aliasOf) return rootRequestFor(() => container.get(aliasOf)).bindings.flatMap(providersOf);
  return [type === 'Instance' ? implementationType.name : '(value)'];
}

const edges = new Set();
const visited = new Set();

function collect(request) {
  const [binding] = request.bindings;
  // A request for several bindings has one child for each.
  if (request.target.isArray() && request.parentRequest?.target !== request.target)
    return request.childRequests.forEach(collect);
  if (!binding || visited.has(binding)) return;
  visited.add(binding);
  for (const child of request.childRequests) {
    for (const provider of child.bindings.flatMap(providersOf)) {
      edges.add(`${binding.implementationType.name} -> ${labelOf(child.serviceIdentifier)} -> ${provider}`);
    }
    collect(child);
  }
}

const refused = [];
container._bindingDictionary.traverse((token) => {
  try {
    collect(rootRequestFor(() => container.getAll(token)));
  } catch (error) {
    refused.push(`${labelOf(token)}: ${error.message.split('\n')[0]}`);
  }
});
const classes = [...visited]
  .filter(({ type }) => type === 'Instance')
  .map(({ implementationType }) => implementationType.name);
process.stdout.write(JSON.stringify({ classes, edges: [...edges], refused }), () => process.exit());
