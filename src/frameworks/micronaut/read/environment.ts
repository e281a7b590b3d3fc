import type { JavaProgram } from '../../../languages/jvm/program';
import { cached, lazy, uniqueBy } from '../../../model/collections';
import type { Finding } from '../../../model/finding';
import { unreadable } from '../../../model/omissions';
import { nameOf } from '../../../workspace/paths';
import { visibleFilesWhere } from '../../shared/jvm/class-path-queries';
import { readConfigFile } from '../../shared/jvm/properties/config-files';
import { isSetByDeployment } from '../../shared/jvm/properties/deployment-files';
import { PropertyResolver } from '../../shared/jvm/properties/property-resolver';
import {
  EVERY_RUN,
  OTHER_RUNS,
  type Property,
  type PropertySource,
  UNREAD,
  relaxed,
  sourceOf,
  under,
} from '../../shared/jvm/properties/property-source';
import { findResources } from '../../shared/jvm/resources';
import { LIBRARIES } from '../libraries';
import type { Launch, Verdict } from '../model';
import { TEST_ENVIRONMENT } from '../names';

const CONFIGURER = 'ApplicationContextConfigurer';
const ADDS_PROPERTIES = [
  { extends: ['*PropertySourceLoader', 'PropertySourceLocator', 'ConfigurationClient', 'TestPropertyProviderFactory'] },
  { extends: CONFIGURER, calls: ['properties', 'propertySources', 'overrideConfigLocations'] },
  { calls: 'addPropertySource' },
];
const SETS_A_PROPERTY = ['setProperty', 'put', 'of', 'singletonMap', 'mapOf'];
const CONFIG_FILE = /^(application|bootstrap)(?:-(.+))?\.(ya?ml|properties|json|toml|groovy)$/;

export type Truth = Pick<Verdict, 'holds' | 'isFixed'>;

export const ALWAYS: Truth = { holds: true, isFixed: true };
export const NEVER: Truth = { holds: false, isFixed: true };
export const MAYBE: Truth = { holds: undefined, isFixed: false };

/** The active environments and the properties of one launch. */
export class Environment {
  readonly notices: Finding[] = [];
  private readonly resolver: PropertyResolver;
  private readonly active: readonly string[];
  private readonly withFiles = new Set<string>();
  private readonly given = new Map<string, boolean>();
  private readonly mayChooseEnvironments: () => boolean;

  constructor(
    private readonly program: JavaProgram,
    private readonly launch: Launch,
  ) {
    const { sourceSet, role, environments, isOpen } = launch;
    const chosen = role === 'test' ? [TEST_ENVIRONMENT] : (program.workspace.configuration.profiles ?? []);
    this.active = [...chosen, ...environments];
    this.mayChooseEnvironments = lazy(
      () =>
        isOpen ||
        visibleFilesWhere(program, sourceSet, { extends: CONFIGURER }).length > 0 ||
        this.mayBeGiven('micronaut.environments'),
    );
    const files = ['application', 'bootstrap']
      .flatMap((name) => findResources(program, `classpath*:${name}*`, sourceSet))
      .filter((file) => CONFIG_FILE.test(nameOf(file)));
    const environmentOf = (file: string): string | undefined => CONFIG_FILE.exec(nameOf(file))?.[2];
    for (const file of files) this.withFiles.add(environmentOf(file) ?? '');
    const rank = (name?: string): number => (name === undefined ? -2 : this.active.indexOf(name));
    // Of files with one name, Micronaut reads the first on the class path, though a build may merge them.
    const first = new Set(uniqueBy(files, nameOf));
    const sources = files
      .toSorted((a, b) => rank(environmentOf(b)) - rank(environmentOf(a)))
      .flatMap((file) => {
        const environment = environmentOf(file);
        const { holds, isFixed } = environment === undefined ? ALWAYS : this.isActive(environment);
        if (holds === false && isFixed) return [];
        const isRead = first.has(file) && nameOf(file).startsWith('application');
        const applies = isRead && holds ? { ...EVERY_RUN, isFixed } : OTHER_RUNS;
        return this.documentsOf(file).map((document) => under(applies, document));
      });
    const isUnread =
      isOpen ||
      sourceSet.libraries.some(({ name }) => LIBRARIES.propertySuppliers.test(name)) ||
      visibleFilesWhere(program, sourceSet, ADDS_PROPERTIES).length > 0;
    this.resolver = new PropertyResolver(
      [...(isUnread ? [UNREAD] : []), sourceOf(launch.properties), ...sources],
      true,
    );
  }

  /** All that any file or the launch sets. */
  get properties(): Property[] {
    return this.resolver.sources.flatMap(({ properties }) => [...properties.values()].flat());
  }

