import type { JavaType } from '../../../../languages/jvm/types';
import { type XmlDocument, type XmlElement, descendantsOf } from '../../../../languages/markup/xml';
import { cached } from '../../../../model/collections';
import { type Conditions, both } from '../../../../model/condition';
import type { Span } from '../../../../model/span';
import { nameOf } from '../../../../workspace/paths';
import { type Bean, declaredClassOf, keyOf, nameKey, outsideBean, pointByName } from '../../model';
import { isOfLibrary } from '../../rules/gaps';
import { locationLabel } from '../../explain/labels';
import { LIBRARIES } from '../../libraries';
import { xmlDocument } from '../markup/documents';
import { isCertainlyAbsent } from './absent-files';
import type { ConditionEvaluator } from './conditions';
import type { Context } from './context';
import type { GeneratedBeans } from './generated-beans';
import { findResources } from '../../../shared/jvm/resources';
import { type Filter, type Scan, filterOf, splitPackages } from './scanning';
import { XmlBeans, namesOf } from './xml-beans';
import { noteDamage } from '../markup/xml-damage';
import { referencesIn, valueOf } from './xml-settings';

const FILTER_TYPES: ReadonlyMap<string, string> = new Map([['assignable', 'ASSIGNABLE_TYPE']]);

/** Folders of the class path in which libraries ship bean files. */
const LIBRARY_FILE = /^(classpath:)?\/?(org\/springframework|META-INF\/cxf)\//;

export interface XmlHelpers {
  readonly conditions: ConditionEvaluator;
  readonly generated: GeneratedBeans;
  scan(scan: Scan, conditions: Conditions): void;
}

/** Loads `<beans>` files into a context. */
export class XmlFiles {
  private readonly beans: XmlBeans;
  private readonly documents = new Map<string, XmlDocument>();
  /** An alias may come before its bean. */
  private readonly aliases: XmlElement[] = [];

  constructor(
    private readonly context: Context,
    private readonly helpers: XmlHelpers,
  ) {
    this.beans = new XmlBeans(context);
  }

  /** Makes the definitions of the files at a location, and of those that they import, known as parents and factories. */
  prepare(location: string, near?: string): void {
    for (const file of this.filesAt(location, near).filter((found) => !this.documents.has(found))) {
      for (const element of descendantsOf(this.documentOf(file).root).filter(
        ({ parent }) => parent?.name === 'beans',
      )) {
        if (element.name === 'bean') this.beans.declare(element);
        if (element.name === 'import') this.prepare(valueOf(element, 'resource') ?? '', file);
      }
    }
  }

  load(location: string, span: Span, conditions: Conditions, near?: string): void {
    const { context } = this;
    this.prepare(location, near);
    const files = this.filesAt(location, near);
    if (location.includes('*'))
      context.suppliers.push({ reason: `a library may have a file at ${locationLabel(location)}`, span });
    else if (files.length === 0) this.noteAbsent(location, span, conditions, near);
    for (const file of files.filter((found) => !context.xmlFiles.has(found))) {
      context.xmlFiles.add(file);
      const { root, problem } = this.documentOf(file);
      const given = problem ? both(conditions, noteDamage(context, problem)) : conditions;
      if (root) this.readElement(root, given);
    }
    if (near === undefined) for (const alias of this.aliases) this.addAlias(alias);
  }

  /** The gap stays even beside an error, or each bean that the file should define would be reported too. */
  private noteAbsent(location: string, span: Span, conditions: Conditions, near: string | undefined): void {
    const { context } = this;
    const affects = LIBRARY_FILE.test(location) ? isOfLibrary : undefined;
    context.gaps.push({ reason: `${locationLabel(location)} is not in the workspace`, span, affects });
    if (near === undefined || !isCertainlyAbsent(context, location, near)) return;
    context.report(
      {
        code: 'invalid-binding',
        span,
        key: location,
        message: `The imported file ${location} is not on the class path.`,
      },
      conditions.length === 0,
    );
  }

  private addAlias(element: XmlElement): void {
    const [name = '', alias = ''] = ['name', 'alias'].map(
      (attribute) => this.context.environment.resolve(valueOf(element, attribute) ?? '').value,
    );
    if (this.context.named(alias).length === 0) this.context.addAlias(name, alias);
    if (name === '' || alias === '') this.context.hasUnreadNames = true;
  }

