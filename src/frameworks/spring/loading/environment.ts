import type { JavaProgram } from '../../../languages/jvm/program';
import { parseProperties } from '../../../languages/markup/properties';
import { type YamlNode, parseYaml } from '../../../languages/markup/yaml';
import { cached, remembered } from '../../../model/collections';
import type { Workspace } from '../../../workspace/types';
import type { Launch } from '../launch/launch';
import { findResources } from './resources';

/** What holds in a run that is given nothing from outside; `isFixed` if the workspace itself says so for every run. */
export interface Setting<T> {
  readonly value: T;
  readonly isFixed: boolean;
}

interface Document {
  readonly values: ReadonlyMap<string, string>;
  /** The profile expressions of which one must hold; empty for every run. */
  readonly profiles: readonly string[];
}

const PLACEHOLDER = /\$\{([^${}:]*)(?::([^${}]*))?\}/;
const NAMES_PROFILES = /profiles[._](active|default)|(ACTIVE|DEFAULT)_PROFILES_PROPERTY_NAME/i;
const OTHER_FILES = /spring\.config\.(name|location|additional-location)/;
const SUBSTITUTION_LIMIT = 20;
const CONFIGURATION_SERVERS =
  /spring-cloud-(starter-)?(config|consul|vault|zookeeper|kubernetes|bootstrap)|nacos|apollo/;

/** The profiles and properties of one context. */
export class Environment {
  private readonly workspace: Workspace;
  private readonly documents: Document[] = [];
  private active: Setting<ReadonlySet<string>>;
  /** The properties that were asked for since the documents or profiles last changed. */
  private readonly answers = new Map<string, Setting<string | undefined>>();
  /** Properties also come from somewhere that is not read, and may override those that are. */
  private readonly isOpen: boolean;

  constructor(
    private readonly program: JavaProgram,
    private readonly launch: Launch,
    parent?: Environment,
  ) {
    const workspace = (this.workspace = program.workspace);
    if (launch.isBoot) {
      const files = ['', 'config/'].flatMap((folder) =>
        ['bootstrap', 'application'].flatMap((name) =>
          findResources(workspace, `classpath*:${folder}${name}*`, launch.sourceSet).reverse(),
        ),
      );
      for (const file of files) this.readBootFile(file);
      this.documents.sort((a, b) => Math.sign(a.profiles.length) - Math.sign(b.profiles.length));
    }
    this.documents.push({
      values: new Map([...launch.properties].map(([key, value]) => [relaxed(key), value])),
      profiles: [],
    });
    this.isOpen =
      Boolean(launch.hasUnreadSettings) ||
      launch.sourceSet.libraries.some(({ name }) => CONFIGURATION_SERVERS.test(name)) ||
      this.documents.some(({ values }) => values.has('spring.config.import')) ||
      (launch.isBoot && this.isNamedInCode(OTHER_FILES));
    this.active = this.readProfiles(parent?.active);
  }

  /** Adds a `@PropertySource` or a placeholder's file, which the others override. */
  addFile(location: string): void {
    for (const file of findResources(this.workspace, location, this.launch.sourceSet)) {
      this.documents.unshift(...this.valuesIn(file).map((values) => ({ values, profiles: [] })));
      this.answers.clear();
    }
  }

  property(name: string, depth = 0): Setting<string | undefined> {
    return depth > 0
      ? this.readProperty(name, depth)
      : cached(this.answers, name, () => this.readProperty(name, depth));
  }

  /** Some run may have this switch on. */
  mayBeOn(name: string): boolean {
    const written = this.documents.flatMap(({ values }) => values.get(relaxed(name)) ?? []);
    return this.isOpen || (written.length > 0 ? written.some((value) => value !== 'false') : this.isNamedInCode(name));
  }

  /** The text with its placeholders filled in; undefined if one has no value. */
  resolve(text: string, depth = 0): Setting<string | undefined> {
    let [value, isFixed] = [text, !/^@.+@$/.test(text)];
    for (let count = 0, found = PLACEHOLDER.exec(value); found; found = PLACEHOLDER.exec(value), count++) {
      const inner = this.property(found[1] ?? '', depth);
      const replacement = inner.value ?? found[2];
      if (replacement === undefined || count > SUBSTITUTION_LIMIT) return { value: undefined, isFixed: false };
      isFixed &&= inner.isFixed;
      value = value.replace(PLACEHOLDER, () => replacement);
    }
    return { value, isFixed };
  }

  /** Whether one of some profile expressions holds. */
  accepts(expressions: readonly string[]): Setting<boolean> {
    const { value: names, isFixed } = this.active;
    return { value: expressions.some((expression) => holds(expression, names)), isFixed };
  }

  /** Does work as if other profiles were active. */
  under(profiles: readonly string[] | undefined, work: () => void): void {
    const { active } = this;
    if (profiles && active.isFixed)
      this.active = { value: new Set(profiles.length > 0 ? profiles : ['default']), isFixed: true };
    this.answers.clear();
    work();
    this.active = active;
    this.answers.clear();
  }

  get profiles(): readonly string[] {
    return [...this.active.value];
  }

  private readProperty(name: string, depth: number): Setting<string | undefined> {
    const key = relaxed(name);
    const setters = this.documents.filter(({ values }) => values.has(key));
    const written = setters
      .findLast(({ profiles }) => profiles.length === 0 || this.accepts(profiles).value)
      ?.values.get(key);
    if (written === undefined || depth > SUBSTITUTION_LIMIT) return { value: undefined, isFixed: false };
    const { value, isFixed } = this.resolve(written, depth + 1);
    const differsByProfile =
      !this.active.isFixed &&
      setters.some(({ values, profiles }) => profiles.length > 0 || values.get(key) !== written);
    return { value, isFixed: isFixed && !this.isOpen && !differsByProfile };
  }

