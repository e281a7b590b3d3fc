import {
  type Call,
  type Handle,
  type Item,
  type Value,
  UNDEFINED,
  callWith,
  gapOf,
  item,
  stringOf,
  unknown,
} from '../../../evaluator/values';
import type { JavaClass } from '../../../languages/jvm/java-class';
import { findMethods } from '../../../languages/jvm/runtime/dispatch';
import { classOfValue, isJavaObject, literalOf } from '../../../languages/jvm/runtime/values';
import { classOf } from '../../../languages/jvm/types';
import { malformed } from '../../../languages/markup/problems';
import type { Span } from '../../../model/span';
import { INERT } from './handles';
import { type Application, addConsumer, beansOf, moduleOfFile, namedBean } from '../model';
import { BIND_TO_REGISTRY, CAMEL_CONFIGURATION, CONFIGURATION, ROUTE_BUILDER_CLASS, inherits } from '../names';
import { injectionsOf, postProcess } from './post-processing';
import { scanPackages } from './package-scan';
import { filesAtLocations, profileFiles, readProperties, resourcesAt } from './property-files';
import type { Explorer } from './explorer';
import { References } from './references';

export const DEFAULT_ROUTE_FILES = 'classpath:camel/*,classpath:camel-template/*,classpath:camel-rest/*';

const ADDS_BUILDERS = /^(add|with|set)(Lambda)?Routes?Builders?$/;
const ADDS_CONFIGURATIONS = /^(add|with|set)Configurations?(Class)?$/;
const SETS_OPTION =
  /^(?:add|with|set)(BasePackageScan|PackageScanRouteBuilders|(?:Java)?Routes(?:In|Ex)cludePattern|Routes?BuilderClasses|ConfigurationClasses)$/;
const CHOOSES_CLASSES = /^camel\.main\.\w*(scan|route|configuration|profile)/i;
const LOADS_PROPERTIES =
  /^set(PropertyPlaceholderLocations|DefaultPropertyPlaceholderLocation|InitialProperties|OverrideProperties)$/;

/** Camel's `Main`: it gathers what the code and application.properties say, and builds the context when it starts. */
export class CamelMain {
  /** Stands for the `Main` and for its `configure()`. */
  readonly handle: Handle = {
    kind: 'handle',
    invoke: (name, call) => this.invoke(name, call),
    escape: (gap) => this.application.registry.gaps.push(gap),
  };
  private readonly builders: Item[] = [];
  private readonly configurations: Item[] = [];
  /** The `camel.main` options, by their names in lower case without dashes. */
  private readonly options = new Map<string, string>();
  /** Those that the code names. */
  private readonly propertyFiles: string[] = [];
  private isBuilt = false;

  constructor(
    private readonly explorer: Explorer,
    readonly application: Application,
    { items }: Pick<Call, 'items'>,
  ) {
    const [first, ...others] = explorer.runtime.spread(items);
    const mainClass = classOf(literalOf(first?.value));
    if (mainClass) this.options.set('basepackagescan', mainClass.packageName);
    else if (first?.value.kind === 'unknown') application.registry.gaps.push(gapOf(first.value, first.span));
    this.configurations.push(...others);
  }