  private filesAt(location: string, near: string | undefined): readonly string[] {
    const { program, environment, launch } = this.context;
    const resolved = environment.resolve(location).value;
    return resolved ? findResources(program, resolved, launch.sourceSet, near) : [];
  }

  private documentOf(file: string): XmlDocument {
    const { program } = this.context;
    return cached(this.documents, file, () => program.db.get(xmlDocument, file));
  }

  private readElement(element: XmlElement, conditions: Conditions): void {
    const { context, helpers } = this;
    const { name, tagSpan: span } = element;
    const packages = listOf(valueOf(element, 'base-package'));
    switch (name) {
      case 'description':
        return;
      case 'beans':
        return this.readGroup(element, conditions);
      case 'import':
        return this.load(valueOf(element, 'resource') ?? '', span, conditions, span.file);
      case 'alias':
        return void this.aliases.push(element);
      case 'bean':
        return valueOf(element, 'abstract') === 'true'
          ? undefined
          : this.define(element, this.beans.beanOf(element), conditions);
      case 'annotation-config':
        context.readsAnnotations = context.readsQualifiers = true;
        return;
      case 'annotation-driven':
        if (conditions.length === 0) context.drivenNamespaces.add(nameOf(element.namespace));
        break;
      case 'component-scan':
        return this.scan(element, packages, conditions);
      case 'repositories':
        helpers.generated.add({ kind: 'repositories', packages, conditions });
        break;
      case 'property-placeholder':
        context.environment.addPlaceholderFiles(splitPackages(valueOf(element, 'location') ?? ''));
        break;
      default:
        if (name === 'scan' && element.namespace.includes('mybatis'))
          helpers.generated.add({ kind: 'mappers', packages, conditions });
    }
    this.readForeign(element, conditions);
  }

  private readGroup(element: XmlElement, conditions: Conditions): void {
    const profiles = valueOf(element, 'profile');
    const verdict =
      profiles === undefined ||
      this.helpers.conditions.onProfiles(/[&|]/.test(profiles) ? [profiles] : splitPackages(profiles));
    if (verdict) this.checkNames(element, verdict === true && conditions.length === 0);
    for (const child of verdict ? element.children : [])
      this.readElement(child, typeof verdict === 'boolean' ? conditions : both(conditions, verdict));
  }

  /** Another file, or another `<beans>` element, may use a name again. */
  private checkNames({ children }: XmlElement, isCertain: boolean): void {
    const holders = new Map<string, XmlElement>();
    for (const element of children.filter(({ name }) => name === 'bean')) {
      for (const name of namesOf(element)) {
        const first = cached(holders, name, () => element);
        if (first === element) continue;
        this.context.report(
          {
            code: 'duplicate-binding',
            span: element.tagSpan,
            key: `"${name}"`,
            alsoAt: [first.tagSpan],
            message: `Two beans of one <beans> element are named "${name}".`,
            notes: [{ text: 'This one has the name first.', span: first.tagSpan }],
          },
          isCertain,
        );
      }
    }
  }

  private scan(element: XmlElement, packages: string[], conditions: Conditions): void {
    const {
      context,
      context: { program, launch },
    } = this;
    const filters = (tag: string): Filter[] =>
      element.children
        .filter(({ name }) => name === tag)
        .map((child) => {
          const [type = '', expression = ''] = [valueOf(child, 'type'), valueOf(child, 'expression')];
          return filterOf(
            program,
            FILTER_TYPES.get(type) ?? type.toUpperCase(),
            /^(regex|aspectj)$/.test(type) ? expression : program.classNamed(expression, launch.sourceSet),
          );
        });
    if (valueOf(element, 'annotation-config') !== 'false') context.readsAnnotations = context.readsQualifiers = true;
    this.helpers.scan(
      {
        packages,
        span: element.tagSpan,
        includes: filters('include-filter'),
        excludes: filters('exclude-filter'),
        ignoresStereotypes: valueOf(element, 'use-default-filters') === 'false',
        nameGenerator: valueOf(element, 'name-generator'),
        isLazy: element.parent && valueOf(element.parent, 'default-lazy-init') === 'true',
      },
      conditions,
    );
  }

