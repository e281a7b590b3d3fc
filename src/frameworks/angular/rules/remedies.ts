import { callWith, item, type LibraryValue } from '../../../evaluator/values';
import { memberOf } from '../../../languages/ecmascript/runtime/library';
import type { Span } from '../../../model/span';
import type { AngularRuntime } from '../model';
import { exportedValue, type LibraryItem } from '../read/libraries/catalogue';
import { ProviderList } from '../read/providers';

/** A function or module of a library that provides one of its keys. */
export interface Remedy {
  readonly specifier: string;
  /** The export. */
  readonly name: string;
  readonly form: 'function' | 'forRoot' | 'module';
}

const FORMS = ['function', 'forRoot', 'module'] as const;

/** Best first. They are looked for beside the key, and in the entry points that a package's others build on. */
export function remediesFor(runtime: AngularRuntime, key: LibraryItem, span: Span): Remedy[] {
  const { library, entry, source } = key;
  const called = (callee: LibraryValue): LibraryValue => ({
    kind: 'library',
    library,
    name: `${callee.name}()`,
    parent: callee,
    call: callWith([], span),
  });
  const provides = ({ specifier, name, form }: Remedy): boolean => {
    const exported = exportedValue(specifier, name, source.importer);
    const list = new ProviderList(runtime);
    if (form === 'function') list.addProviders(item(called(exported), span));
    else list.addImports(item(form === 'module' ? exported : called(memberOf(exported, form)), span));
    return list.providers.some((provider) => provider.key.id === key.id);
  };
  const candidatesIn = (specifier: string): Remedy[] =>
    source.code.exportsOf(specifier).flatMap((name): Remedy[] => {
      if (name.startsWith('provide')) return [{ specifier, name, form: 'function' }];
      return name.endsWith('Module') && !name.startsWith('ɵ')
        ? [
            { specifier, name, form: 'module' },
            { specifier, name, form: 'forRoot' },
          ]
        : [];
    });
  for (const specifier of new Set([entry, `${library}/core`, library])) {
    const found = candidatesIn(specifier).filter(provides);
    const needsCall = ({ name }: Remedy): boolean =>
      !found.some((other) => other.name === name && other.form === 'module');
    const remedies = found
      .filter((remedy) => remedy.form !== 'forRoot' || needsCall(remedy))
      .sort((a, b) => FORMS.indexOf(a.form) - FORMS.indexOf(b.form) || a.name.length - b.name.length);
    if (remedies.length > 0) return remedies;
  }
  return [];
}