  isActive(name: string): Truth {
    const { role, environments, defaultEnvironments, isOpen } = this.launch;
    if (this.active.includes(name)) return ALWAYS;
    if (role === 'application' && name === TEST_ENVIRONMENT) return NEVER;
    if (role === 'application' && this.program.workspace.configuration.profiles && !isOpen) return NEVER;
    if (environments.length === 0 && defaultEnvironments.includes(name)) return { holds: true, isFixed: false };
    const isProvidedFor = role !== 'test' && (this.withFiles.has(name) || LIBRARIES.deducedEnvironments.test(name));
    return isProvidedFor || this.mayChooseEnvironments() ? MAYBE : this.lacking;
  }

  /** Whether a property or one below it is set. */
  contains(name: string): Truth {
    const [key, start] = [flattened(name), `${relaxed(name)}.`];
    const setters = this.resolver.sources.filter((source) =>
      [...source.properties.keys()].some((one) => (one + '.').startsWith(start) || flattened(one) === key),
    );
    if (setters.some(({ applies }) => applies.value && applies.isFixed)) return ALWAYS;
    return setters.length > 0 || this.isOpen(name) ? MAYBE : this.lacking;
  }

  /** Whether a test of a property's value passes. It is given undefined if the property is not set. */
  passes(name: string, test: (value: string | undefined) => boolean | undefined): Truth {
    const canonical = name.replace(/(?<=[\p{Ll}\d])\p{Lu}/gu, '-$&').toLowerCase();
    const { all, isAlwaysSet } = this.resolver.settersOf(canonical);
    const values = all.map(({ value }) => this.resolver.resolve(value));
    if (values.some(({ isFixed }) => !isFixed) || this.isOpen(name)) return MAYBE;
    if (all.length === 0 && this.contains(name).holds !== false) return MAYBE;
    const [holds, ...others] = [...values.map(({ value }) => test(value)), ...(isAlwaysSet ? [] : [test(undefined)])];
    if (holds === undefined || others.some((other) => other !== holds)) return MAYBE;
    // An application's environment can still switch on what its files leave off.
    return { holds, isFixed: this.launch.role === 'test' || (holds && isAlwaysSet) };
  }

  /** The names below a prefix, and whether there may be others. */
  entriesOf(prefix: string): { names: Map<string, Truth>; others: Truth } {
    const start = `${relaxed(prefix)}.`;
    const names = new Map<string, Truth>();
    for (const { name } of this.properties.filter((one) => relaxed(one.name).startsWith(start))) {
      const entry = name.split(/[.[\]]+/)[start.split('.').length - 1] ?? '';
      cached(names, entry, () => this.contains(`${prefix}.${entry}`));
    }
    return { names, others: this.isOpen(prefix) ? MAYBE : this.lacking };
  }

  /** The properties that a text's placeholders need, and that nothing sets. */
  unsetIn(text: string): string[] {
    return this.resolver.unsetIn(text).filter((name) => this.contains(name).holds === false);
  }

  /** What nothing in the workspace supplies, a deployment still may. A test has no deployment. */
  private get lacking(): Truth {
    return this.launch.role === 'test' ? NEVER : { holds: false, isFixed: false };
  }

  private isOpen(name: string): boolean {
    return (
      !/\p{Ll}/u.test(name) ||
      LIBRARIES.givenProperties.test(name) ||
      this.resolver.sources.some(({ maySet }) => maySet?.(name)) ||
      this.mayBeGiven(name)
    );
  }

  private mayBeGiven(name: string): boolean {
    const { sourceSet, role } = this.launch;
    return cached(
      this.given,
      name,
      () =>
        visibleFilesWhere(this.program, sourceSet, {
          string: `${name}*`,
          calls: role === 'test' ? 'setProperty' : SETS_A_PROPERTY,
        }).length > 0 || isSetByDeployment(this.program, sourceSet, { name, isForTests: role === 'test' }),
    );
  }

  /** Strongest first. */
  private documentsOf(file: string): PropertySource[] {
    if (/\.(toml|groovy)$/.test(file)) return [UNREAD];
    const { documents, problem } = readConfigFile(
      this.program,
      file,
      file.endsWith('.properties') ? 'properties' : 'lenient-yaml',
    );
    if (problem)
      this.notices.push(unreadable(problem.span, `${nameOf(file)} was read only in part: ${problem.reason}.`));
    return documents.toReversed();
  }
}

/** Micronaut also finds `a.b.c` for `a.b-c`. */
function flattened(name: string): string {
  return relaxed(name).replaceAll('.', '');
}
