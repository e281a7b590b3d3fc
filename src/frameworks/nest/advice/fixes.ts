import type { Import, TypeScriptEditing } from '../../../languages/typescript/editing';
import { isClass, type TypeScriptClass } from '../../../languages/typescript/runtime/class';
import type { ErasedType } from '../../../languages/typescript/runtime/declared-type';
import { groupBy, reachable, uniqueBy } from '../../../model/collections';
import type { Fix, TextEdit } from '../../../model/finding';
import { contains, type Span } from '../../../model/span';
import type { Application } from '../container/application';
import type { ModuleNode, NestBinding } from '../container/modules';
import { remedyFor } from '../reading/packages';
import { COMMON } from '../reading/values';
import type { Token } from '../tokens';
import type { Definition, Entry, Need } from '../types';

const CHOICE_LIMIT = 3;

/** Code that is written once it is known how a file spells the names in it. */
interface Snippet {
  readonly imports: readonly Import[];
  write(names: readonly string[], quote: (text: string) => string): string;
}

type Edits = readonly TextEdit[] | undefined;

/** The quick fixes. Each method gives those that apply, best first. */
export class Fixes {
  private readonly editing: TypeScriptEditing;

  constructor(private readonly application: Application) {
    this.editing = application.reader.program.editing;
  }

  forMissing(need: Need, consumer: NestBinding, elsewhere: readonly NestBinding[]): Fix[] {
    const { key, lookup } = need;
    const { reader: { catalogue }, answers: { visibility }, tree } = this.application;
    if (lookup && elsewhere.length > 0) {
      const argument = lookup.method === 'get' ? lookup.soleArgument : undefined;
      return fixOf('Search every module with { strict: false }', argument && this.editing.wrap(argument, '', ', { strict: false }'));
    }
    const { host } = consumer;
    // The options of a forRootAsync take the imports for its factory.
    const isInOptions = need.via === 'method' && host.definition.isDynamic && contains(host.importedAt, need.span);
    const holder = isInOptions ? need.span : host.definition.metadata;
    const place = isInOptions ? `the options of ${host.name}` : host.name;
    const owners = uniqueBy([...elsewhere.map((binding) => binding.host.definition), ...catalogue.offersOf(key).map(({ module }) => module)],
      ({ token }) => token.id).filter(({ token }) => token.id !== host.definition.token.id);
    const remedy = remedyFor(key) ?? this.configurationRemedy(need);
    const sharing = owners.slice(0, CHOICE_LIMIT).flatMap((owner) => {
      const isSeen = tree.nodes.some((node) => node.definition === owner && visibility.sees(host, node));
      return this.share(key, owner, isSeen ? undefined : { holder, place });
    });
    return [
      ...this.ownToken(need, consumer),
      ...sharing,
      ...remedy ? fixOf(`Add ${titleOf(remedy)} to the imports of ${place}`, this.addTo(holder, 'imports', remedy)) : [],
      ...this.registerProperly(host, elsewhere),
      ...isInOptions ? [] : this.provide(key, host),
      ...need.via === 'constructor' || need.via === 'field'
        ? fixOf(`Mark ${need.name} as @Optional()`, this.decorate(need.span, { imports: [common('Optional')], write: ([name]) => `@${name}()` }))
        : [],
    ];
  }

  forErased(need: Need, type: ErasedType & { readonly span: Span; readonly text: string }, byName?: NestBinding): Fix[] {
    const token = byName ? snippetOf(byName.key) : type.value?.kind === 'token' || isClass(type.value) ? this.named(type.value, type.text) : undefined;
    if (!token) return [];
    if (type.why === 'type-import') return fixOf(`Import ${type.text} as a value`, this.editing.imports(need.span.file, token.imports).edits);
    const injecting: Snippet = { imports: [common('Inject'), ...token.imports], write: ([name, ...rest], quote) => `@${name}(${token.write(rest, quote)})` };
    return fixOf(`Add ${titleOf(injecting)}`, this.decorate(need.span, injecting));
  }

  forExport(node: ModuleNode, { token, span }: Entry & { readonly token: Token }, source?: NestBinding): Fix[] {
    const module = source?.module && node.imports.some((edge) => edge.node === source.host) ? snippetOf(source.host.definition.token) : undefined;
    if (!module) return this.provide(token, node);
    return fixOf(`Export ${source?.host.name} instead`, this.written(span.file, module, (text) => [{ span, text }]));
  }

