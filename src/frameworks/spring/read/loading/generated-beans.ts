import type { Annotation } from '../../../../languages/jvm/annotations';
import { withSupertypes } from '../../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import { declaredFact } from '../../../../languages/jvm/members';
import type { JavaProgram } from '../../../../languages/jvm/program';
import type { Conditions } from '../../../../model/condition';
import type { Bean } from '../../model';
import { classBean, homeOf, plainBean } from '../classes/beans';
import { defaultName, explicitName, hasStereotype, isHttpService, isRepository } from '../classes/components';
import { type MergedAnnotation, merged } from '../classes/merged';
import { injectionMark } from '../classes/points';
import { AUTO_CONFIGURATION_PACKAGE, CONFIGURATION_PROPERTIES, ENABLE_PROPERTIES, PROPERTIES_SCAN } from '../../names';
import { locationLabel } from '../../explain/labels';
import { defaultComponentModel } from '../markup/build-files';
import type { Context } from './context';
import { entityFaults } from './entities';
import { basePackages, classesUnder, packagesIn } from './scanning';

const DATA = 'org.springframework.data';
const MYBATIS_MAPPER = 'org.apache.ibatis.annotations.Mapper';

/** A request to make beans of what lies in some packages. */
export interface Search {
  readonly kind: 'repositories' | 'mappers' | 'clients' | 'services' | 'properties';
  readonly packages: readonly string[];
  readonly conditions: Conditions;
  /** The store, as in `jpa`, for repositories. */
  readonly store?: string;
  readonly accepts?: (declaration: JavaClass) => boolean;
}

/** Beans that have no class in the source, or whose class no stereotype marks: repositories, mappers, clients and properties. */
export class GeneratedBeans {
  private readonly searches: Search[] = [];
  private readonly applicationPackages: Omit<Search, 'kind'>[] = [];

  constructor(private readonly context: Context) {}

  /** False if the annotation is none that asks for such beans. */
  readAnnotation(found: MergedAnnotation, holder: JavaClass, conditions: Conditions): boolean {
    const {
      annotation,
      annotation: { name, type },
    } = found;
    const search = (kind: Search['kind'], more: Partial<Search> = {}): void =>
      this.add({ kind, packages: basePackages(found, holder), conditions, ...more });
    const store = /^Enable(\w+)Repositories$/.exec(name)?.[1]?.toLowerCase();
    if (type.isInWorkspace) return false;
    if (store !== undefined || name === 'EnableFeignClients' || name === 'MapperScan')
      this.context.enablers.push({ found, holder });
    if (store) search('repositories', { store });
    else if (name === 'MapperScan') search('mappers', { accepts: mapperFilter(found) });
    else if (name === 'EnableFeignClients' && found.classes('clients').length > 0)
      for (const client of found.classes('clients')) this.addClient(client, conditions);
    else if (name === 'EnableFeignClients') search('clients');
    else if (name === 'ImportHttpServices') this.addHttpServices(found, holder, conditions);
    else if (annotation.is(PROPERTIES_SCAN)) search('properties');
    else if (annotation.is(ENABLE_PROPERTIES))
      for (const holds of found.classes('value')) this.addProperties(holds, conditions);
    else if (annotation.is(AUTO_CONFIGURATION_PACKAGE))
      this.applicationPackages.push({ packages: basePackages(found, holder), conditions });
    else return false;
    return true;
  }

  add(search: Search): void {
    const {
      program,
      launch: { sourceSet },
    } = this.context;
    this.searches.push(search);

    const classes = search.packages
      .flatMap((written) => packagesIn(written, this.context) ?? [''])
      .flatMap((packages) => classesUnder(program, sourceSet, packages, search.kind));
    for (const declaration of classes.filter(search.accepts ?? (() => true))) {
      if (search.kind === 'repositories') this.addRepository(declaration, search.conditions);
      else if (search.kind === 'clients') this.addClient(declaration, search.conditions);
      else if ((search.kind === 'mappers' || search.kind === 'services') && declaration.kind === 'interface')
        this.addInterface(declaration, search.conditions);
      else if (
        search.kind === 'properties' &&
        merged(declaration, CONFIGURATION_PROPERTIES) &&
        !hasStereotype(declaration, this.context.version)
      ) {
        this.addProperties(declaration, search.conditions);
      }
    }
  }

  /** What Boot finds by itself in the application's packages, unless an annotation has taken over. */
  addAutomatic(): void {
    const stores = this.searches.flatMap(({ store }) => store ?? []);
    const isOfOtherStore = (declaration: JavaClass): boolean =>
      stores.length === 0 ||
      (storeOf(declaration) !== undefined
        ? !stores.some((store) => store.includes(storeOf(declaration)?.replace(/db$/, '') ?? ''))
        : this.context.launch.sourceSet.libraries.filter(({ name }) => /starter-data-|spring-data-/.test(name)).length >
          stores.length);
    const scansMappers = this.searches.some(({ kind }) => kind === 'mappers');
    const usesMyBatis = this.context.program.index.isUsed('org.apache.ibatis');
    const everywhere = this.context.scans
      .filter(({ packages }) => packages === '')
      .map(() => ({ packages: [''], conditions: [] }));
    for (const search of this.context.launch.role === 'library' ? everywhere : this.applicationPackages) {
      this.add({ ...search, kind: 'repositories', accepts: isOfOtherStore });
      if (usesMyBatis && !scansMappers)
        this.add({
          ...search,
          kind: 'mappers',
          accepts: (declaration) => declaration.annotation(MYBATIS_MAPPER) !== undefined,
        });
    }
  }

