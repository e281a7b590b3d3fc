import { append, cached, lazy } from '../../../model/collections';
import type { Span } from '../../../model/span';
import type { Gap } from '../../../model/wiring';
import { isPublished, PUBLISHED } from '../../shared/ecmascript/unused/published-files';
import { type Subject, subjectOf } from '../../shared/ecmascript/unused/traces';
import type { Need } from '../model';
import type { Application } from '../rules/application';
import { isOfLibrary, type ModuleNode, type NestBinding } from '../rules/modules';
import type { Token } from '../tokens';
import { type Effects, firstOf } from './effects';
import { EXPLORERS } from './libraries';

interface Use {
  readonly consumer: NestBinding;
  readonly need: Need;
}

/** Who needs what in one container, and what it leaves open. */
export class Usage {
  private readonly uses = new Map<NestBinding, Use[]>();
  /** The points that are missing or unknown. */
  private readonly unanswered: Use[] = [];
  private readonly explorers: NestBinding[] = [];
  private readonly published = new Map<string, boolean>();
  private readonly unread = lazy(() =>
    this.application.tree.nodes.flatMap(({ definition: { unreadEntries } }) => [
      ...unreadEntries.imports,
      ...unreadEntries.providers,
    ]),
  );
  private readonly openModules = lazy(() =>
    this.modules().filter(({ definition }) => definition.unreadEntries.providers.some(({ source }) => !source)),
  );

  constructor(
    readonly application: Application,
    readonly effects: Effects,
  ) {
    // Lookups make further bindings, which have needs of their own.
    const bindings = new Set(application.bindings);
    for (const consumer of bindings) {
      for (const { need, verdict, targets } of application.edgesOf(consumer)) {
        if (verdict.kind !== 'found') this.unanswered.push({ consumer, need });
        if (EXPLORERS.has(need.key.id) && consumer.recipe.type) this.explorers.push(consumer);
        for (const target of targets) {
          bindings.add(target);
          if (target !== consumer) append(this.uses, target, { consumer, need });
        }
      }
    }
  }

  usesOf(binding: NestBinding): readonly Use[] {
    return this.uses.get(binding) ?? [];
  }

  /** Whether any module's provider of the token is used. */
  isAskedFor(key: Token): boolean {
    return this.application.answers.visibility.anywhere(key).some((binding) => this.uses.has(binding));
  }

  /** The workspace's own modules. */
  modules(): ModuleNode[] {
    return this.application.tree.nodes.filter((node) => !isOfLibrary(node));
  }

  /** Why a provider that nothing injects may have to stay all the same. */
  purposeOf(binding: NestBinding): Gap | undefined {
    const { application, effects } = this;
    const madeForIt = application
      .dependenciesOf(binding)
      .flatMap(({ scope, recipe: { type } }) => (scope === 'transient' && type ? [type] : []));
    return (
      effects.ofRecipe(binding.recipe) ??
      firstOf(madeForIt, (type) => effects.ofClass(type)) ??
      firstOf(this.explorers, (explorer) => this.mayFind(explorer, binding))
    );
  }

  /** Why something that was not resolved may ask for a provider. `isAmong` tells whose injections count. */
  unseenUseOf({ key }: NestBinding, isAmong: (host: ModuleNode) => boolean = () => true): Gap | undefined {
    const { tree } = this.application;
    if (tree.isTooLarge) return { reason: 'the application has too many modules to be read in full' };
    const open = this.unanswered.filter(({ consumer }) => isAmong(consumer.host));
    const asking = open.find(({ need }) => tree.slotOf(need.key) === tree.slotOf(key));
    if (asking) return { reason: 'a point that could not be resolved asks for its key', span: asking.need.span };
    const list = this.isAskedFor(key) && this.openModules().find(isAmong);
    if (list) return { reason: 'a list of providers that could not be read may hold a consumer', span: list.span };
    const creating = open.find(({ need }) => need.lookup?.method === 'create');
    if (creating && this.isAskedFor(key))
      return { reason: 'a class that is chosen and made at run time may ask for it', span: creating.need.span };
    // Code must name a class to ask for it, and where it does is traced later.
    if (key.value.kind === 'class') return undefined;
    const computed = open.find(({ need }) => need.key.origin === 'unknown');
    if (computed) return { reason: 'a token that is worked out at run time may be this one', span: computed.need.span };
    const library = key.origin === 'workspace' ? undefined : this.unread().find(({ source }) => source);
    return library && { reason: 'a library that was not read may ask for its token', span: library.span };
  }

  publicationOf({ file }: Span): Gap | undefined {
    const { sources, span } = this.application;
    return cached(this.published, file, () => isPublished(sources.program, file, [span.file])) ? PUBLISHED : undefined;
  }

  subjectOf({ key, span }: NestBinding): Subject {
    const { sources, span: start } = this.application;
    const isOpen = this.unread().some(({ source }) => !source);
    return { ...subjectOf(sources.program, key, span), openContainer: isOpen ? start : undefined };
  }

  /** Code that goes over all providers picks them by their decorators, if it reads metadata; otherwise by anything. */
  private mayFind({ recipe: { type: explorer } }: NestBinding, { recipe: { type } }: NestBinding): Gap | undefined {
    if (!explorer) return undefined;
    const { index } = this.application.sources.program;
    const { declaration, span } = explorer;
    const goesByMetadata =
      index.has(declaration, { part: ['getMetadata', 'metadataKey', 'eflector'] }) &&
      !(type?.syntax.base && index.has(declaration, { name: 'instanceof' }));
    return goesByMetadata ? undefined : { reason: 'code that goes over all providers may pick it', span };
  }
}
