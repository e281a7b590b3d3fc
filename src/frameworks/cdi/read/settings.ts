import type { JavaProgram } from '../../../languages/jvm/program';
import type { SyntaxProblem } from '../../../languages/markup/problems';
import { cached, groupBy } from '../../../model/collections';
import type { SourceSet } from '../../../workspace/types';
import { readConfigFile } from '../../shared/jvm/properties/config-files';
import type { Property, PropertySource } from '../../shared/jvm/properties/property-source';

const MAX_NESTING = 8;

/** The configuration files on a class path, as the active profiles see them. */
export class Settings {
  readonly problems: SyntaxProblem[] = [];
  private readonly byName = new Map<string, Property>();

  /** `profiles` has the strongest last. */
  constructor(
    program: JavaProgram,
    sourceSet: SourceSet,
    readonly profiles: readonly string[],
  ) {
    const { workspace } = program;
    const strongestFirst = profiles.toReversed();
    const stems = [...strongestFirst.map((profile) => `application-${profile}`), 'application'];
    const names = [
      ...stems.flatMap((stem) => ['yaml', 'yml', 'properties'].map((ending) => `/${stem}.${ending}`)),
      '/META-INF/microprofile-config.properties',
    ];
    const files = groupBy(
      names.flatMap((name) => workspace.files(name)),
      (file) => workspace.sourceSetOf(file),
    );
    for (const file of [...sourceSet.visible].flatMap((visible) => files.get(visible) ?? [])) {
      const { documents, problem } = readConfigFile(
        program,
        file,
        file.endsWith('.properties') ? 'properties' : 'lenient-yaml',
      );
      if (problem) this.problems.push(problem);
      const properties = documents.toReversed().flatMap(propertiesOf);
      for (const profile of [...strongestFirst, undefined]) {
        for (const property of properties) {
          const [, only, name = ''] = /^(?:%([^.]+)\.)?(.*)$/s.exec(property.name) ?? [];
          if (profile === undefined ? only === undefined : only?.split(',').includes(profile))
            cached(this.byName, name, () => ({ ...property, name }));
        }
      }
    }
  }

  get all(): Property[] {
    return [...this.byName.values()];
  }

  get names(): string[] {
    return [...this.byName.keys()];
  }

  get(name: string): Property | undefined {
    return this.byName.get(name);
  }

  /** With each `${name:default}` filled in. Undefined if it is not set, or only the environment can tell. */
  value(name: string, depth = 0): string | undefined {
    const filled = this.get(name)?.value.replace(
      /\$\{([^:{}]+)(?::([^{}]*))?\}/g,
      (whole, inner: string, fallback?: string) =>
        (depth < MAX_NESTING ? this.value(inner, depth + 1) : undefined) ?? fallback ?? whole,
    );
    return filled?.includes('${') ? undefined : filled;
  }

  list(name: string): string[] {
    return (this.value(name) ?? '').split(/\s*,\s*/).filter(Boolean);
  }
}

/** SmallRye Config joins the items of a list with commas, and takes YAML's key `~` for the name around it. */
function propertiesOf({ properties }: PropertySource): Property[] {
  const byName = groupBy([...properties.values()].flat(), ({ name }) => name.replace(/\[\d+\]$|\.~$/, ''));
  return Array.from(byName, ([name, items]) => ({
    name,
    value: items.map(({ value }) => value.trim()).join(),
    span: items[0]?.span,
  }));
}
