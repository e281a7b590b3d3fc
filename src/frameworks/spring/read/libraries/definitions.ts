import { asSupertype } from '../../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { JavaMethod } from '../../../../languages/jvm/members';
import type { JavaProgram } from '../../../../languages/jvm/program';
import { type JavaType, classOf } from '../../../../languages/jvm/types';
import { append, lazy } from '../../../../model/collections';
import type { SourceSet } from '../../../../workspace/types';
import { type Bean, keyOf, outsideBean } from '../../model';
import * as names from '../../names';
import { beanMethodNames, candidacyOf, traitsOf, withProduct } from '../classes/beans';
import { defaultName, explicitName, isConcrete, isConfigurationCandidate, ownBeanMethods } from '../classes/components';
import { type MergedAnnotation, allMerged, merged } from '../classes/merged';
import { classIdsOf } from '../loading/registry';
import { libraryAutoConfigurations, listedUnder } from '../loading/list-files';
import { basePackages, packagePattern } from '../loading/scanning';
import { classPathQuery } from '../../../shared/jvm/class-path-queries';
import { type LibraryClassPath, classPathOf, isReadable } from './classes';

/** Against configurations that import each other in very many ways. */
const MAX_VISITS = 20;

/** One way in which Spring comes to a library's class. A rank is a place in the order of registration. */
export interface LibraryConfiguration {
  readonly declaration: JavaClass;
  readonly importer?: LibraryConfiguration;
  /** Code that is not run decides whether it is imported. */
  readonly selector?: JavaClass;
  readonly rank: number;
}

export interface LibraryDefinition {
  readonly configuration: LibraryConfiguration;
  readonly rank: number;
  readonly method?: JavaMethod;
  /** Without conditions. */
  readonly bean: () => Bean;
}

/** Library code that defines beans and is not run, or a class that cannot be read. */
export interface LibraryRegistrar {
  readonly configuration: LibraryConfiguration;
  readonly rank: number;
  readonly declaration: JavaClass;
  /** The qualified names of the classes that its code names. Undefined if it cannot be read. */
  readonly mentions: () => ReadonlySet<string> | undefined;
}

/** Where the reading starts, as plain data. */
export type Roots =
  | { readonly kind: 'class'; readonly name: string; readonly isRegistered: boolean }
  | { readonly kind: 'scan'; readonly packages: string }
  /** `annotations` add auto-configurations, as those of tests do. */
  | { readonly kind: 'automatic'; readonly annotations: readonly string[]; readonly hasOnlyListed: boolean };

/** What some classes of libraries may define, in Spring's order. It leaves out only what the class path rules out, so contexts share it. */
export class LibraryDefinitions {
  readonly all: LibraryDefinition[] = [];
  readonly byClass = new Map<string, LibraryDefinition[]>();
  readonly byName = new Map<string, LibraryDefinition[]>();
  readonly registrars: LibraryRegistrar[] = [];
  /** The configurations and bean methods that are left out, each with the name of a class that it needs. */
  readonly lacking = new Map<JavaClass | JavaMethod, string>();
  private readonly visits = new Map<string, number>();
  private readonly classPath: LibraryClassPath;
  private rank = 0;

  constructor(
    private readonly program: JavaProgram,
    private readonly sourceSet: SourceSet,
    roots: Roots,
    /** It also holds what needs a class that only a library which is not read could bring. */
    private readonly isExhaustive = false,
  ) {
    this.classPath = classPathOf(program, sourceSet, null);
    if (roots.kind === 'class')
      this.import(
        program.classNamed(roots.name, sourceSet),
        undefined,
        undefined,
        roots.isRegistered ? 'registered' : 'imported',
      );
    else if (roots.kind === 'scan') this.scan(roots.packages);
    else this.autoConfigure(roots.annotations, roots.hasOnlyListed);
  }

  private autoConfigure(annotations: readonly string[], hasOnlyListed: boolean): void {
    const { program, sourceSet } = this;
    for (const declaration of libraryAutoConfigurations(program, sourceSet, annotations, hasOnlyListed))
      this.import(declaration);
    const bootstrap = program.classNamed('org.springframework.cloud.bootstrap.BootstrapConfiguration', sourceSet);
    for (const declaration of listedUnder(program, sourceSet, bootstrap.binaryName))
      this.import(declaration, undefined, bootstrap);
    for (const declaration of listedUnder(program, sourceSet, names.INITIALIZER))
      if (!declaration.packageName.startsWith('org.springframework.boot'))
        this.addRegistrar(declaration, { declaration, rank: this.rank++ });
  }