  forwardEntry(span: Span): Fix[] {
    const { names: [forwardRef], edits } = this.editing.imports(span.file, [common('forwardRef')]);
    return fixOf('Wrap it in forwardRef()', [...edits, ...this.editing.wrap(span, `${forwardRef}(() => `, ')')]);
  }

  /** All of a loop, so that it stays open whichever file is loaded first. */
  forwardNeeds(needs: readonly Need[]): Fix[] {
    const edits = [...groupBy(uniqueBy(needs, ({ span }) => span), ({ span }) => span.file)].flatMap(([file, own]) => {
      const hasBareType = own.some(({ type }) => type);
      const { names: [forwardRef, inject], edits: imports } = this.editing.imports(file, [common('forwardRef'), ...hasBareType ? [common('Inject')] : []]);
      const changes = own.flatMap(({ type, written, span, via }) => {
        if (!written || written.file !== file || !contains(span, written) || (via !== 'constructor' && via !== 'field')) return [];
        if (!type) return this.editing.wrap(written, `${forwardRef}(() => `, ')');
        const token = `${forwardRef}(() => ${type.text.replace(/<.*/s, '')})`;
        const bare = /@Inject\(\)/.exec(this.application.reader.program.textOf(span));
        const inside = bare && span.start + bare.index + bare[0].length - 1;
        return inside ? [{ span: { file, start: inside, end: inside }, text: token }] : this.editing.addDecorator(span, `@${inject}(${token})`) ?? [];
      });
      return changes.length > 0 ? [...imports, ...changes] : [];
    });
    return fixOf('Inject through forwardRef()', edits);
  }

  markInjectable(type: TypeScriptClass): Fix[] {
    return fixOf(`Add @Injectable() to ${type.name}`, this.decorate(type.span, { imports: [common('Injectable')], write: ([name]) => `@${name}()` }));
  }

  /** A parameter that has inherited a token by its position gets its own type as token. */
  private ownToken({ via, name, span }: Need, { recipe }: NestBinding): Fix[] {
    const parameter = via === 'constructor' ? recipe.type?.parameters()?.find((own) => own.name === name && own.span !== span) : undefined;
    const type = parameter?.type();
    if (!parameter || type?.kind !== 'class') return [];
    const injecting: Snippet = { imports: [common('Inject')], write: ([inject]) => `@${inject}(${type.text.replace(/<.*/s, '')})` };
    return fixOf(`Add ${titleOf(injecting)} to ${name}`, this.decorate(parameter.span, injecting));
  }

  /** Exports a token from the module that has it, and imports that module where it is not yet seen. */
  private share(key: Token, owner: Definition, importer?: { readonly holder?: Span; readonly place: string }): Fix[] {
    const { program } = this.application.reader;
    const { type, token, metadata } = owner;
    const exported = snippetOf(key);
    const isExported = owner.exports.some((entry) => entry.token.id === key.id);
    if (!type || (isExported && !importer)) return [];
    const exporting = isExported ? [] : exported && this.addTo(metadata, 'exports', exported);
    if (!importer) return fixOf(`Export ${key.label} from ${token.label}`, exporting);
    const file = importer.holder?.file;
    // An import that closes a cycle of files would leave one of the modules undefined.
    const closesCycle = file !== undefined && file !== type.span.file && reachable([type.span.file], (own) => program.importsOf(own)).has(file);
    const module = snippetOf(token);
    const importing = module && !owner.isDynamic && !closesCycle ? this.addTo(importer.holder, 'imports', module) : undefined;
    const title = `${isExported ? 'Add' : `Export ${key.label} from ${token.label}, and add`} ${token.label} to the imports of ${importer.place}`;
    return fixOf(title, exporting && importing && [...exporting, ...importing]);
  }

