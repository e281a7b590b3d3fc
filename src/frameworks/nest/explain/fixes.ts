import type { Value } from '../../../evaluator/values';
import type { TypeScriptEditing } from '../../../languages/ecmascript/editing';
import type { TypeScriptProgram } from '../../../languages/ecmascript/program';
import type { TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import type { DeclaredType } from '../../../languages/ecmascript/runtime/declared-type';
import { groupBy, mapDefined, reachable, uniqueBy } from '../../../model/collections';
import type { Fix, TextEdit } from '../../../model/finding';
import { contains, type Span } from '../../../model/span';
import { CONFIG } from '../libraries';
import type { Definition, Need } from '../model';
import { moduleNamed } from '../read/catalogue';
import type { Application } from '../rules/application';
import { isOfLibrary, type ModuleNode, type NestBinding } from '../rules/modules';
import type { Snippet, Token } from '../tokens';
import { labelOf, nameOfImport, outermost } from './imports';
import { Providing } from './providing';
import type { Remedy } from './remedies';
import { common, decorator, nameOf, rawName, snippetOf, textOf, verbatim } from './snippets';
import { CHOICE_LIMIT, type Edits, fixOf, SnippetWriter } from './writing';

/** `Module.method({ … })` with nothing but literals, which means the same in any file. */
const LITERAL_CALL =
  /^\w+\.\w+\((?:[\s{}[\],]|\w+\s*:|-?[\d.]+(?![\d.])|'[^'\n]*'|"[^"\n]*"|true|false|null){0,400}\)$/;

/** The object or decorator whose `imports` would get an entry, and what to call it. */
export interface Importer {
  readonly holder?: Span;
  readonly name: string;
  /** Absent for options. */
  readonly node?: ModuleNode;
}

/** The quick fixes. Each method gives those that apply, best first. */
export class Fixes {
  private readonly program: TypeScriptProgram;
  private readonly editing: TypeScriptEditing;
  private readonly writer: SnippetWriter;
  private readonly providing: Providing;

  constructor(private readonly application: Application) {
    this.program = application.sources.program;
    this.editing = this.program.editing;
    this.writer = new SnippetWriter(this.program);
    this.providing = new Providing(application);
  }

  forMissing(need: Need, consumer: NestBinding, elsewhere: readonly NestBinding[]): Fix[] {
    const { key, lookup, span } = need;
    if (lookup && elsewhere.length > 0) {
      const argument = lookup.method === 'get' ? lookup.soleArgument : undefined;
      return fixOf(
        'Search every module with { strict: false }',
        argument && this.editing.wrap(argument, '', ', { strict: false }'),
      );
    }
    const { host } = consumer;
    const importer = this.importerFor(need, consumer) ?? { name: host.name };
    const remedy = this.configurationRemedy(need);
    const own = this.ownToken(need, consumer);
    const mayBeAbsent = own.length === 0 && isOfClass(need) && this.editing.mayBeAbsent(span);
    return [
      ...own,
      ...this.providing.exportersWithout(key).flatMap((node) => this.providing.provide(key, node, need, consumer)),
      ...this.ownersOf(key, host, elsewhere).flatMap((owner) =>
        this.share(key, owner, this.sees(host, owner) ? undefined : importer),
      ),
      ...(remedy ? this.addImport(importer, remedy) : []),
      ...this.registerAlike(host, elsewhere),
      ...(isInOptions(need, host)
        ? []
        : [...this.providing.listConstants(need, host), ...this.providing.provide(key, host, need, consumer)]),
      ...(mayBeAbsent
        ? fixOf(`Mark ${need.name} as @Optional()`, this.writer.decorate(span, decorator('Optional')))
        : []),
    ];
  }

  /** Where an import would serve a need. Undefined for a library's own need, unless the import is global. */
  importerFor(need: Need, { host }: NestBinding, isGlobal = false): Importer | undefined {
    const { root } = this.application.tree;
    if (isGlobal && root.definition.metadata)
      return { holder: root.definition.metadata, name: labelOf(this.application, root), node: root };
    if (isInOptions(need, host)) return { holder: need.span, name: `the options of ${nameOfImport(outermost(host))}` };
    return isOfLibrary(host)
      ? undefined
      : { holder: host.definition.metadata, name: labelOf(this.application, host), node: host };
  }

  addImport({ holder, name }: Importer, entry: Snippet): Fix[] {
    return fixOf(`Add ${textOf(entry)} to the imports of ${name}`, this.writer.addTo(holder, 'imports', entry));
  }

  /** Adds to the list of a call that the module makes already, such as `forFeature([…])`, if there is one. */
  applyRemedy(importer: Importer, { entry, listed }: Remedy): Fix[] {
    const extended = mapDefined(importer.node?.imports ?? [], ({ node }) => node.definition.madeBy).flatMap(
      ({ name, call }) => {
        const [list, ...others] = call?.items ?? [];
        if (!listed || !list || others.length !== listed.otherArguments) return [];
        if (!textOf(entry).startsWith(name.slice(0, -1)) || !this.program.textOf(list.span).startsWith('[')) return [];
        return fixOf(
          `Add ${textOf(listed.element)} to ${name} in ${importer.name}`,
          this.writer.written(list.span.file, listed.element, (text) => this.editing.addElement(list.span, text)),
        );
      },
    );
    // The call that is there may be for another connection.
    return extended.length > 0 && listed?.otherArguments === 0
      ? extended
      : [...extended, ...this.addImport(importer, entry)];
  }

  /** All at once, since a test starts only when none is missing. */
  addMocks(mocks: readonly { readonly label: string; readonly provider: Snippet }[]): Fix[] {
    const [first] = mocks;
    const holder = this.application.tree.root.definition.metadata;
    if (!first || !holder) return [];
    const { names, edits } = this.editing.imports(
      holder.file,
      mocks.flatMap(({ provider }) => provider.imports),
    );
    const left = [...names];
    const entries = mocks.map(({ provider }) =>
      provider.write(left.splice(0, provider.imports.length), (text) => this.editing.quote(holder.file, text)),
    );
    const added = this.editing.addToArrayProperty(holder, 'providers', ...entries);
    const what = mocks.length > 1 ? `mocks of ${first.label} and ${mocks.length - 1} more` : `a mock of ${first.label}`;
    return fixOf(`Add ${what} to the testing module`, added && [...edits, ...added]);
  }

  replaceImport(old: Span, entry: Snippet): Fix[] {
    return fixOf(`Import it as ${textOf(entry)}`, this.writer.replace(old, entry));
  }

  addDecorator(target: Span, added: Snippet): Fix[] {
    return fixOf(`Add ${textOf(added)}`, this.writer.decorate(target, added));
  }

  addArgument(title: string, last: Span, text: string): Fix[] {
    return this.addOption(title, last, this.editing.quote(last.file, text));
  }

  addOption(title: string, previous: Span, code: string): Fix[] {
    return fixOf(title, this.editing.wrap(previous, '', `, ${code}`));
  }

  /** Replaces a provider that is listed a second time by an import of the module that has it. */
  takeFrom(home: ModuleNode, { key, host, span }: NestBinding): Fix[] {
    const { metadata } = host.definition;
    if (!span || !metadata || !contains(metadata, span)) return [];
    const isSeen = this.sees(host, home.definition);
    const [sharing] = this.share(key, home.definition, isSeen ? undefined : { holder: metadata, name: host.name });
    if (!sharing && !(isSeen && home.exports.has(key.id))) return [];
    const title = `Remove ${key.label} from the providers of ${host.name}, and take it from ${home.name}`;
    return fixOf(title, [...(sharing?.edits ?? []), this.removal(span)]);
  }

  /** `byName` provides the string that spells the type. */
  forErased(
    { span }: Need,
    { why, value, text }: Extract<DeclaredType, { kind: 'erased' }>,
    byName?: NestBinding,
  ): Fix[] {
    const meant = byName?.key.value ?? value;
    const token = meant && this.spell(meant, text);
    if (!token) return [];
    if (why === 'type-import' && !byName)
      return fixOf(`Import ${text} as a value`, this.editing.imports(span.file, token.imports).edits);
    const injecting = decorator('Inject', token);
    return fixOf(`Add ${textOf(injecting)}`, this.writer.decorate(span, injecting));
  }

  forExport(node: ModuleNode, token: Token, span: Span, source?: ModuleNode): Fix[] {
    const module =
      source && node.imports.some((edge) => edge.node === source)
        ? snippetOf(source.definition.token.value)
        : undefined;
    if (!module) return this.providing.provide(token, node);
    return fixOf(`Export ${textOf(module)} instead`, this.writer.replace(span, module));
  }

  forwardEntry(span: Span): Fix[] {
    const wrapping = (forwardRef: string): Edits => this.editing.wrap(span, `${forwardRef}(() => `, ')');
    return fixOf('Wrap it in forwardRef()', this.writer.written(span.file, nameOf(common('forwardRef')), wrapping));
  }

  /** All of a loop, so that it stays open whichever file is loaded first. */
  forwardNeeds(needs: readonly Need[]): Fix[] {
    const changeable = needs.filter((need) => isOfClass(need) && need.written && contains(need.span, need.written));
    const edits = [
      ...groupBy(
        uniqueBy(changeable, ({ span }) => span),
        ({ span }) => span.file,
      ),
    ].flatMap(([file, own]) => {
      const wanted = ['forwardRef', ...(own.some(({ type }) => type) ? ['Inject'] : [])];
      const {
        names: [forwardRef = '', inject = ''],
        edits: imports,
      } = this.editing.imports(file, wanted.map(common));
      return [...imports, ...own.flatMap((need) => this.forward(need, forwardRef, inject))];
    });
    return fixOf('Inject through forwardRef()', edits);
  }

  markInjectable({ name, span }: TypeScriptClass): Fix[] {
    return fixOf(`Add @Injectable() to ${name}`, this.writer.decorate(span, decorator('Injectable')));
  }

  /** Of an item in a list, with one of the commas beside it. */
  private removal(entry: Span): TextEdit {
    const range = this.program.rangeOf(entry);
    const text = this.program.workspace.text(entry.file) ?? '';
    const after = /^\s*,\s*/.exec(text.slice(range.end))?.[0].length ?? 0;
    const head = text.slice(0, range.start).trimEnd();
    const start = after === 0 && head.endsWith(',') ? head.length - 1 : range.start;
    return { span: { ...range, start, end: range.end + after }, text: '' };
  }

  private forward({ type, written, span }: Need, forwardRef: string, inject: string): TextEdit[] {
    if (!type) return written ? this.editing.wrap(written, `${forwardRef}(() => `, ')') : [];
    const token = `${forwardRef}(() => ${rawName(type)})`;
    const bare = this.program.writtenTextOf(span).indexOf('@Inject()');
    if (bare < 0) return this.editing.addDecorator(span, `@${inject}(${token})`) ?? [];
    const start = this.program.rangeOf(span).start + bare + '@Inject('.length;
    return [{ span: { file: span.file, start, end: start, inText: true }, text: token }];
  }

  /** A parameter that has inherited a token by its position gets its own type as token. */
  private ownToken({ via, name, span }: Need, { recipe }: NestBinding): Fix[] {
    const parameter =
      via === 'constructor'
        ? recipe.type?.parameters()?.find((own) => own.name === name && own.span !== span)
        : undefined;
    const type = parameter?.type();
    if (!parameter || type?.kind !== 'class') return [];
    const injecting = decorator('Inject', verbatim(rawName(type)));
    return fixOf(`Add ${textOf(injecting)} to ${name}`, this.writer.decorate(parameter.span, injecting));
  }

  /** The other modules that provide a token, those of this container first. */
  private ownersOf(key: Token, host: ModuleNode, elsewhere: readonly NestBinding[]): Definition[] {
    const { catalogue, runtime, definitions } = this.application.sources;
    const offered = mapDefined(catalogue.offersOf(key), ({ module }) => {
      const type = moduleNamed(runtime, module);
      return type && definitions.of(type, type.span);
    });
    return uniqueBy([...elsewhere.map((binding) => binding.host.definition), ...offered], ({ token }) => token.id)
      .filter(({ token }) => token.id !== host.definition.token.id)
      .slice(0, CHOICE_LIMIT);
  }

  private sees(host: ModuleNode, owner: Definition): boolean {
    const {
      tree,
      answers: { visibility },
    } = this.application;
    return tree.nodes.some((node) => node.definition === owner && visibility.sees(host, node));
  }

  /** Exports a token from the module that has it, and imports that module where it is not yet seen. */
  private share(key: Token, { type, metadata, exports, isDynamic }: Definition, importer?: Importer): Fix[] {
    if (!type) return [];
    const exported = this.spell(key.value);
    const isExported = exports.some(({ token }) => token.id === key.id);
    const exporting = isExported ? [] : exported && this.writer.addTo(metadata, 'exports', exported);
    if (!importer) return fixOf(`Export ${key.label} from ${type.name}`, exporting);

    const [from, to] = [importer.holder?.file ?? '', type.span.file];
    // An import that closes a cycle of files would leave one of the modules undefined.
    if (isDynamic || (from !== to && reachable([to], (file) => this.program.importsOf(file)).has(from))) return [];
    const importing = this.writer.addTo(importer.holder, 'imports', nameOf({ name: type.name, file: to }));
    const action = isExported ? 'Add' : `Export ${key.label} from ${type.name}, and add`;
    return fixOf(
      `${action} ${type.name} to the imports of ${importer.name}`,
      exporting && importing && [...exporting, ...importing],
    );
  }

  /** A bare import of a module that is registered with options elsewhere: the same call is made here. */
  private registerAlike(host: ModuleNode, elsewhere: readonly NestBinding[]): Fix[] {
    const twin = elsewhere.find((binding) => binding.host.definition.token.id === host.definition.token.id)?.host;
    const call = twin && !host.definition.isDynamic ? this.program.writtenTextOf(twin.importedAt) : '';
    return LITERAL_CALL.test(call)
      ? fixOf(`Import it as ${call.replace(/\s+/g, ' ')}`, [
          { span: this.program.rangeOf(host.importedAt), text: call },
        ])
      : [];
  }

  /** `ConfigModule.forFeature(mail)` for `@Inject(mail.KEY)`. */
  private configurationRemedy({ written, key }: Need): Snippet | undefined {
    const { program } = this;
    if (!written || !key.label.startsWith("'CONFIGURATION(")) return undefined;
    const name = /^(\w+)\.KEY$/.exec(program.textOf(written))?.[1] ?? '';
    const { runtime } = this.application.sources;
    const file = [written.file, ...program.importsOf(written.file)].find(
      (own) => program.index.has(own, { name }) && runtime.exportOf(own, name) === runtime.valueOf(written.file, name),
    );
    const imports =
      file === undefined
        ? undefined
        : [
            { name: 'ConfigModule', package: CONFIG },
            { name, file },
          ];
    return imports && { imports, write: ([module, own]) => `${module}.forFeature(${own})` };
  }

  /** A symbol can be spelled only if its file exports it under the likely name, or under its description. */
  private spell(value: Value, likely?: string): Snippet | undefined {
    if (value.kind !== 'token') return snippetOf(value);
    const [name, file] = [likely ?? value.name, value.span?.file];
    return file !== undefined && this.application.sources.runtime.exportOf(file, name) === value
      ? nameOf({ name, file })
      : undefined;
  }
}

/** The options of a `forRootAsync` take the imports for its factory. */
function isInOptions({ via, span }: Need, { definition, importedAt }: ModuleNode): boolean {
  return via === 'method' && definition.isDynamic && contains(importedAt, span);
}

export function isOfClass({ via }: Need): boolean {
  return via === 'constructor' || via === 'field';
}