  private scan(packages: string, importer?: LibraryConfiguration): void {
    const { program, sourceSet } = this;
    const pattern = packagePattern(packages);
    for (const holder of program.libraries.packagesUnder(sourceSet, packages.replace(/\.?[^.]*[*?].*/, ''))) {
      for (const name of pattern.test(`${holder}.`) ? program.libraries.classNames(sourceSet, holder) : []) {
        const declaration = program.classNamed(`${holder}.${name}`, sourceSet);
        if (
          merged(declaration, names.COMPONENT) &&
          isConcrete(declaration) &&
          !merged(declaration, names.AUTO_CONFIGURATION)
        )
          this.import(declaration, importer, undefined, 'scanned');
      }
    }
  }

  private import(
    declaration: JavaClass,
    importer?: LibraryConfiguration,
    selector?: JavaClass,
    way: 'imported' | 'scanned' | 'registered' = 'imported',
  ): void {
    const visits = this.visits.get(declaration.id) ?? 0;
    for (let around = importer; around; around = around.importer) if (around.declaration.isSame(declaration)) return;
    if (declaration.isInWorkspace || visits >= MAX_VISITS) return;
    this.visits.set(declaration.id, visits + 1);
    const configuration = { declaration, importer, selector, rank: this.rank++ };
    if (!isReadable(declaration)) {
      // The class of an optional library is not asked for unless that library is there.
      if (
        declaration.origin === 'absent' &&
        this.classPath.presenceOf(declaration.qualifiedName) !== false &&
        !importer
      )
        this.addRegistrar(declaration, configuration);
      return;
    }
    if (!this.hasClassesFor(declaration)) return;
    if (declaration.isSubclassOf(names.IMPORT_SELECTOR)) return this.select(configuration);
    if (declaration.isSubclassOf(names.DEFINITION_REGISTRAR, names.BEAN_REGISTRAR))
      return this.addRegistrar(declaration, configuration);

    const lineage: JavaClass[] = [];
    for (
      let owner: JavaClass | undefined = declaration;
      owner && !lineage.includes(owner);
      owner = owner.superclass && this.classPath.own(owner.superclass.declaration)
    )
      lineage.push(owner);
    for (const owner of lineage) this.readImports(owner, configuration);
    if (way !== 'registered') {
      const name = explicitName(declaration) ?? (way === 'scanned' ? defaultName(declaration) : declaration.binaryName);
      this.define(configuration, declaration, declaration.rawType, [name]);
    }
    const seen = new Set<string>();
    for (const owner of lineage) {
      const methods = ownBeanMethods(owner).filter(({ name }) => !seen.has(name));
      for (const method of methods) {
        seen.add(method.name);
        if (this.hasClassesFor(method))
          this.define(configuration, method, this.classPath.ownType(method.returnType), beanMethodNames(method));
      }
    }
  }

  private readImports(owner: JavaClass, configuration: LibraryConfiguration): void {
    const { program, sourceSet, classPath } = this;
    const members =
      classPath.linksOf(owner)?.members.map((name) => program.classes.memberOf(owner, name)) ?? owner.nested;
    if (merged(configuration.declaration, names.COMPONENT))
      for (const member of members.filter(isConfigurationCandidate)) this.import(member, configuration);
    for (const found of this.annotationsOn(owner)) {
      const listed = (): JavaClass[] => found.classes('value', 'classes').map(classPath.own);
      if (found.is([names.IMPORT])) {
        for (const imported of found.annotation.classes()) this.import(classPath.own(imported), configuration);
      } else if (found.is([names.IMPORT_AUTO_CONFIGURATION])) {
        const more = listedUnder(program, sourceSet, (found.via?.annotation.type ?? owner).binaryName);
        for (const imported of [...listed(), ...more]) this.import(imported, configuration);
      } else if (found.is([names.COMPONENT_SCAN])) {
        for (const packages of basePackages(found, owner)) this.scan(packages, configuration);
      } else if (found.is([names.ENABLE_PROPERTIES])) {
        for (const holder of listed()) {
          const prefix = merged(holder, names.CONFIGURATION_PROPERTIES)?.strings('prefix', 'value')[0];
          this.define(configuration, holder, holder.rawType, [
            prefix ? `${prefix}-${holder.binaryName}` : holder.binaryName,
          ]);
        }
      } else if (found.is([names.IMPORT_RESOURCE])) {
        this.registrars.push({ configuration, rank: this.rank++, declaration: owner, mentions: () => undefined });
      }
    }
  }