  private addHttpServices(found: MergedAnnotation, holder: JavaClass, conditions: Conditions): void {
    const types = found.classes('types', 'value');
    const named = [
      ...found.strings('basePackages'),
      ...found.classes('basePackageClasses').map(({ packageName }) => packageName),
    ];
    const packages = named.length + types.length > 0 ? named : [holder.packageName];
    for (const type of types)
      this.addInterface(type, conditions, {
        aliases: [`${found.strings('group')[0] ?? 'default'}#${type.binaryName}`],
      });
    if (packages.length > 0) this.add({ kind: 'services', packages, conditions, accepts: isHttpService });
  }

  private addRepository(declaration: JavaClass, conditions: Conditions): void {
    if (!isRepository(declaration) || declaration.annotation(`${DATA}.repository.NoRepositoryBean`)) return;
    this.addInterface(declaration, conditions, {
      written: entityFaults(
        this.context,
        declaration,
        this.applicationPackages.flatMap(({ packages }) => packages),
      ),
    });
    const {
      program,
      launch: { sourceSet },
    } = this.context;
    const fragments = withSupertypes(declaration).filter(({ isInWorkspace }) => isInWorkspace);
    const names = fragments.map(({ name }) => `${name}Impl`);
    const beside = program.classes.inWorkspace(
      declaration.packageName,
      `${declaration.name}Impl`,
      sourceSet,
      undefined,
    );
    for (const written of new Set([
      ...(beside ? [beside] : []),
      ...fragments.flatMap((fragment) => program.subclassesOf(fragment)),
    ])) {
      if (!names.includes(written.name) || written.isAbstract || !sourceSet.visible.has(written.sourceSet)) continue;
      this.context.register(classBean(written, defaultName(written), 'generated', { conditions, mayYield: true }));
    }
  }

  private addClient(declaration: JavaClass, conditions: Conditions): void {
    const client = declaration.annotations.find(({ name }) => name === 'FeignClient');
    if (!client) return;
    const qualifiers = [...client.strings('qualifiers'), ...client.strings('qualifier')].filter(Boolean);
    const aliases = [
      declaration.binaryName,
      ...qualifiers,
      `${locationLabel(client.string('contextId') || client.string('name') || (client.string() ?? ''))}FeignClient`,
    ];
    this.addInterface(declaration, conditions, { aliases, isPrimary: client.boolean('primary') !== false });
  }

  private addInterface(declaration: JavaClass, conditions: Conditions, more: Partial<Bean> = {}): void {
    const name = explicitName(declaration) ?? defaultName(declaration);
    this.context.register(
      classBean(declaration, name, 'generated', {
        conditions,
        constructed: undefined,
        populated: [],
        mayYield: true,
        ...more,
      }),
    );
  }

  private addProperties(declaration: JavaClass, conditions: Conditions): void {
    const { context } = this;
    const prefix = merged(declaration, CONFIGURATION_PROPERTIES)?.strings('prefix', 'value')[0];
    const takesBeans =
      declaration.isInWorkspace &&
      declaration.constructors.some((constructor) => injectionMark(constructor, context.version));
    const name = prefix ? `${prefix}-${declaration.binaryName}` : declaration.binaryName;
    const known = context.named(name)[0];
    if (known) known.conditions = known.conditions.filter(({ id }) => conditions.some((other) => other.id === id));
    else
      context.register(
        classBean(declaration, name, 'generated', {
          conditions,
          mayYield: true,
          ...(!takesBeans && { constructed: undefined }),
        }),
      );
  }
}

const mapStructMark = declaredFact((declaration: JavaClass): Annotation | undefined =>
  declaration.annotation('org.mapstruct.Mapper'),
);

/** The component that MapStruct writes for a mapper, if it is told to write one. */
export function mapStructBean({ db }: JavaProgram, declaration: JavaClass): Bean | undefined {
  const mapper = mapStructMark(declaration);
  if (!mapper) return undefined;
  const shared = mapper.isWritten('config')
    ? mapper.classes('config')[0]?.annotation('org.mapstruct.MapperConfig')
    : undefined;
  const stated = [mapper, shared].find((annotation) => annotation?.isWritten('componentModel'));
  const model = stated
    ? (stated.string('componentModel') ?? stated.constantName('componentModel'))
    : db.get(defaultComponentModel);
  if (!/^(spring|jsr330|jakarta)$/i.test(model ?? '')) return undefined;
  const name = defaultName(declaration).replace(/^.*\./, '');
  return plainBean(declaration.rawType, [`${name}Impl`], 'generated', declaration.declaredAt, {
    constructed: undefined,
    mayYield: true,
    module: homeOf(declaration),
  });
}

function storeOf({ ancestors }: JavaClass): string | undefined {
  return ancestors
    .map(
      ({ declaration }) =>
        /^org\.springframework\.data\.(?!repository|querydsl)(\w+)/.exec(declaration.packageName)?.[1],
    )
    .find(Boolean);
}

function mapperFilter(scan: MergedAnnotation): (declaration: JavaClass) => boolean {
  const [marker, parent] = ['annotationClass', 'markerInterface'].map((name) =>
    scan.annotation.isWritten(name) ? scan.classes(name)[0] : undefined,
  );
  return (declaration) =>
    (!marker && !parent) ||
    declaration.annotations.some(({ type }) => type.isSame(marker)) ||
    (parent !== undefined && declaration !== parent && declaration.isSubclassOf(parent));
}
