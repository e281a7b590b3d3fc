import type { Value } from '../../../evaluator/values';
import type { Import } from '../../../languages/ecmascript/editing';
import { isClass, type TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import { withoutLiterals } from '../../../languages/ecmascript/syntax/lexer';
import type { Fix, TextEdit } from '../../../model/finding';
import { contains, type Span, type TextRange } from '../../../model/span';
import { providerConstants } from '../../shared/ecmascript/explain/unlisted-providers';
import { REQUIRED_ARGUMENTS } from '../libraries';
import { NG_MOCKS } from '../testing/libraries';
import type { Remedy } from '../rules/remedies';
import { bestRemedies, nameOfRemedy, openerOf } from './libraries';
import type { Application } from '../rules/application';
import { describesElement } from '../rules/built-ins';
import { type AngularBinding, type AngularKey, CORE, type DeadEnd, type Request } from '../model';
import type { AngularApi } from '../read/api';
import { isInjectionToken, looksAlike } from '../read/keys';
import { isLibraryItem } from '../read/libraries/catalogue';
import { isDeclarable, metadataOf } from '../read/metadata';

/** A provider that could be written. */
interface Offer {
  readonly label: string;
  readonly imports: readonly Import[];
  readonly isPlaceholder?: boolean;
  write(names: readonly string[], file: string): string;
}

/** A provider list that could take it. */
interface Target {
  readonly label: string;
  readonly file: string;
  add(provider: string): readonly TextEdit[] | undefined;
}

export function missingProviderFixes(
  application: Application,
  request: Request,
  consumer: AngularBinding,
  end: DeadEnd,
): Fix[] {
  const { api } = application;
  const { key, self, host } = request;
  if (describesElement(key)) return [];
  if (application.bootstrap.test)
    return self || host ? [] : listingsOf(api, testOffersFor(application, key), inTest(application));
  if (openerOf(key)) return makeOptional(api, request);
  // What a library's function returns cannot be listed on an element.
  const targets =
    bestRemedies(api, key).length > 0 ? inRoot(application) : targetsFor(application, request, consumer, end);
  const listings = listingsOf(api, [...constantsFor(api, key), ...offersFor(application, key, consumer.type)], targets);
  const reachesRoot =
    end.environment !== undefined && !self && !host && end.searched.includes(application.root.table.list);
  return [
    ...(reachesRoot && isConstructible(key.value) ? provideInRoot(api, key.value) : []),
    ...listings,
    ...makeOptional(api, request),
  ];
}

function listingsOf({ program }: AngularApi, offers: readonly Offer[], targets: readonly Target[]): Fix[] {
  return offers.flatMap((offer) =>
    targets.flatMap((target): Fix[] => {
      const { names, edits } = program.editing.imports(target.file, offer.imports);
      const added = target.add(offer.write(names, target.file));
      return added
        ? [
            {
              title: `Add ${offer.label} to ${target.label}`,
              edits: [...edits, ...added],
              isPlaceholder: offer.isPlaceholder,
            },
          ]
        : [];
    }),
  );
}

/** A library's own function if it has one, or else a mock, made as the test's file makes its others. */
function testOffersFor(application: Application, key: AngularKey): Offer[] {
  const { api, bootstrap } = application;
  const token = importOf(key.value);
  const real = offersFor(application, key);
  if (!token) return real;
  const label = `a mock of ${key.label}`;
  const file = bootstrap.config?.kind === 'object' ? bootstrap.config.span.file : bootstrap.span.file;
  const usual = api.program.editing.providerWrittenFor(file, token.name);
  const mock: Offer = usual
    ? { label, imports: [], write: () => usual }
    : api.program.index.imports(file, NG_MOCKS)
      ? {
          label,
          imports: [token, { name: 'MockProvider', package: NG_MOCKS }],
          write: ([name, make]) => `${make}(${name})`,
        }
      : {
          label,
          imports: [token],
          isPlaceholder: isInjectionToken(key.value),
          write: ([name]) => `{ provide: ${name}, useValue: {} }`,
        };
  return bestRemedies(api, key).length > 0 ? [...real, mock] : [mock, ...real];
}

function inTest({ api, bootstrap: { config } }: Application): Target[] {
  if (config?.kind !== 'object') return [];
  const add: Target['add'] = (provider) => api.program.editing.addToArrayProperty(config.span, 'providers', provider);
  return [{ label: "the test's providers", file: config.span.file, add }];
}

/** A class whose constructor Angular cannot read gets the decorator. */
export function invalidInjectionFixes(api: AngularApi, { via, span }: Request, { type }: AngularBinding): Fix[] {
  const owner = type?.lineage().find(({ declaration }) => contains(declaration, span));
  if (via !== 'constructor' || !type || !owner || metadataOf(owner)) return [];
  return decorate(api, owner, isDeclarable(type) ? 'Directive' : 'Injectable', '', `Add a decorator to ${owner.name}`);
}

/** Puts text just inside the bracket that ends a call or a class. */
export function beforeLastCharacter({ file, end }: TextRange, text: string): TextEdit {
  return { span: { file, start: end - 1, end: end - 1, inText: true }, text };
}

function isConstructible(value: Value): value is TypeScriptClass {
  return isClass(value) && !value.isAbstract && !metadataOf(value, ['Component', 'Directive']);
}

function decorate(
  { program: { editing } }: AngularApi,
  type: TypeScriptClass,
  decorator: string,
  options: string,
  title: string,
): Fix[] {
  const { names, edits } = editing.imports(type.span.file, [{ name: decorator, package: CORE }]);
  const added = editing.addDecorator(type.span, `@${names[0]}(${options})`);
  return added ? [{ title, edits: [...edits, ...added] }] : [];
}

function provideInRoot(api: AngularApi, type: TypeScriptClass): Fix[] {
  const { program } = api;
  const root = program.editing.quote(type.span.file, 'root');
  const title = `Provide ${type.name} in root`;
  const metadata = metadataOf(type);
  if (!metadata) return decorate(api, type, 'Injectable', `{ providedIn: ${root} }`, title);
  const { role, options, span } = metadata;
  if (
    role !== 'Injectable' ||
    !/^@(\w+\.)?Injectable\(\s*\)$/.test(program.textOf(span)) ||
    options.kind !== 'constant'
  )
    return [];
  return [{ title, edits: [beforeLastCharacter(program.rangeOf(span), `{ providedIn: ${root} }`)] }];
}

/** A call with no options yet. */
export function isPlainInject(text: string): boolean {
  return /^inject(<[^()]*>)?\(\s*[\w$.]+\s*\)$/.test(withoutLiterals(text));
}

function makeOptional({ program }: AngularApi, { span, key, isOfLibrary }: Request): Fix[] {
  if (isOfLibrary || !isPlainInject(program.textOf(span)) || !program.editing.mayBeAbsent(span)) return [];
  return [
    {
      title: `Make ${key.label} optional`,
      edits: [beforeLastCharacter(program.rangeOf(span), ', { optional: true }')],
    },
  ];
}

function importOf(value: Value): Import | undefined {
  if (isClass(value)) return { name: value.name, file: value.span.file };
  if (isInjectionToken(value)) return value.variable ? { name: value.variable, file: value.span.file } : undefined;
  if (isLibraryItem(value)) return value.exportedAs ? { name: value.exportedAs, package: value.entry } : undefined;
  return value.kind === 'library' && !value.call ? { name: value.name, package: value.library } : undefined;
}

function offerOf({ program }: AngularApi, remedy: Remedy): Offer {
  const { name, specifier, form } = remedy;
  const imported = { name, package: specifier };
  const label = nameOfRemedy(remedy);
  const required = REQUIRED_ARGUMENTS.get(label.replace('()', '')) ?? '';
  const args = (file: string): string =>
    name.includes('Router') && program.editing.importOf(file, 'routes') ? 'routes' : required;
  if (form === 'function') return { label, imports: [imported], write: ([callee], file) => `${callee}(${args(file)})` };
  return {
    label,
    imports: [imported, { name: 'importProvidersFrom', package: CORE }],
    write: ([module, wrap], file) => `${wrap}(${module}${form === 'forRoot' ? `.forRoot(${args(file)})` : ''})`,
  };
}

/** The providers that the project has written for the key, and does not list. */
function constantsFor({ program, runtime }: AngularApi, { value }: AngularKey): Offer[] {
  const name = importOf(value)?.name;
  return (name ? providerConstants(program, runtime, name, (token) => token === value) : []).map(
    ({ wanted, isList }) => ({
      label: wanted.name,
      imports: [wanted],
      write: ([local]) => `${isList ? '...' : ''}${local}`,
    }),
  );
}

function offersFor({ api, environments, tree }: Application, key: AngularKey, consumer?: TypeScriptClass): Offer[] {
  const { value, label } = key;
  const remedies = bestRemedies(api, key);
  if (remedies.length > 0) return remedies.map((remedy) => offerOf(api, remedy));
  const isMade = api.runtime.libraries.isMadeClass(value);
  const token = isMade && key.declaredAt ? { name: label, file: key.declaredAt.file } : importOf(value);
  if (!token) return [];
  const kind = isLibraryItem(value) ? value.declaration.kind : undefined;
  if (isMade || kind === 'Injectable' || kind === 'Pipe' || isConstructible(value))
    return [{ label, imports: [token], write: ([name = '']) => name }];

  const withClass = (type: TypeScriptClass): Offer => ({
    label: `${type.name} for ${label}`,
    imports: [token, { name: type.name, file: type.span.file }],
    write: ([provided, built]) => `{ provide: ${provided}, useClass: ${built} }`,
  });
  if (isClass(value))
    return implementationsOf(api, value)
      .filter((type) => type !== consumer)
      .map(withClass);
  const lists = [
    ...[...environments.keys()].map(({ table }) => table),
    ...[...tree.directives.values()].map(({ providers }) => providers),
  ];
  const models = lists
    .flatMap(({ list }) => list.providers)
    .filter(({ key: other }) => other.id === key.id || looksAlike(other, key));
  return models.flatMap(({ form, source }): Offer[] => {
    if (form === 'useClass' && isClass(source.value) && source.value !== consumer) return [withClass(source.value)];
    if (form !== 'useValue' || source.value.kind !== 'constant') return [];
    const { value: given } = source.value;
    const text = typeof given === 'string' ? api.program.editing.quote(source.span.file, given) : String(given);
    return [
      {
        label: `${text} for ${label}`,
        imports: [token],
        write: ([provided]) => `{ provide: ${provided}, useValue: ${text} }`,
      },
    ];
  });
}

function implementationsOf({ program, runtime }: AngularApi, wanted: TypeScriptClass): TypeScriptClass[] {
  const files = program.index
    .filesWith({ name: wanted.name })
    .filter((file) => !program.workspace.sourceSetOf(file).test);
  const fits = (type: TypeScriptClass): boolean =>
    type.lineage().some((own) => own === wanted || own.interfaces().some(({ value }) => value === wanted));
  return files.flatMap((file) => runtime.classesIn(file)).filter((type) => isConstructible(type) && fits(type));
}

function targetsFor(
  application: Application,
  { self, host, skipSelf }: Request,
  { type }: AngularBinding,
  end: DeadEnd,
): Target[] {
  const { api, tree, root } = application;
  const own = type && tree.directives.has(type) && !skipSelf ? inDecorator(api, type, 'providers') : [];
  if (end.host) return [...inDecorator(api, end.host, 'viewProviders'), ...own];
  const reachesRoot = !host && end.searched.includes(root.table.list) && (!self || !type || !tree.directives.has(type));
  return [...(reachesRoot ? inRoot(application) : []), ...own];
}

function inDecorator({ program }: AngularApi, type: TypeScriptClass, list: string): Target[] {
  const metadata = metadataOf(type, ['Component', 'Directive', 'NgModule']);
  if (!metadata) return [];
  const { span } = metadata;
  const add: Target['add'] = (provider) => program.editing.addToArrayProperty(span, list, provider);
  return [{ label: `the ${list} of ${type.name}`, file: span.file, add }];
}

function inRoot({
  api,
  bootstrap: {
    module,
    config,
    components: [component],
  },
}: Application): Target[] {
  if (isClass(module)) return inDecorator(api, module, 'providers');
  const { editing } = api.program;
  const at = (span: Span, add: Target['add']): Target[] => [
    { label: "the application's providers", file: span.file, add },
  ];
  if (config?.kind === 'object')
    return at(config.span, (provider) => editing.addToArrayProperty(config.span, 'providers', provider));
  return component && !config
    ? at(component.span, (provider) => editing.wrap(component.span, '', `, { providers: [${provider}] }`))
    : [];
}