  private annotationsOn(owner: JavaClass): MergedAnnotation[] {
    return allMerged(owner).flatMap((found) => {
      const { type } = found.annotation;
      return type.origin === 'absent' ? [found, ...allMerged(this.classPath.own(type))] : found;
    });
  }

  /** A selector can pick only what it names, or what files list for an annotation that it names. */
  private select(configuration: LibraryConfiguration): void {
    const { program, sourceSet } = this;
    const { declaration } = configuration;
    const mentions = this.mentionsOf(declaration);
    if (!mentions) return this.addRegistrar(declaration, configuration);
    for (const mentioned of [...mentions].map((name) => program.classNamed(name, sourceSet)).filter(isReadable)) {
      const isPicked =
        isConfigurationCandidate(mentioned) ||
        (!mentioned.isAbstract && mentioned.isSubclassOf(names.DEFINITION_REGISTRAR));
      const listed = mentioned.kind === 'annotation' ? listedUnder(program, sourceSet, mentioned.binaryName) : [];
      for (const picked of isPicked ? [mentioned] : listed) this.import(picked, configuration, declaration);
    }
  }

  private hasClassesFor(element: JavaClass | JavaMethod): boolean {
    for (const found of allMerged(element).filter(({ annotation }) => annotation.name === 'ConditionalOnClass')) {
      const wanted = [...found.classes('value').map(({ qualifiedName }) => qualifiedName), ...found.strings('name')];
      const lacking = wanted.find((name) => {
        const presence = this.classPath.presenceOf(name);
        return presence === false || (presence !== true && presence.usual === false && !this.isExhaustive);
      });
      if (lacking === undefined) continue;
      this.lacking.set(element, lacking);
      return false;
    }
    return true;
  }

  private define(
    configuration: LibraryConfiguration,
    element: JavaClass | JavaMethod,
    type: JavaType,
    aliases: string[],
  ): void {
    const method = element.kind === 'method' ? element : undefined;
    const types = withProduct(type);
    const { library } = method?.owner ?? configuration.declaration;
    const bean = lazy(() =>
      outsideBean(
        { key: keyOf(types.at(-1) ?? type), kind: 'library', name: element.name, library },
        {
          ...traitsOf(element),
          candidacy: method && candidacyOf(method),
          aliases,
          types,
          method,
          annotated: [element],
        },
      ),
    );
    const definition = { configuration, rank: this.rank++, method, bean };
    this.all.push(definition);
    for (const id of classIdsOf(types)) append(this.byClass, id, definition);
    for (const alias of aliases) append(this.byName, alias, definition);
    const declaration = classOf(type);
    const isOpaque =
      declaration?.isSubclassOf(names.REGISTRY_POST_PROCESSOR) ||
      (types.length === 1 && asSupertype(type, names.FACTORY_BEAN));
    if (declaration && isOpaque) {
      const mentions = lazy(() => this.mentionsOf(declaration) ?? new Set<string>());
      this.registrars.push({ configuration, rank: Infinity, declaration, mentions });
    }
  }

  private addRegistrar(declaration: JavaClass, configuration: LibraryConfiguration): void {
    this.registrars.push({
      configuration,
      rank: this.rank++,
      declaration,
      mentions: lazy(() => this.mentionsOf(declaration)),
    });
  }

  private mentionsOf(declaration: JavaClass): ReadonlySet<string> | undefined {
    const [own, ...inherited] = declaration.lineage.map((owner) =>
      this.classPath.linksOf(this.classPath.own(owner))?.namesInCode(),
    );
    return own && new Set([...own, ...inherited.flatMap((more) => more ?? [])]);
  }
}

export const libraryDefinitions = classPathQuery<Roots, LibraryDefinitions>(
  'Spring library definitions',
  (program, sourceSet, roots) => new LibraryDefinitions(program, sourceSet, roots),
);

export const exhaustiveDefinitions = classPathQuery<Roots, LibraryDefinitions>(
  'Spring library definitions under any class path',
  (program, sourceSet, roots) => new LibraryDefinitions(program, sourceSet, roots, true),
);
