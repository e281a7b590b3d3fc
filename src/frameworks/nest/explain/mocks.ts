import { isClass } from '../../../languages/ecmascript/runtime/class';
import { groupBy, mapDefined } from '../../../model/collections';
import { TOKEN_HELPERS } from '../libraries';
import type { Need } from '../model';
import type { Application } from '../rules/application';
import { exportOf, isLibraryString, type Snippet } from '../tokens';
import { joined, nameOf, snippetOf } from './snippets';

/** The ways to write a mock that fit any token. `maker` is a function that is given the mocked class. */
const STYLES: readonly { readonly pattern: RegExp; write(maker: string, type?: Snippet): Snippet | undefined }[] = [
  {
    pattern: /\buseValue:\s*([\w.]+)<\w+>\(/,
    write: (maker, type) => type && joined(`useValue: ${maker}<`, type, '>()'),
  },
  {
    pattern: /\bprovide:\s*(?=(?:\w+),\s*useValue:\s*([\w.]*(?:[mM]ock|[sS]tub)\w*)\([A-Z]\w*\))/,
    write: (maker, type) => type && joined(`useValue: ${maker}(`, type, ')'),
  },
  { pattern: /\buseClass:\s*(jest\.fn)\(/, write: (maker) => joined(`useClass: ${maker}(() => ({}))`) },
  { pattern: /\buseFactory:\s*\(\)\s*=>\s*\(\{/, write: () => joined('useFactory: () => ({})') },
  { pattern: /\buseValue:\s*\{/, write: () => joined('useValue: {}') },
];

/** A provider of an empty mock, written as most of the testing module's other mocks are. */
export function mockProvider(application: Application, need: Need): Snippet | undefined {
  const token = spelling(application, need);
  if (!token) return undefined;
  const { program } = application.sources;
  const { providers, metadata } = application.tree.root.definition;
  const type = isClass(need.key.value) || need.type?.kind === 'library' ? token : undefined;
  const styles = mapDefined(providers, ({ span }) => {
    const text = span && span.file === metadata?.file ? program.writtenTextOf(span) : '';
    const style = STYLES.find(({ pattern }) => pattern.test(text));
    return style && { style, maker: style.pattern.exec(text)?.[1] ?? '' };
  });
  const [[usual] = []] = [...groupBy(styles, ({ style }) => style).values()].sort((a, b) => b.length - a.length);
  return joined('{ provide: ', token, ', ', usual?.style.write(usual.maker, type) ?? 'useValue: {}', ' }');
}

/** As the consumer names the token, where another file can do the same. */
function spelling(
  { sources: { program, runtime } }: Application,
  { key: { value }, written }: Need,
): Snippet | undefined {
  const exported = exportOf(value);
  if (exported) return snippetOf(exported);
  const madeBy = isLibraryString(value) ? value.madeBy : undefined;
  if (madeBy?.call) {
    const called = madeBy.name.replace('()', '');
    const name = called.startsWith('Inject') ? TOKEN_HELPERS.get(called) : called;
    const args = mapDefined(madeBy.call.args, snippetOf);
    const list = args.flatMap((argument, at) => (at > 0 ? [', ', argument] : [argument]));
    if (name && args.length === madeBy.call.args.length)
      return joined(nameOf({ name, package: madeBy.library }), '(', ...list, ')');
  }
  const name = written && !isClass(value) ? program.index.nameAt(written) : undefined;
  const constant = written && name ? program.editing.importOf(written.file, name) : undefined;
  const isImportable = constant && ('package' in constant || runtime.exportOf(constant.file, constant.name));
  return isImportable ? nameOf(constant) : snippetOf(value);
}
