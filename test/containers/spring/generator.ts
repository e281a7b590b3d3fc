import type { Generator } from '../judge';

const VERSIONS = ['4.3.30.RELEASE', '6.2.12', '7.0.5', 'boot'] as const;
const BOOT_VERSION = '3.5.7';
const CLASS_NAMES = ['Alder', 'Birch', 'Cedar', 'Elm', 'Fir', 'Hazel', 'Larch', 'Maple'];
const INTERFACES = ['Port', 'Sink', 'Store<Integer>', 'Store<String>'];
const WILDCARDS = ['Store<?>', 'Store<? extends Number>'];
const WRAPPERS = ['List<$>', 'Map<String, $>', '$[]', 'Optional<$>', 'ObjectProvider<$>'];

interface Point {
  type: string;
  via: 'constructor' | 'field' | 'setter';
  /** `$` stands for the type. */
  wrapper: string;
  name?: string;
  qualifier?: string;
  lazy: boolean;
  optional: boolean;
}

interface Bean {
  className: string;
  implemented?: string;
  form: 'component' | 'method' | 'static method' | 'unregistered';
  /** A bean method that declares the interface hides its class. */
  declaresInterface: boolean;
  name?: string;
  annotations: string[];
  points: Point[];
}

interface Plan {
  version: (typeof VERSIONS)[number];
  /** Registered in the plan's order, and not scanned in the alphabet's. */
  listed: boolean;
  beans: Bean[];
}

const decapitalized = (name: string) => name[0]!.toLowerCase() + name.slice(1);
const beanName = (bean: Bean) => bean.name ?? decapitalized(bean.className);

function plan(random: () => number): Plan {
  const chance = (share: number) => random() < share;
  const pick = <T>(values: readonly T[]) => values[Math.floor(random() * values.length)]!;
  const version = pick(VERSIONS);
  const names = CLASS_NAMES.map((name) => ({ name, rank: random() }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ name }) => name);

  const beans = names.slice(0, 3 + Math.floor(random() * 5)).map((className): Bean => ({
    className,
    implemented: chance(0.75) ? pick(INTERFACES) : undefined,
    form: chance(0.03)
      ? 'unregistered'
      : pick(['component', 'component', 'component', 'method', 'static method'] as const),
    declaresInterface: chance(0.3),
    name: chance(0.15) ? pick(['first', 'second', 'third', 'fourth', 'fifth']) : undefined,
    annotations: [
      chance(0.2) && '@Primary',
      chance(0.12) && !version.startsWith('4') && '@Fallback',
      chance(0.1) && '@Lazy',
      chance(0.1) && '@Scope("prototype")',
      chance(0.1) && `@Qualifier("${pick(['red', 'blue'])}")`,
      chance(0.08) && `@Profile("${pick(['live', 'live', '!live', 'default'])}")`,
    ].filter((annotation) => annotation !== false),
    points: [],
  }));

  beans.forEach((bean, index) => {
    const targets = () => (index > 0 && chance(0.85) ? beans.slice(0, index) : beans);
    if (chance(0.04)) bean.annotations.push(`@DependsOn("${beanName(pick(targets()))}")`);
    for (let count = index === 0 ? Number(chance(0.2)) : Math.floor(random() * 3); count > 0; count--) {
      const target = pick(targets());
      const byInterface = target.implemented !== undefined && chance(target.declaresInterface ? 0.9 : 0.6);
      const type = byInterface ? target.implemented! : target.className;
      const wrapper = chance(0.3) ? pick(WRAPPERS) : '$';
      const name = chance(0.35) ? beanName(target) : undefined;
      bean.points.push({
        type: type.startsWith('Store') && chance(0.25) ? pick(WILDCARDS) : type,
        via: pick(['constructor', 'constructor', 'field', 'setter'] as const),
        wrapper,
        name: bean.points.some((other) => other.name === name) ? undefined : name,
        qualifier: chance(0.15) ? pick([beanName(target), beanName(target), beanName(target), 'red']) : undefined,
        lazy: wrapper === '$' && chance(0.12),
        optional: chance(0.1),
      });
    }
  });
  return { version, listed: chance(0.4), beans };
}

const IMPORTS = [
  'java.util',
  ...['beans.factory', 'beans.factory.annotation', 'context.annotation', 'stereotype'].map(
    (name) => `org.springframework.${name}`,
  ),
].map((name) => `import ${name}.*;`);

const javaFile = (name: string, lines: string[]) =>
  [`-- src/main/java/grove/${name}.java --`, 'package grove;', '', ...IMPORTS, '', ...lines].join('\n');

/** Only a bean that is certain to be made has edges to observe. */
const isEager = (bean: Bean) =>
  bean.form !== 'unregistered' && !bean.annotations.some((each) => /Lazy|Scope|!live|default/.test(each));

