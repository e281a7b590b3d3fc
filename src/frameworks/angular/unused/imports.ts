import type { Value } from '../../../evaluator/values';
import { isClass, type TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import { append } from '../../../model/collections';
import { contains } from '../../../model/span';
import type { Gap } from '../../../model/wiring';
import type { Entry } from '../../shared/ecmascript/unused/entries';
import { isPublished, PUBLISHED } from '../../shared/ecmascript/unused/published-files';
import type { AngularApi } from '../read/api';
import { keyOf } from '../read/keys';
import { type Leaf, listedIn, metadataOf } from '../read/metadata';
import { type Offer, Offers } from './offers';

/** Judges the `imports` and `exports` of standalone components and NgModules by the templates that they serve. */
export class TemplateLists {
  private readonly offers: Offers;
  /** For each NgModule, the components and modules that get its exports. */
  private readonly importers = new Map<Value, TypeScriptClass[]>();

  /** `owners` are all the components and NgModules of the workspace, and `starts` the files that start an application. */
  constructor(
    private readonly api: AngularApi,
    private readonly owners: readonly TypeScriptClass[],
    private readonly starts: readonly string[],
  ) {
    this.offers = new Offers(api);
    for (const owner of owners) {
      const members = this.listed(owner, 'imports').flatMap(({ value }) => [...this.offers.of(value).members]);
      for (const member of new Set(members)) append(this.importers, member, owner);
    }
  }

  importsOf(owner: TypeScriptClass): Entry[] {
    return this.listed(owner, 'imports').flatMap((leaf): Entry[] => {
      const { value, span } = leaf;
      if (value.kind === 'constant' || value.kind === 'unknown') return [];
      const offer = this.offers.of(value);
      const isModule = offer.members.size > 1 || offer.selectors.length + offer.pipes.length === 0;
      const bringsMore = (): boolean => this.offers.bringsMore(value, span);
      if (this.takes(owner, offer) || (isModule && bringsMore())) return [{ span, isNeeded: true }];
      const name = this.nameOf(leaf);
      const doubt =
        this.doubtAbout(owner, leaf, offer, [owner]) ??
        (bringsMore() ? { reason: 'it imports a module whose providers others may rely on' } : undefined) ??
        this.declaredOnlyThrough(owner, leaf);
      const templates = metadataOf(owner, ['Component'])
        ? `The template of ${owner.name} uses`
        : `The templates of ${owner.name} use`;
      const message = `${templates} nothing of ${name}.`;
      return [{ code: 'unused-import', span, name, message, doubt, subjects: [] }];
    });
  }

  exportsOf(module: TypeScriptClass): Entry[] {
    const importers = this.importers.get(module) ?? [];
    return this.listed(module, 'exports').flatMap((leaf): Entry[] => {
      const { value, span } = leaf;
      if (value.kind === 'constant' || value.kind === 'unknown') return [];
      const offer = this.offers.of(value);
      const isNeeded = importers.some((importer) => this.takes(importer, offer));
      // Angular installs an exported module as it does an imported one.
      if (isNeeded || this.offers.bringsMore(value, span)) return [{ span, isNeeded: true }];
      const name = this.nameOf(leaf);
      const passingOn = this.owners.filter((owner) => this.offers.of(owner).members.has(module));
      const doubt = passingOn.some((owner) => isPublished(this.api.program, owner.span.file, this.starts))
        ? PUBLISHED
        : (this.doubtAbout(module, leaf, offer, importers) ?? this.declaredOnlyThrough(module, leaf));
      const subjects = passingOn.map(({ id, name: own, span: { file } }) => ({
        id,
        names: [own],
        file,
        isKeptByTests: true,
      }));
      const message = `No template gets ${name} from ${module.name}.`;
      return [{ code: 'unused-export', span, name, message, doubt, subjects }];
    });
  }

  /** Whether a template of the owner uses the offer, or the owner exports a directive that it has only from there. */
  private takes(owner: TypeScriptClass, offer: Offer): boolean {
    return (
      this.componentsOf(owner).some((component) => this.offers.isUsedBy(offer, component)) ||
      this.listed(owner, 'exports').some(({ value }) => offer.members.has(this.offers.meaningOf(value)))
    );
  }

  private doubtAbout(
    owner: TypeScriptClass,
    { span, when }: Leaf,
    offer: Offer,
    users: readonly TypeScriptClass[],
  ): Gap | undefined {
    if (!offer.isComplete) return { reason: 'the directives and pipes that it offers could not all be read' };
    if (when.length > 0) return { reason: 'it is listed under a condition' };
    if (!contains(owner.declaration, span)) return { reason: 'it is in a list that other code may share' };
    const unread = users
      .flatMap((user) => [...this.listed(user, 'declarations'), ...this.listed(user, 'exports')])
      .find(({ value }) => value.kind === 'unknown');
    if (unread) return { reason: 'a list of one of the modules could not be read in full', span: unread.span };
    return users
      .flatMap((user) => this.componentsOf(user))
      .map((component) => this.offers.unreadTemplateOf(component))
      .find(Boolean);
  }

  /** The compiler needs the module of each component that is routed to or opened, and may reach it only by this entry. */
  private declaredOnlyThrough(owner: TypeScriptClass, { value }: Leaf): Gap | undefined {
    if (!isClass(value) || !metadataOf(value, ['NgModule'])) return undefined;
    const declares = this.listed(value, 'declarations').length + this.listed(value, 'imports').length > 0;
    const keepers = (this.importers.get(value) ?? []).filter(
      (other) => other !== owner && this.takes(other, this.offers.of(value)),
    );
    return declares && keepers.length === 0
      ? { reason: 'the compiler may reach the components of that module only by this entry' }
      : undefined;
  }

  private componentsOf(owner: TypeScriptClass): TypeScriptClass[] {
    const declared = this.listed(owner, 'declarations').map(({ value }) => value);
    return [owner, ...declared.filter(isClass)].filter((type) => metadataOf(type, ['Component']));
  }

  private listed(owner: TypeScriptClass, list: string): Leaf[] {
    return listedIn(this.api.runtime, owner, list);
  }

  private nameOf({ value, span }: Leaf): string {
    return keyOf(this.api.runtime, value, span).label;
  }
}