  private define(element: XmlElement, bean: Bean, conditions: Conditions): void {
    const declaration = declaredClassOf(bean);
    bean.conditions = conditions;
    this.context.register(bean);
    if (declaration?.name === 'MapperScannerConfigurer') {
      const property = element.children.find((child) => valueOf(child, 'name') === 'basePackage');
      this.helpers.generated.add({
        kind: 'mappers',
        packages: listOf(property && valueOf(property, 'value')),
        conditions,
      });
    }
    if (/^(Autowired|Common)AnnotationBeanPostProcessor$/.test(declaration?.name ?? '')) {
      this.context.readsAnnotations = true;
      return;
    }
    if (declaration?.name === 'CustomAutowireConfigurer') this.context.readsQualifiers = true;
    const isFactory =
      /(FactoryBean|Factory|Configurer|PostProcessor|ReferenceBean)$/.test(declaration?.name ?? '') &&
      !/^PropertyPlaceholder/.test(declaration?.name ?? '');
    if (!declaration || (isFactory && !declaration.isHierarchyKnown) || (isFactory && bean.types.length === 1)) {
      const isNamed = !/(Configurer|PostProcessor)$/.test(declaration?.name ?? '');
      // A factory makes one object, so a package is not where it looks for beans.
      const handed = this.handedIn(element).filter((text) => !isNamed || /\.\p{Lu}/u.test(text));
      this.context.suppliers.push({
        reason: `what ${bean.name} makes is known only at run time`,
        span: element.tagSpan,
        handed,
        isNamed,
      });
    }
  }

  /** An element of another namespace is a library's code. It defines at least a bean for its `id`. */
  private readForeign(element: XmlElement, conditions: Conditions): void {
    const { name, namespace, tagSpan: span } = element;
    const isQuiet = LIBRARIES.quietNamespaces.test(namespace);
    const named = [element, ...(isQuiet ? [] : element.children.filter((child) => !/route|rest/i.test(child.name)))];
    for (const one of named) {
      const aliases = namesOf(one);
      const written = namespace.endsWith('/util')
        ? referencesIn(one).map((text) => pointByName(text.value, text.span, 'constructor', 'construction'))
        : [];
      const [id] = aliases;
      const type = this.promisedType(one);
      const binding = {
        key: type ? keyOf(type) : nameKey(id ?? ''),
        kind: 'value',
        name: id ?? '',
        span: one.tagSpan,
      } as const;
      if (id)
        this.context.register(
          outsideBean(binding, {
            aliases,
            origin: 'xml',
            conditions,
            written,
            types: type ? [type] : [],
            mayYield: true,
          }),
        );
    }
    if (!isQuiet || namesOf(element).length > 0) {
      const handed = name === 'repositories' ? [] : this.handedIn(element);
      this.context.suppliers.push({
        reason: `the beans that <${name}> defines are not read`,
        span,
        handed,
        isNamed: isQuiet,
        namespace: nameOf(namespace),
      });
    }
  }

  /** The workspace's interface that a remote reference, a gateway or a JNDI lookup says its bean has. */
  private promisedType(element: XmlElement): JavaType | undefined {
    const { program, launch } = this.context;
    const written = /^(reference|client|gateway|jndi-lookup)$/.test(element.name)
      ? ['interface', 'serviceClass', 'service-interface', 'proxy-interface', 'expected-type']
          .map((name) => valueOf(element, name))
          .find(Boolean)
      : undefined;
    const declaration = written ? program.classNamed(written, launch.sourceSet) : undefined;
    return declaration?.isInWorkspace ? declaration.rawType : undefined;
  }

  /** What may be names of classes or packages in an element, and the classes of the beans that it refers to. */
  private handedIn(element: XmlElement): string[] {
    const texts = descendantsOf(element)
      .flatMap(({ attributes, text }) => [text, ...attributes])
      .flatMap(({ value }) => splitPackages(value));
    const referenced = referencesIn(element)
      .flatMap(({ value }) => this.context.named(value))
      .flatMap((bean) => declaredClassOf(bean)?.qualifiedName ?? []);
    return [...texts.filter((text) => /^[\w$]+(\.[\w$*]+)+$/.test(text)), ...referenced];
  }
}

function listOf(text: string | undefined): string[] {
  return text === undefined ? [] : [text];
}