function declaration(bean: Bean, point: Point, ending: string) {
  const annotations = `${point.lazy ? '@Lazy ' : ''}${point.qualifier ? `@Qualifier("${point.qualifier}") ` : ''}`;
  const name = point.name ?? `need${bean.points.indexOf(point)}`;
  return `${annotations}${point.wrapper.replace('$', point.type)} ${name}${ending}${isEager(bean) ? ' // resolves: ?' : ''}`;
}

function parameters(bean: Bean) {
  const points = bean.points.filter(({ via }) => via === 'constructor');
  return points.map((point, index) => `      ${declaration(bean, point, index < points.length - 1 ? ',' : '')}`);
}

function beanClass(bean: Bean) {
  const isComponent = bean.form === 'component';
  const autowired = ({ optional }: Point) => (optional ? '@Autowired(required = false)' : '@Autowired');
  return javaFile(bean.className, [
    ...(isComponent ? [bean.name ? `@Component("${bean.name}")` : '@Component', ...bean.annotations] : []),
    `public class ${bean.className}${bean.implemented ? ` implements ${bean.implemented}` : ''} {`,
    ...bean.points
      .filter(({ via }) => via === 'field')
      .map((point) => `  ${autowired(point)} ${declaration(bean, point, ';')}`),
    ...(isComponent ? [`  public ${bean.className}(`, ...parameters(bean), '  ) {}'] : []),
    ...bean.points
      .filter(({ via }) => via === 'setter')
      .map((point, index) => `  ${autowired(point)} void set${index}(${declaration(bean, point, ') {}')}`),
    '}',
  ]);
}

function beanMethod(bean: Bean) {
  const type = (bean.declaresInterface && bean.implemented) || bean.className;
  return [
    `  ${[bean.name ? `@Bean("${bean.name}")` : '@Bean', ...bean.annotations].join(' ')}`,
    `  ${bean.form === 'static method' ? 'static ' : ''}${type} ${decapitalized(bean.className)}(`,
    ...parameters(bean),
    `  ) { return new ${bean.className}(); }`,
  ];
}

function startup({ version, listed, beans }: Plan) {
  const classes = [...beans.filter(({ form }) => form === 'component').map(({ className }) => className), 'Garden']
    .map((name) => `${name}.class`)
    .join(', ');
  if (version === 'boot') {
    const builder = `new org.springframework.boot.builder.SpringApplicationBuilder(${listed ? classes : 'Main.class'})`;
    return [`${builder}.profiles("live").registerShutdownHook(false).run();`];
  }
  return [
    'AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext();',
    'context.getEnvironment().setActiveProfiles("live");',
    listed ? `context.register(${classes});` : 'context.scan("grove");',
    'context.refresh();',
  ];
}

function pom({ version }: Plan) {
  const [group, artifact, number] =
    version === 'boot'
      ? ['org.springframework.boot', 'spring-boot-autoconfigure', BOOT_VERSION]
      : ['org.springframework', 'spring-context', version];
  return `-- pom.xml --
<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId><artifactId>grove</artifactId><version>1.0</version>
  <properties>
    <maven.compiler.release>${version.startsWith('4') ? 8 : 17}</maven.compiler.release>
    <maven.compiler.parameters>true</maven.compiler.parameters>
  </properties>
  <dependencies>
    <dependency><groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${number}</version></dependency>
  </dependencies>
</project>`;
}

function write(program: Plan) {
  const { version, listed, beans } = program;
  return [
    'about: A generated program.',
    `container: ${version === 'boot' ? `spring-boot ${BOOT_VERSION}` : `spring ${version}`}`,
    pom(program),
    ...['Port', 'Sink', 'Store<T>'].map((name) => javaFile(name.replace('<T>', ''), [`public interface ${name} {}`])),
    ...beans.map(beanClass),
    javaFile('Garden', [
      '@Configuration',
      'public class Garden {',
      ...beans.filter(({ form }) => form.endsWith('method')).flatMap(beanMethod),
      '}',
    ]),
    javaFile('Main', [
      ...(version === 'boot' && !listed ? ['@ComponentScan'] : []),
      'public class Main {',
      '  public static void main(String[] args) {',
      ...startup(program).map((line) => `    ${line}`),
      '  }',
      '}\n',
    ]),
  ].join('\n');
}

function smaller(program: Plan): Plan[] {
  const { beans } = program;
  const omitting = <T>(values: T[]) => values.map((omitted) => values.filter((value) => value !== omitted));
  const isNamed = ({ className }: Bean) => beans.some(({ points }) => points.some(({ type }) => type === className));
  const plainer = (bean: Bean): Bean[] => [
    ...omitting(bean.points).map((points) => ({ ...bean, points })),
    ...omitting(bean.annotations).map((annotations) => ({ ...bean, annotations })),
  ];
  return [
    ...beans.filter((bean) => !isNamed(bean)).map((omitted) => beans.filter((bean) => bean !== omitted)),
    ...beans.flatMap((bean) => plainer(bean).map((changed) => beans.map((each) => (each === bean ? changed : each)))),
  ].map((fewer) => ({ ...program, beans: fewer }));
}

export const generator: Generator<Plan> = { plan, write, smaller };