  build(): void {
    if (this.isBuilt) return;
    this.isBuilt = true;
    const { explorer, application, options } = this;
    this.readProperties();
    const scanned = this.scan();
    const named = (...names: string[]): JavaClass[] =>
      names
        .flatMap((name) => options.get(name)?.match(/[\w.$]+/g) ?? [])
        .map((name) => explorer.java.classNamed(name, application.sourceSet));
    const itemsOf = (classes: readonly JavaClass[]): Item[] =>
      classes.map((one) => item(this.create(one), one.nameSpan));

    const isConfiguration = (one: JavaClass): unknown =>
      one.annotation(CONFIGURATION, BIND_TO_REGISTRY) ?? one.isSubclassOf(CAMEL_CONFIGURATION);
    for (const found of [
      ...this.configurations,
      ...itemsOf([...named('configurationclasses'), ...scanned.filter(isConfiguration)]),
    ]) {
      this.prepare(found, (object) => this.configure(object, found.span));
    }

    const isBuilder = (type: JavaClass | undefined): boolean => inherits(type, ROUTE_BUILDER_CLASS);
    const inRegistry = beansOf(application)
      .filter(({ type }) => isBuilder(type))
      .flatMap(({ value, type, span }) => (type && span ? [item(value ?? this.create(type), span)] : []));
    const before = application.consumers.length;
    const classes = [...named('routesbuilderclasses', 'routebuilderclasses'), ...scanned.filter(isBuilder)];
    for (const found of [...this.builders, ...itemsOf(classes), ...inRegistry]) {
      this.prepare(found, (builder) => explorer.addRoutes(application, builder, found.span));
    }
    if (options.has('javaroutesincludepattern') || options.has('javaroutesexcludepattern')) {
      for (const { uses } of application.consumers.slice(before)) {
        uses.splice(0, uses.length, ...uses.map((use) => ({ ...use, demand: 'possible' as const })));
      }
    }
    explorer.files.loadMatching(
      application,
      options.get('routesincludepattern') ?? DEFAULT_ROUTE_FILES,
      options.get('routesexcludepattern'),
    );
  }

  /** Over the versions, a configuration has taken nothing, the context, or the `Main`. */
  private configure(configuration: Value, span: Span): void {
    const {
      explorer: { runtime, handles },
      application,
    } = this;
    const declaration = classOfValue(configuration);
    for (const method of declaration ? findMethods(declaration, 'configure') : []) {
      const args = method.parameters.map(({ type }) =>
        classOf(type)?.name === 'Main' ? this.handle : handles.context(application),
      );
      if (args.length < 2) runtime.calls.callMethod(method, configuration, callWith(args, span));
    }
  }

  private invoke(name: string, call: Call): Value {
    const {
      explorer: { handles, runtime },
      application,
    } = this;
    const [first = UNDEFINED, second] = call.args;
    const option = SETS_OPTION.exec(name)?.[1];
    const given = (): Item[] =>
      runtime.spread(call.items).map((found) => ({ ...found, when: [...runtime.evaluator.path, ...found.when] }));
    handles.noteCallback(application, name, call);
    if (/^(run|start|configure|bind|addRouteBuilder)$/.test(name))
      application.bindingSites.push({ call, method: 'bind' });
    if (option) this.setOption(`camel.main.${option}`, first, call.span);
    else if (ADDS_BUILDERS.test(name)) this.builders.push(...given());
    else if (ADDS_CONFIGURATIONS.test(name)) this.configurations.push(...given());
    else if (/^add(Initial|Override)?Property$/.test(name))
      this.setOption(stringOf(first) ?? '', second ?? UNDEFINED, call.span);
    else if (LOADS_PROPERTIES.test(name)) this.addPropertyFiles(first, call.span);
    else if (name === 'bind' || name === 'lookup')
      return handles.registry(application.registry).invoke?.(name, call) ?? UNDEFINED;
    else if (/^get(OrCreate)?CamelContext$/.test(name)) return handles.context(application);
    else if (name === 'run' || name === 'start') {
      this.build();
      handles.start(application);
    }
    if (/^(configure|end|with\w+)$/.test(name)) return this.handle;
    return name.endsWith('Configuration') || name === 'rest'
      ? INERT
      : unknown(`it depends on what ${name} returns`, call.span);
  }

  private setOption(key: string, value: Value, span: Span): void {
    const text = stringOf(value);
    // A bean whose value is computed is still there, and most options have no say in beans or routes.
    if (text === undefined && (key === '' || CHOOSES_CLASSES.test(key.replaceAll('-', ''))))
      this.application.registry.gaps.push(gapOf(value, span));
    else this.setProperty(key, text ?? '', span);
  }

