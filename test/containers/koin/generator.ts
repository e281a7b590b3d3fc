import type { Generator } from '../judge';
import { type Definition, type Need, type Plan, SCOPES, planOf } from './plan';

const MARK = ' // resolves: ?';
const IMPORTS = [
  'core.component.*',
  'core.context.*',
  'core.module.dsl.*',
  'core.parameter.parametersOf',
  'core.qualifier.named',
  'dsl.*',
];

const pomOf = (version: string) => `<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>shop</groupId><artifactId>shop</artifactId><version>1</version>
  <dependencies>
    <dependency><groupId>io.insert-koin</groupId><artifactId>koin-core-jvm</artifactId><version>${version}</version></dependency>
    <dependency><groupId>org.jetbrains.kotlin</groupId><artifactId>kotlin-stdlib</artifactId><version>2.4.21</version></dependency>
  </dependencies>
  <build><sourceDirectory>src/main/kotlin</sourceDirectory></build>
</project>`;

function typeOf({ type, form }: Need) {
  return { getOrNull: `${type}?`, inject: `Lazy<${type}>`, getAll: `List<${type}>` }[form as string] ?? type;
}

function callOf({ type, form, qualifier, passesToken }: Need, isTyped = false) {
  if (form === 'parameter') return 'token';
  const callee = isTyped ? `${form}<${type}>` : form;
  if (form === 'getAll') return `${callee}()`;
  return `${callee}(${qualifier ? `named("${qualifier}")` : ''})${passesToken ? ' { parametersOf(Token()) }' : ''}`;
}

function classOf({ name, implemented, needs, form }: Definition) {
  const parameters = needs.map((need, at) => `  val p${at}: ${typeOf(need)},${form === 'reference' ? MARK : ''}\n`);
  return `class ${name}(\n${parameters.join('')}) : ${implemented}`;
}

function definitionOf({ name, implemented, needs, keyword, scope, form, qualifier, isEager }: Definition) {
  const inScope = (text: string) => (scope ? `scope(named("${scope}")) {\n${text}\n}` : text);
  if (form === 'reference') {
    const options = [qualifier && `named("${qualifier}")`, `bind<${implemented}>()`, isEager && 'createdAtStart()'];
    return inScope(`${keyword}Of(::${name}) { ${options.filter(Boolean).join('; ')} }`);
  }
  const options = [qualifier && `named("${qualifier}")`, isEager && 'createdAtStart = true'].filter(Boolean);
  const head =
    keyword + (form === 'typed' ? `<${implemented}>` : '') + (options.length > 0 ? `(${options.join(', ')})` : '');
  const header = needs.some((need) => need.form === 'parameter') ? ' (token: Token) ->' : '';
  const args = needs.map((need) => `  ${callOf(need)},${need.form === 'parameter' ? '' : MARK}\n`);
  return inScope(
    `${head} {${header} ${name}(\n${args.join('')}) }${form === 'bound' ? ` bind ${implemented}::class` : ''}`,
  );
}

function mainOf({ modules, forbidsOverride, isLinked, lookups }: Plan) {
  const namesOf = (state: string) => modules.flatMap((one, at) => (one === state ? `module${at}` : [])).join(', ');
  const asked = lookups.map((lookup, at) => {
    const call = `${lookup.scope ?? 'koin'}.${callOf(lookup, true)}${lookup.form === 'inject' ? '.value' : ''}`;
    return isOfComponent(lookup) ? `println(Component${at}().held)` : call + (lookup.form === 'inject' ? '' : MARK);
  });
  const scopes = SCOPES.map((name) => `val ${name} = koin.createScope("${name}", named("${name}"))`);
  return [
    'fun main() {',
    `val koin = startKoin { ${forbidsOverride ? 'allowOverride(false); ' : ''}modules(${namesOf('listed')}) }.koin`,
    ...(lookups.some(({ scope }) => scope) ? [...scopes, isLinked ? 'inner.linkTo(outer)' : ''] : []),
    ...asked.slice(0, 1),
    namesOf('late') && `loadKoinModules(listOf(${namesOf('late')}))`,
    ...asked.slice(1),
    '}',
  ].filter(Boolean);
}

const isOfComponent = ({ isByComponent, form }: Plan['lookups'][number]) =>
  isByComponent && (form === 'get' || form === 'inject');

function write(plan: Plan) {
  const { definitions, modules, lookups, version } = plan;
  const used = [...definitions.flatMap(({ needs }) => needs), ...lookups].map(({ type }) => type);
  const interfaces = new Set([
    ...definitions.map(({ implemented }) => implemented),
    ...used.filter((one) => one[0] === 'I'),
  ]);
  const removed = new Set(used.filter((type) => type[0] === 'C' && !definitions.some(({ name }) => name === type)));
  const components = lookups.flatMap((lookup, at) =>
    isOfComponent(lookup)
      ? `class Component${at} : KoinComponent {\n  val held: ${lookup.type} ${lookup.form === 'inject' ? 'by' : '='} ${callOf(lookup)}${MARK}\n}`
      : [],
  );
  // A module is declared after those that it includes, since top-level properties are set in order.
  const declared = [...modules.keys()].reverse().map((at) => {
    const included = modules.flatMap((one, other) => (one === at ? `module${other}` : []));
    const own = definitions.filter(({ module }) => module === at).map(definitionOf);
    return [
      `val module${at} = module {`,
      ...(included.length > 0 ? [`includes(${included.join(', ')})`] : []),
      ...own,
      '}',
    ].join('\n');
  });
  return [
    `container: koin ${version}`,
    '-- pom.xml --',
    pomOf(version),
    '-- src/main/kotlin/shop/Main.kt --',
    'package shop',
    ...IMPORTS.map((name) => `import org.koin.${name}`),
    'class Token',
    ...Array.from(interfaces, (name) => `interface ${name}`),
    ...Array.from(removed, (name) => `class ${name}`),
    ...definitions.map(classOf),
    ...components,
    ...declared,
    ...mainOf(plan),
    '',
  ].join('\n');
}

const without = <T>(items: T[]) => items.map((_, at) => items.toSpliced(at, 1));

export const generator: Generator<Plan> = {
  plan: planOf,
  write,
  smaller: (plan) => [
    ...without(plan.definitions).map((definitions) => ({ ...plan, definitions })),
    ...without(plan.lookups).map((lookups) => ({ ...plan, lookups })),
    ...plan.definitions.flatMap((definition, at) =>
      without(definition.needs).map((needs) => ({
        ...plan,
        definitions: plan.definitions.with(at, { ...definition, needs }),
      })),
    ),
  ],
};