  private readProfiles(inherited: Setting<ReadonlySet<string>> | undefined): Setting<ReadonlySet<string>> {
    const {
      launch,
      workspace: { configuration },
    } = this;
    const listed = (name: string): string[] =>
      this.documents
        .findLast(({ values, profiles }) => profiles.length === 0 && values.has(relaxed(name)))
        ?.values.get(relaxed(name))
        ?.split(',')
        .map((profile) => profile.trim())
        .filter(Boolean) ?? [];
    const written = configuration.profiles ?? listed('spring.profiles.active');
    const isComputed = written.some((name) => /[$@]/.test(name));
    const chosen = [
      ...written.flatMap((name) => /^\$\{[^:}]*:(.+)\}$/.exec(name)?.[1] ?? (/[$@]/.test(name) ? [] : name)),
      ...(launch.profiles ?? []),
    ];
    const names = new Set(
      [...chosen, ...listed('spring.profiles.include'), ...(inherited?.value ?? [])].filter(
        (name) => name !== 'default' || chosen.includes(name),
      ),
    );
    for (const name of names) for (const member of listed(`spring.profiles.group.${name}`)) names.add(member);
    const fallback = listed('spring.profiles.default');
    const isChosen =
      chosen.length > 0 || launch.profiles !== undefined || Boolean(inherited?.isFixed) || this.isLeftAlone();
    return {
      value: names.size > 0 ? names : new Set(fallback.length > 0 ? fallback : ['default']),
      isFixed:
        configuration.profiles !== undefined ||
        (isChosen && !isComputed && (!launch.hasUnreadSettings || launch.role === 'test')),
    };
  }

  private isNamedInCode(search: string | RegExp): boolean {
    return this.program
      .filesMentioning(search)
      .some(({ sourceSet }) => !sourceSet.test && this.launch.sourceSet.visible.has(sourceSet));
  }

  /** It is a plain program, and nothing in the workspace hints that it is given profiles from outside. */
  private isLeftAlone(): boolean {
    const { launch, program } = this;
    return (
      Boolean(launch.isStandalone) &&
      !launch.isBoot &&
      program.filesMentioning(NAMES_PROFILES).length === 0 &&
      !settingsNameProfiles(program)
    );
  }

  private readBootFile(file: string): void {
    const found = /(?:^|\/)(?:application|bootstrap)(?:-([^/]+))?\.(?:properties|ya?ml)$/.exec(file);
    for (const values of found ? this.valuesIn(file) : []) {
      const condition =
        values.get(relaxed('spring.config.activate.on-profile')) ?? values.get('spring.profiles') ?? found?.[1];
      this.documents.push({ values, profiles: condition?.split(',') ?? [] });
    }
  }

  private valuesIn(file: string): readonly ReadonlyMap<string, string>[] {
    const text = this.workspace.text(file) ?? '';
    const known = cached(parsedFiles, this.workspace, () => new Map<string, ParsedFile>());
    if (known.get(file)?.text !== text) known.set(file, { text, documents: parse(file, text) });
    return known.get(file)?.documents ?? [];
  }
}

const settingsNameProfiles = remembered(({ workspace }: JavaProgram): boolean =>
  ['.xml', '.properties', '.yml', '.yaml', '.gradle', '.kts'].some((suffix) =>
    workspace.files(suffix).some((file) => NAMES_PROFILES.test(workspace.text(file) ?? '')),
  ),
);

interface ParsedFile {
  readonly text: string;
  readonly documents: readonly ReadonlyMap<string, string>[];
}

const parsedFiles = new WeakMap<Workspace, Map<string, ParsedFile>>();

function parse(file: string, text: string): Map<string, string>[] {
  if (/\.ya?ml$/.test(file)) return parseYaml(file, text).documents.map((node) => new Map(flatten(node, '')));
  return text
    .split(/^[#!]---\s*$/m)
    .map((part) => new Map(parseProperties(file, part).map(({ key, value }) => [relaxed(key), value.trim()])));
}

function flatten(node: YamlNode, path: string): [string, string][] {
  if (node.kind === 'map')
    return node.entries.flatMap(({ key, value }) => flatten(value, path ? `${path}.${key.value}` : key.value));
  const items = node.kind === 'list' ? node.items : [node];
  return [[relaxed(path), items.flatMap((item) => (item.kind === 'scalar' ? [item.value] : [])).join(',')]];
}

/** Boot takes `a.b-c`, `a.bC` and `a.b_c` for one name. */
function relaxed(name: string): string {
  return name.toLowerCase().replace(/[-_]/g, '');
}

/** Works out `a & !(b | c)` from the innermost parentheses outward. */
function holds(expression: string, active: ReadonlySet<string>): boolean {
  const flat = (text: string): string =>
    text
      .split('|')
      .some((part) => part.split('&').every((term) => term.endsWith('1') === (term.split('!').length % 2 === 1)))
      ? '1'
      : '0';
  let text = `(${expression.replace(/[^\s!&|()]+/g, (name) => (active.has(name) ? '1' : '0')).replace(/\s/g, '')})`;
  for (let before = ''; text !== before;)
    [before, text] = [text, text.replace(/\(([^()]*)\)/g, (_, inner: string) => flat(inner))];
  return text === '1';
}