  private setProperty(key: string, value: string, span: Span, isAssumed = false): void {
    const {
      explorer: { java },
      application: { registry, sourceSet },
    } = this;
    const [, group, name = ''] = /^camel\.(main|beans)\.([^.[]+)/.exec(key) ?? [];
    if (group === 'main' && !isAssumed) this.options.set(name.replaceAll('-', '').toLowerCase(), value.trim());
    const references = new References((className) => java.classNamed(className, sourceSet));
    const uses =
      /^camel\.(component|dataformat|beans)\./.test(key) && key !== `camel.beans.${name}` && !isAssumed
        ? references.inUriOption(key.slice(key.lastIndexOf('.') + 1).replaceAll('-', ''), value.trim(), span)
        : [];
    if (uses.length > 0)
      addConsumer(this.application, key, span).uses.push(
        ...uses.map((use) => ({ ...use, demand: 'possible' as const })),
      );
    const isDeclaration = key === `camel.beans.${name}` || key.startsWith(`camel.beans.${name}[`);
    if (group !== 'beans' || !isDeclaration) return;
    const className = /^#class:([\w.$]+)\s*(?:\(|$)/.exec(value)?.[1];
    const type = className ? java.classNamed(className, sourceSet) : undefined;
    const module = span.file.endsWith('.java') ? undefined : moduleOfFile(span.file);
    registry.beans.push(
      namedBean(name, span, type, {
        kind: type ? 'class' : 'value',
        module,
        assumed: isAssumed,
        uses: type ? injectionsOf(type) : [],
      }),
    );
  }

  private addPropertyFiles(locations: Value, span: Span): void {
    const { explorer, application } = this;
    const written = explorer.runtime.evaluator.path.length === 0 ? stringOf(locations) : undefined;
    const files = written && filesAtLocations(explorer.java.workspace, application.sourceSet, written);
    if (files) this.propertyFiles.push(...files);
    else application.registry.gaps.push({ reason: 'more properties are loaded, which may declare beans', span });
  }

  /** The files of profiles may be active too. */
  private readProperties(): void {
    const { workspace } = this.explorer.java;
    const { sourceSet } = this.application;
    const files = new Set([...resourcesAt(workspace, sourceSet, 'application.properties'), ...this.propertyFiles]);
    for (const file of profileFiles(workspace, sourceSet)) if (!files.has(file)) this.readFile(file, true);
    for (const file of files) this.readFile(file, false);
  }

  private readFile(file: string, isAssumed: boolean): void {
    const { java, notices } = this.explorer;
    const { gaps } = this.application.registry;
    const properties = readProperties(java.workspace, file);
    if (!properties) {
      gaps.push({ reason: `${moduleOfFile(file).name} cannot be read`, span: moduleOfFile(file).span });
      return;
    }
    const { entries, problem } = properties;
    if (problem) notices.push(malformed(problem));
    for (const { key, value, keySpan } of entries) {
      // Of the two sides of a conflict, either may stay.
      if (problem && CHOOSES_CLASSES.test(key.replaceAll('-', '')))
        gaps.push({ reason: `${key} is in a file that is read only in part`, span: keySpan });
      this.setProperty(key, value, keySpan, isAssumed || (problem !== undefined && key.startsWith('camel.beans.')));
    }
  }

  private scan(): JavaClass[] {
    const {
      explorer: { java },
      application: { sourceSet, registry },
      options,
    } = this;
    const roots =
      (options.get('basepackagescan') ?? options.get('packagescanroutebuilders'))
        ?.split(',')
        .map((name) => name.trim()) ?? [];
    const files = scanPackages(java, sourceSet, roots);
    registry.gaps.push(...files.flatMap(({ damage }) => damage ?? []));
    return files.flatMap((file) => file.allClasses()).filter((one) => !one.isAbstract && !one.isInner);
  }

  private create(declaration: JavaClass): Value {
    const { runtime } = this.explorer;
    const canConstruct = declaration.constructors.some(({ parameters }) => parameters.length === 0);
    return canConstruct
      ? runtime.instantiate(declaration.rawType, callWith([], declaration.nameSpan))
      : runtime.someObject(declaration);
  }

  /** Makes the object if a class is given, and post-processes it. */
  private prepare(found: Item, use: (object: Value) => void): void {
    const { explorer, application } = this;
    explorer.runtime.evaluator.forItem(found, () => {
      const declaration = classOf(literalOf(found.value));
      const object = declaration ? this.create(declaration) : found.value;
      if (isJavaObject(object)) postProcess(explorer, application, object);
      if (object.kind === 'function' || classOfValue(object)?.isInWorkspace) return use(object);
      const reason = `a route builder or configuration is not known: ${gapOf(object).reason}`;
      application.registry.gaps.push({ reason, span: found.span });
    });
  }
}
