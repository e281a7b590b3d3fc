/**
 * Finds bindings to delete by searching the source text, so that the choice owes nothing to the analyzer. A binding counts as needed
 * if it is the only one that the text shows for its key, and another production file injects that key with no sign of being optional.
 */

export interface Deletion {
  file: string;
  start: number;
  end: number;
  /** A report must name one of these. */
  names: string[];
}

export type Texts = ReadonlyMap<string, string>;

interface Kind {
  /** Its name in the table, unless given. */
  framework?: string;
  /** Matches a binding in a file of `suffix`. Its group `cut` is deleted, and `name` is the key. */
  binding: RegExp;
  suffix: string;
  /** The keys under which it is asked for; its name unless given. */
  keys?(match: RegExpExecArray, texts: Texts): string[];
  /** Matches any binding of a key, the deleted one too. */
  anyBinding(key: string): RegExp;
  /** Matches a required injection of a key. */
  use(key: string): RegExp;
  /** Matches a file that holds injections. */
  consumer: RegExp;
  /** The container builds a consumer only if some other file lists it. */
  listsConsumers?: boolean;
  /** Each module has keys of its own, which its XML and YAML files and the binding's own file may use too. */
  isPerModule?: boolean;
  /** A folder at the top with a `src` of its own is an application by itself. */
  isPerBuild?: boolean;
  /** False where the bindings are another kind's, or are not needed. */
  isUsedIn?(texts: Texts): boolean;
}

const javaParameter = (key: string) =>
  new RegExp(`@Inject\\s+(?:public |protected )?\\w+\\((?:[^)@]*,)?\\s*(?:final )?${key} \\w+[,)]`);
const springField = (key: string) =>
  new RegExp(
    `(?:@Autowired|@Resource)\\s+(?:private )?${key} \\w+;|@RequiredArgsConstructor[^]*private final ${key} \\w+;|public \\w+\\((?:[^)@]*,)?\\s*(?:final )?${key} \\w+[,)]`,
  );
const typedParameter = (key: string) =>
  new RegExp(`constructor\\((?:[^)@]*,)?\\s*(?:(?:private|protected|public|readonly) )*\\w+: ${key}\\s*[,)]`);
/** From after a Kotlin function's first annotation to its return type. Contributions to sets and maps are left out. */
const KOTLIN_SIGNATURE = String.raw`\s+(?:@(?!Into|ElementsInto)[\w.]+(?:\([^)]*\))?\s+|internal |abstract )*fun \w+\((?:[^()]|\([^()]*\))*\)\s*: `;
const DATA_REPOSITORY = String.raw`(?:Jpa|Mongo|\w*Crud|\w*PagingAndSorting)?Repository`;
const isInterface = (name: string, texts: Texts) =>
  count(new RegExp(`\\binterface ${name}\\b`), texts) === 1 && count(new RegExp(`\\bclass ${name}\\b`), texts) === 0;

const CDI_SCOPE = '@(?:ApplicationScoped|RequestScoped|SessionScoped|Dependent|Singleton|Stateless|Stateful)';
const CDI_KIND: Kind = {
  suffix: '.java',
  // Quarkus keeps a class with a producer, an observer or an extension's annotation, and a producer with a scope, so these go whole or stay.
  binding: new RegExp(
    String.raw`(?<cut>${CDI_SCOPE})\s(?![^]*@(?:Produces\s|Observes|Scheduled|Incoming|Outgoing|ConsumeEvent|Route|Startup))(?<!@(?:Path|Startup)[^;]*)(?:(?!@Path)[^{;])*?\bclass (?<name>\w+)(?: implements (?<type>\w+))?(?: implements \w+<[^{]*)?\s*\{|(?<cut2>(?:${CDI_SCOPE}\s+)?@Produces\s+(?:${CDI_SCOPE}\s+)?)(?:public |static )*(?<name2>\w+) \w+\(`,
    'dg',
  ),
  keys: ({ groups }, texts) =>
    [groups!.type, groups!.name, groups!.name2]
      .filter((name) => name !== undefined)
      .filter((name) => count(new RegExp(`\\b(?:class|interface|record) ${name}\\b`), texts, name) === 1),
  anyBinding: (key) =>
    new RegExp(
      String.raw`${CDI_SCOPE}\s[^{;]*?\bclass (?:${key}\b|[^{;]*\b(?:implements|extends)[^{;]* ${key}\b)|@Produces\s[^{;(]* ${key} \w+\(`,
    ),
  use: (key) => new RegExp(`@Inject\\s+(?:private |protected )?${key} \\w+;|${javaParameter(key).source}`),
  consumer: new RegExp(`${CDI_SCOPE}|@Path`),
  isPerBuild: true,
};

