import { isClass } from '../../../languages/ecmascript/runtime/class';
import { groupBy, mapDefined } from '../../../model/collections';
import type { Need } from '../model';
import type { Application } from '../rules/application';
import type { Snippet } from '../tokens';
import { joined } from './snippets';
import { spelling } from './spelling';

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
