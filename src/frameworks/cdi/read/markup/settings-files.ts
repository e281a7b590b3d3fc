import { query } from '../../../../db/query';
import type { JavaProgram } from '../../../../languages/jvm/program';
import type { SyntaxProblem } from '../../../../languages/markup/problems';
import { parseProperties, problemInProperties } from '../../../../languages/markup/properties';
import { type YamlNode, parseYaml } from '../../../../languages/markup/yaml';
import { cached } from '../../../../model/collections';
import type { Span } from '../../../../model/span';
import type { SourceSet } from '../../../../workspace/types';
import { workspaceOf } from '../../../../workspace/workspace';

export interface Setting {
  readonly name: string;
  readonly value: string;
  readonly span: Span;
}

interface SettingsFile {
  readonly settings: readonly Setting[];
  readonly problem?: SyntaxProblem;
}

const settingsFile = query('MicroProfile settings', (db, file: string): SettingsFile => {
  const text = workspaceOf(db).text(file) ?? '';
  if (!file.endsWith('.properties')) {
    const { documents, problem } = parseYaml(file, text);
    return { settings: documents.flatMap((node) => settingsIn(node, '', node.span)), problem };
  }
  const entries = parseProperties(file, text);
  const settings = entries.map(({ key, value, keySpan }) => ({ name: key, value: value.trim(), span: keySpan }));
  return { settings, problem: problemInProperties(file, text, entries) };
});

/** SmallRye Config joins the items of a list with commas, and takes the key `~` for the name around it. */
function settingsIn(node: YamlNode, name: string, span: Span): Setting[] {
  if (node.kind === 'map')
    return node.entries.flatMap(({ key, value }) =>
      settingsIn(value, [name, key.value].filter((part) => part !== '' && part !== '~').join('.'), key.span),
    );
  const items = node.kind === 'list' ? node.items : [node];
  return [{ name, value: items.map((item) => (item.kind === 'scalar' ? item.value : '')).join(), span }];
}

/** The configuration files on a class path, as the active profiles see them. */
export class Settings {
  readonly problems: SyntaxProblem[] = [];
  private readonly byName = new Map<string, Setting>();

  /** `profiles` has the strongest last. */
  constructor(
    program: JavaProgram,
    sourceSet: SourceSet,
    readonly profiles: readonly string[],
  ) {
    const { workspace, db } = program;
    const strongestFirst = profiles.toReversed();
    const stems = [...strongestFirst.map((profile) => `application-${profile}`), 'application'];
    const names = [
      ...stems.flatMap((stem) => ['yaml', 'yml', 'properties'].map((ending) => `/${stem}.${ending}`)),
      '/META-INF/microprofile-config.properties',
    ];
    const files = [...sourceSet.visible].flatMap((visible) =>
      names.flatMap((name) => workspace.files(name)).filter((file) => workspace.sourceSetOf(file) === visible),
    );
    for (const file of files) {
      const { settings, problem } = db.get(settingsFile, file);
      if (problem) this.problems.push(problem);
      for (const profile of [...strongestFirst, undefined]) {
        for (const setting of settings.toReversed()) {
          const [, only, name = ''] = /^(?:%([^.]+)\.)?(.*)$/s.exec(setting.name) ?? [];
          if (profile === undefined ? only === undefined : only?.split(',').includes(profile))
            cached(this.byName, name.replace(/\[\d+\]$/, ''), () => setting);
        }
      }
    }
  }

  get names(): string[] {
    return [...this.byName.keys()];
  }

  get(name: string): Setting | undefined {
    return this.byName.get(name);
  }

  /** With each `${name:default}` filled in. Undefined if it is not set, or only the environment can tell. */
  value(name: string, depth = 0): string | undefined {
    const filled = this.get(name)?.value.replace(
      /\$\{([^:{}]+)(?::([^{}]*))?\}/g,
      (whole, inner: string, fallback?: string) => (depth < 8 ? this.value(inner, depth + 1) : undefined) ?? fallback ?? whole,
    );
    return filled?.includes('${') ? undefined : filled;
  }

  list(name: string): string[] {
    return (this.value(name) ?? '').split(/\s*,\s*/).filter(Boolean);
  }
}