const KOIN_KEYWORD = '(?:single|factory|viewModel)';
const KOIN_LOOKUP = '(?:get|inject|koinInject|viewModel|koinViewModel|activityViewModel)';
/** With up to two levels of blocks inside. */
const KOTLIN_BLOCK = String.raw`\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}`;

const KINDS: Record<string, Kind> = {
  Guice: {
    suffix: '.java',
    binding:
      /^\s*(?<cut>(?:binder\.)?bind\((?<name>\w+)\.class\)\s*\.to\w*\([^;{]*;)|(?<cut2>@Provides)\s+(?:@Singleton\s+)?(?:public |static )*(?<name2>\w+) \w+\(/dgm,
    keys: ({ groups }, texts) => [groups!.name ?? groups!.name2!].filter((name) => isInterface(name, texts)),
    anyBinding: (key) =>
      new RegExp(
        `[bB]ind(?:er)?\\((?:binder\\(?\\)?, )?${key}\\.class\\)(?!\\s*\\.annotatedWith)|@Provides\\s+(?:@Singleton\\s+)?(?:public |static )*${key} \\w+\\(|@ImplementedBy\\([^)]*\\)\\s*public interface ${key}\\b`,
      ),
    use: javaParameter,
    consumer: /@Inject/,
  },
  Dagger: {
    suffix: '.java',
    binding: /(?<cut>@Provides)\s+@\w+\("(?<name>\w+)"\)\s+(?:public |static )*[\w<>, ]+ \w+\(/dg,
    anyBinding: (key) => new RegExp(`@Provides\\s+(?:@Singleton\\s+)?@\\w+\\("${key}"\\)`),
    use: (key) => new RegExp(`@Inject[^;{]*@\\w+\\("${key}"\\)`),
    consumer: /@Inject/,
  },
  'Dagger in Kotlin': {
    framework: 'Dagger',
    suffix: '.kt',
    // Hilt refuses an abstract function without its annotation, so that one goes whole.
    binding: new RegExp(
      String.raw`(?<cut>@Provides)${KOTLIN_SIGNATURE}(?<name>\w+)(?![\w<.?])|(?<cut2>@Binds${KOTLIN_SIGNATURE}(?<name2>\w+))(?![\w<.?])`,
      'dg',
    ),
    anyBinding: (key) =>
      new RegExp(String.raw`@(?:Provides|Binds)${KOTLIN_SIGNATURE}${key}(?![\w<.])|\bclass ${key}\s+@Inject\b`),
    use: (key) =>
      new RegExp(
        String.raw`@(?:Assisted)?Inject\s+(?:internal )?constructor\((?:[^()]|\([^()]*\))*?: ${key}\s*[,)]|@Inject\s+lateinit var \w+: ${key}\s`,
      ),
    consumer: /Inject\b/,
  },
  Koin: {
    suffix: '.kt',
    binding: new RegExp(
      String.raw`^\s*(?<cut>${KOIN_KEYWORD}(?:<(?<name>\w+)> ${KOTLIN_BLOCK}| (?=\{\s*(?<name2>[A-Z]\w+)\()${KOTLIN_BLOCK}|Of\(::(?<name3>\w+)\)))$`,
      'dgm',
    ),
    anyBinding: (key) =>
      new RegExp(
        String.raw`\b${KOIN_KEYWORD}(?:<${key}>| \{\s*${key}\(|Of\(::${key}\))|\bbind(?:<${key}>|[ (]${key}::class)`,
      ),
    use: (key) =>
      new RegExp(String.raw`\b${KOIN_LOOKUP}(?:<${key}>\(\)|\(${key}\.class\))|: ${key} (?:by|=) ${KOIN_LOOKUP}\(\)`),
    consumer: /org\.koin/,
  },
  Spring: {
    suffix: '.java',
    binding:
      /(?<cut>@(?:Service|Component|Repository))\s[^{;]*?\bclass (?<name>\w+)(?: implements (?<type>\w+))?\s*\{|public interface (?<name2>\w+) (?<cut2>extends \w*Repository<[^{]*)\{/dg,
    keys: ({ groups }) => [groups!.type ?? groups!.name ?? groups!.name2!],
    anyBinding: (key) =>
      new RegExp(
        `\\b(?:class|interface) ${key}\\b(?=[^{]*Repository<)|\\bclass ${key}\\b|\\bclass [^{;]*\\b(?:implements|extends)[^{;]* ${key}\\b|@Bean[^{;]* ${key} \\w+\\(`,
      ),
    use: springField,
    consumer: /@(?:Service|Component|RestController|Controller)\b/,
  },
  'Spring in Kotlin': {
    framework: 'Spring',
    suffix: '.kt',
    binding: new RegExp(
      String.raw`(?<cut>@(?:Service|Component|Repository))\s+(?:@\w+(?:\([^)]*\))?\s+|\w+ )*?class (?<name>\w+)|(?<cut2>@Bean)\s+fun \w+\((?:[^()]|\([^()]*\))*\)\s*(?::|=)\s*(?<name2>[A-Z]\w+)(?![\w<.?])|interface (?<name3>\w+) (?<cut3>: ${DATA_REPOSITORY}<[^{\n]*)`,
      'dg',
    ),
    anyBinding: (key) =>
      new RegExp(
        String.raw`@(?:Service|Component|Repository)\s+(?:@\w+(?:\([^)]*\))?\s+|\w+ )*?class (?:${key}\b|\w+\s*(?:\((?:[^()]|\([^()]*\))*\))?\s*:[^{\n]*\b${key}\b)|@Bean[^{=]*?fun \w+\((?:[^()]|\([^()]*\))*\)\s*(?::|=)\s*${key}\b|interface ${key} : ${DATA_REPOSITORY}<`,
      ),
    use: (key) =>
      new RegExp(
        String.raw`@(?:Service|Component|RestController|Controller)\s+(?:@\w+(?:\([^)]*\))?\s+|\w+ )*?class \w+\s*\((?:[^()]|\([^()]*\))*?: ${key}\s*[,)]|@Autowired\s+(?:private )?lateinit var \w+: ${key}\s`,
      ),
    consumer: /@(?:Service|Component|RestController|Controller)\b/,
  },
  // Where every class is a bean, none needs its scope.
  CDI: { ...CDI_KIND, isUsedIn: (texts) => count(/io\.quarkus|bean-discovery-mode="all"/, texts) === 0 },
  Quarkus: CDI_KIND,
  Micronaut: {
    suffix: '.java',
    binding:
      /^(?<cut>@Singleton)\s[^{;]*?\bclass (?<name>\w+)(?: implements (?<type>\w+))?\s*\{|(?<cut2>(?:@(?:Singleton|Bean|Prototype)\s+)+)(?:public |protected )?(?<name2>[A-Z]\w+) \w+\(/dgm,
    // A class with a qualifier or an injection point stays a bean without its scope. A library may supply any key of its own.
    keys: ({ groups, input }, texts) =>
      groups!.name && /@(?:Inject|Value|Property|Named|Primary|Secondary|Context|Factory|Each\w+)\b/.test(input)
        ? []
        : [groups!.type ?? groups!.name ?? groups!.name2!].filter(
            (name) => count(new RegExp(`\\b(?:class|interface) ${name}\\b`), texts, name) === 1,
          ),
    anyBinding: (key) =>
      new RegExp(
        String.raw`@Singleton\s[^{;]*?\bclass (?:${key}\b|[^{;]*\b(?:implements|extends)[^{;]* ${key}\b)|@(?:Singleton|Bean|Prototype)\s+(?:@.*\s+)*(?:public |protected )?${key} \w+\(`,
      ),
    use: (key) =>
      new RegExp(
        String.raw`(?<!@Nullable\s+)@Inject\s+(?:private |protected )?${key} \w+;|@(?:Singleton|Controller)\b[^]*public [A-Z]\w+\((?:[^)@]*,)?\s*(?:final )?${key} \w+[,)]`,
      ),
    consumer: /@(?:Inject|Singleton|Controller)\b/,
  },
  'Micronaut in Kotlin': {
    framework: 'Micronaut',
    suffix: '.kt',
    binding: /^(?<cut>@Singleton)\s+(?:open |internal )*class (?<name>\w+)/dgm,
    keys: ({ groups, input }, texts) =>
      /@Inject\b/.test(input) || count(new RegExp(`\\bclass ${groups!.name}\\b`), texts, groups!.name) > 1
        ? []
        : [groups!.name!],
    anyBinding: (key) =>
      new RegExp(
        String.raw`@Singleton\s+(?:@.*\s+|\w+ )*?(?:class ${key}\b|fun \w+\((?:[^()]|\([^()]*\))*\)\s*[:=]\s*${key}\b)`,
      ),
    use: (key) =>
      new RegExp(
        String.raw`@(?:Singleton|Controller.*)\s+(?:@.*\s+|\w+ )*?class \w+\s*\((?:[^()]|\([^()]*\))*?: ${key}\s*[,)]`,
      ),
    consumer: /@(?:Singleton|Controller)\b/,
  },
  e4: {
    suffix: '.java',
    binding:
      /(?<cut>@Creatable)\s[^{;]*?\bclass (?<name>\w+)|^\s*(?<cut2>[\w.()]+\.set\((?<name2>\w+)\.class,[^;]*;)/dgm,
    // The platform may supply any key that the workspace does not declare.
    keys: ({ groups }, texts) =>
      [groups!.name ?? groups!.name2!].filter(
        (name) => count(new RegExp(`\\b(?:class|interface) ${name}\\b`), texts, name) === 1,
      ),
    anyBinding: (key) => new RegExp(`@Creatable\\s[^{;]*?\\bclass ${key}\\b|\\.set\\(${key}\\.class`),
    use: (key) =>
      new RegExp(
        `(?<!@Optional\\s+)@Inject\\s+(?:private |protected )?${key} \\w+;|@Execute\\s+public void \\w+\\((?:[^)@]*,)?\\s*${key} \\w+[,)]`,
      ),
    consumer: /@Inject|@Execute/,
  },
  Camel: {
    suffix: '',
    binding:
      /^\s*(?<cut>(?:[\w.()]+\.bind|bindToRegistry)\("(?<name>\w+)",[^;]*;)|(?<cut2>@BindToRegistry(?:\("(?<name2>\w+)"\))?)\s+public (?:static )?\w+ (?<name3>\w+)\(|(?<cut3><bean id="(?<name4>\w+)"[^>]*\/>)/dgm,
    anyBinding: (key) =>
      new RegExp(
        `(?:\\.bind|[bB]indToRegistry)\\("${key}"|@BindToRegistry\\s+public (?:static )?\\w+ ${key}\\(|<bean id="${key}"`,
      ),
    use: (key) =>
      new RegExp(
        `(?:bean: ?|mongodb:|[=,]#|(?:bean|method|aggregationStrategy)\\("|<(?:bean|method|process) ref=")${key}\\b`,
      ),
    consumer: /camel|from/,
    isPerModule: true,
  },
  NestJS: {
    suffix: '.module.ts',
    binding: /(?<=\bproviders: \[[\w\s,.]*)(?<![.\w])(?<cut>(?<name>[A-Z]\w+)(?:,|(?=\s*\])))/dg,
    anyBinding: (key) =>
      new RegExp(`(?<!(?:exports|inject): )\\[[\\w\\s,.]*(?<![.\\w])${key}\\s*[,\\]]|provide: ${key}\\b`),
    use: typedParameter,
    consumer: /@nestjs\//,
    listsConsumers: true,
  },
  Angular: {
    suffix: '.ts',
    binding: /@Injectable\((?<cut>\{\s*providedIn: ['"]root['"],?\s*\})\)\s*export class (?<name>\w+)/dg,
    anyBinding: (key) => new RegExp(`\\bclass ${key}\\b|(?:providers:|PROVIDERS =) \\[[^\\]]*\\b${key}\\b`),
    use: (key) => new RegExp(`${typedParameter(key).source}|\\binject\\(${key}\\)`),
    consumer: /@Component\(/,
  },
  InversifyJS: {
    suffix: '.ts',
    binding: /^\s*(?<cut>bind\((?<name>\w+)\)\.to\w*\(\w*\)(?:\.in\w+\(\))?;)/dgm,
    anyBinding: (key) => new RegExp(`bind(?:<[^(]*>)?\\(${key}\\)`),
    use: (key) => new RegExp(`(?<!@optional\\(\\)\\s*)@inject\\(${key}\\)(?!\\s*@(?:optional|named))`),
    consumer: /@injectable/,
  },
  tsyringe: {
    suffix: '.ts',
    binding: /^\s*(?<cut>\w+\.register(?:<\w+>)?\(\s*"(?<name>\w+)",[^;]*;)/dgm,
    anyBinding: (key) => new RegExp(`\\.register\\w*(?:<\\w+>)?\\(\\s*"${key}",`),
    use: (key) => new RegExp(`@inject\\("${key}"\\)`),
    consumer: /tsyringe/,
  },
  Awilix: {
    suffix: 's',
    binding:
      /(?<cut>\b(?<name>\w+): (?:awilix\.)?(?:asClass|asFunction|asValue|aliasTo)\((?:[^()]|\([^()]*\))*\)(?:\s*\.\w+\(\))*,?)/dg,
    anyBinding: (key) => new RegExp(`\\b${key}: (?:awilix\\.)?(?:asClass|asFunction|asValue|aliasTo)\\(`),
    use: (key) =>
      new RegExp(
        `(?:constructor|=\\s+|[\\w>]\\(\\s*|exports = function\\s*\\w*\\s*)\\(\\s*\\{[\\w\\s,]*\\b${key}\\b[\\w\\s,]*\\}[:)]|(?:resolve|inject)\\('${key}'\\)|cradle\\.${key}\\b|\\{[\\w\\s,]*\\b${key}\\b[\\w\\s,]*\\} = container\\.cradle`,
      ),
    consumer: /./,
  },
  TypeDI: {
    suffix: '.ts',
    binding: /^\s*(?<cut>Container\.set\('(?<name>\w+)',[^;]*;)/dgm,
    anyBinding: (key) => new RegExp(`Container\\.set\\('${key}',`),
    use: (key) => new RegExp(`(?:@Inject|Container\\.get(?:<\\w+>)?)\\('${key}'\\)`),
    consumer: /typedi/,
  },
  'TypeDI classes': {
    framework: 'TypeDI',
    suffix: '.ts',
    binding: /(?<cut>@Service\(\))\s+export (?:default )?class (?<name>\w+)/dg,
    // Old versions build a class without the decorator too, and fail only to pass it its parameters.
    keys: ({ groups, input }) =>
      typedParameter('[A-Z]\\w+').test(input) && !/constructor\([^)]*@/.test(input) ? [groups!.name!] : [],
    anyBinding: (key) => new RegExp(`\\bclass ${key}\\b`),
    use: (key) => new RegExp(`${typedParameter(key).source}|Container\\.get\\(${key}\\)`),
    consumer: /typedi|routing-controllers|type-graphql/,
  },
};

/** Every binding that the patterns find. Whether it is needed is decided only when asked, since that reads all the text. */
export function candidateDeletions(texts: Texts): { framework: string; ifNeeded(): Deletion | undefined }[] {
  return Object.entries(KINDS)
    .filter(([, kind]) => kind.isUsedIn?.(texts) ?? true)
    .flatMap(([framework, kind]) =>
      [...texts]
        .filter(([file]) => file.endsWith(kind.suffix))
        .flatMap(([file, text]) =>
          [...text.matchAll(kind.binding)].map((match) => ({
            framework: kind.framework ?? framework,
            ifNeeded: () => ifNeeded(kind, file, match, texts),
          })),
        ),
    );
}

function ifNeeded(kind: Kind, file: string, match: RegExpExecArray, all: Texts): Deletion | undefined {
  const module = file.slice(0, file.indexOf('src/') + 1);
  const build = kind.isPerBuild && /^[^/]+\/s$/.test(module) ? module : '';
  const texts = new Map(
    [...all].filter(([other]) =>
      kind.isPerModule ? other.startsWith(module) : other.startsWith(build) && /\.(java|kt|[jt]s)$/.test(other),
    ),
  );
  const { groups, indices } = match;
  const name = groups!.name ?? groups!.name2 ?? groups!.name3 ?? groups!.name4!;
  const [key] = kind.keys?.(match, texts) ?? [name];
  if (!key || count(kind.anyBinding(key), texts, key) !== 1) return undefined;
  const use = kind.use(key);
  const isUsed = [...texts].some(
    ([other, text]) =>
      (kind.isPerModule ?? other !== file) &&
      text.includes(key) &&
      kind.consumer.test(text) &&
      use.test(text) &&
      !(kind.listsConsumers && isDeadCode(other, texts)),
  );
  const [start, end] = indices!.groups!.cut ?? indices!.groups!.cut2 ?? indices!.groups!.cut3!;
  return isUsed ? { file, start, end, names: [key, name] } : undefined;
}

function isDeadCode(file: string, texts: Texts): boolean {
  const names = Array.from(texts.get(file)!.matchAll(/\bclass (\w+)/g), (match) => match[1]!);
  return ![...texts].some(([other, text]) => other !== file && names.some((name) => text.includes(name)));
}

function count(pattern: RegExp, texts: Texts, word = ''): number {
  const everywhere = new RegExp(pattern, 'g');
  return [...texts.values()].reduce(
    (sum, text) => sum + (text.includes(word) ? (text.match(everywhere)?.length ?? 0) : 0),
    0,
  );
}