  /** A bare import of a module that is registered with options elsewhere: the same call is made here. */
  private registerProperly(host: ModuleNode, elsewhere: readonly NestBinding[]): Fix[] {
    const twin = elsewhere.find((binding) => binding.host.definition.token.id === host.definition.token.id)?.host;
    if (!twin || host.definition.isDynamic) return [];
    const call = this.application.reader.program.textOf(twin.importedAt);
    // Only literal options mean the same in another file.
    const isLiteral = /^\w+\.\w+\(([\s{}[\],]|\w+\s*:|-?[\d.]+|'[^'\n]*'|"[^"\n]*"|true|false|null)*\)$/.test(call.slice(0, 400));
    return isLiteral ? fixOf(`Import it as ${call.replace(/\s+/g, ' ')}`, [{ span: host.importedAt, text: call }]) : [];
  }

  private provide(key: Token, { definition: { metadata }, name }: ModuleNode): Fix[] {
    const token = snippetOf(key) ?? (key.value.kind === 'token' ? this.named(key.value, key.value.name) : undefined);
    if (!token) return [];
    const itself = isClass(key.value) && !key.value.isAbstract ? fixOf(`Add ${key.label} to the providers of ${name}`, this.addTo(metadata, 'providers', token)) : [];
    return [...itself, ...this.implementationsOf(key).flatMap((type) => fixOf(`Provide ${key.label} with ${type.name} in ${name}`, this.addTo(metadata, 'providers', {
      imports: [{ name: type.name, file: type.span.file }, ...token.imports],
      write: ([own, ...rest], quote) => `{ provide: ${token.write(rest, quote)}, useClass: ${own} }`,
    })))];
  }

  private implementationsOf({ value }: Token): TypeScriptClass[] {
    if (!isClass(value)) return [];
    const { program, runtime } = this.application.reader;
    const isTest = this.application.launch?.isTest;
    return program.filesMentioning(new RegExp(`(extends|implements)[^{]*\\b${value.name.replaceAll('$', '\\$')}\\b`))
      .filter((file) => isTest || !program.workspace.sourceSetOf(file).test)
      .flatMap((file) => runtime.classesIn(file))
      .filter((type) => type !== value && !type.isAbstract && (type.lineage().includes(value) || type.interfaces().some((own) => own.value === value)))
      .slice(0, CHOICE_LIMIT);
  }

  /** `ConfigModule.forFeature(mail)` for `@Inject(mail.KEY)`. */
  private configurationRemedy({ written, key }: Need): Snippet | undefined {
    const { program } = this.application.reader;
    const [, name] = (written && key.label.startsWith('\'CONFIGURATION(') && /^(\w+)\.KEY$/.exec(program.textOf(written))) || [];
    const file = written && name && [written.file, ...program.importsOf(written.file)].find((own) => program.mentions(own, `export const ${name} `));
    if (!name || !file) return undefined;
    return { imports: [{ name: 'ConfigModule', package: '@nestjs/config' }, { name, file }], write: ([module, own]) => `${module}.forFeature(${own})` };
  }

  /** A class, or a symbol that its file exports under the likely name. */
  private named(value: Token['value'], likely: string): Snippet | undefined {
    if (isClass(value)) return { imports: [{ name: value.name, file: value.span.file }], write: ([name = '']) => name };
    const file = value.kind === 'token' ? value.span?.file : undefined;
    if (file === undefined || this.application.reader.runtime.exportOf(file, likely) !== value) return undefined;
    return { imports: [{ name: likely, file }], write: ([name = '']) => name };
  }

  private addTo(holder: Span | undefined, list: string, snippet: Snippet): Edits {
    return holder && this.written(holder.file, snippet, (text) => this.editing.addToArrayProperty(holder, list, text));
  }

  private decorate(target: Span, snippet: Snippet): Edits {
    return this.written(target.file, snippet, (text) => this.editing.addDecorator(target, text));
  }

  private written(file: string, snippet: Snippet, place: (text: string) => Edits): Edits {
    const { names, edits } = this.editing.imports(file, snippet.imports);
    const placed = place(snippet.write(names, (text) => this.editing.quote(file, text)));
    return placed && [...edits, ...placed];
  }
}

function common(name: string): Import {
  return { name, package: COMMON };
}

function snippetOf({ value }: Token): Snippet | undefined {
  if (value.kind === 'constant') return { imports: [], write: (_, quote) => quote(String(value.value)) };
  const wanted = isClass(value) ? { name: value.name, file: value.span.file }
    : value.kind === 'library' && /^\w+$/.test(value.name) ? { name: value.name, package: value.library } : undefined;
  return wanted && { imports: [wanted], write: ([name = '']) => name };
}

function titleOf(snippet: Snippet): string {
  return snippet.write(snippet.imports.map(({ name }) => name), (text) => `'${text}'`);
}

function fixOf(title: string, edits: Edits): Fix[] {
  return edits?.length ? [{ title, edits }] : [];
}
