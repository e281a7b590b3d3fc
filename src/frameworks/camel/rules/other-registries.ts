import type { Annotated } from '../../../languages/jvm/members';
import type { JavaProgram } from '../../../languages/jvm/program';
import { classOf } from '../../../languages/jvm/types';
import { lazy } from '../../../model/collections';
import { codeAt } from '../../shared/jvm/declaration-refs';
import { decapitalize } from '../../shared/jvm/jsr330';
import { scopedSearch } from '../../shared/jvm/scoped-searches';
import { type Application, type Bean, moduleOf, namedBean, registriesOf } from '../model';
import { beansInFiles } from '../read/bean-files';
import { entryPointsBinding } from '../read/entry-points';
import { Explorer } from '../read/explorer';
import { BeanIndex } from './bean-index';

const NAMING =
  'Named Identifier BindToRegistry Component Service Repository Bean ApplicationScoped Singleton Produces'.split(' ');

const namingFiles = scopedSearch('files that name beans', ({ index }, isInScope) =>
  index.filesWhere({ annotation: NAMING }, isInScope).map(({ path }) => path),
);

/** The beans that are declared outside an application's own registry, and that may be in it all the same. Read on first use. */
export class OtherRegistries {
  private readonly declared = lazy(
    () =>
      new BeanIndex(
        [...this.annotated(), ...beansInFiles(this.java, this.application.sourceSet)].map((bean) => ({
          ...bean,
          assumed: true,
          implicit: true,
        })),
      ),
  );
  private readonly explorations = lazy(() =>
    entryPointsBinding(this.java, this.application.sourceSet.visible)
      .flatMap((ref) => codeAt(this.java, ref) ?? [])
      .map((code) => new Explorer(this.java).explore(code)),
  );
  /** Those that code binds in a registry that no context was seen to take. A static method that nobody calls binds nothing. */
  private readonly unattached = lazy(
    () =>
      new BeanIndex(
        this.explorations()
          .filter(({ code }) => code !== this.application.code && (code.kind !== 'method' || !code.isStatic))
          .flatMap(({ applications, bound }) => {
            const taken = new Set(applications.flatMap(registriesOf));
            return bound.filter(({ bean, registry }) => !taken.has(registry) && this.isVisible(bean));
          })
          .map(({ bean }) => ({ ...bean, assumed: true, implicit: true, time: undefined })),
      ),
  );

  constructor(
    private readonly java: JavaProgram,
    private readonly application: Application,
  ) {}

  /** Annotations and Spring or Blueprint files count only for a registry that is partly read. */
  beansFor(isOpen: boolean): BeanIndex[] {
    return isOpen ? [this.unattached(), this.declared()] : [this.unattached()];
  }

  /** All that has a name, for near matches. */
  everything(): Bean[] {
    const bound = this.explorations().flatMap((one) => one.bound.map(({ bean }) => bean));
    return [...bound.filter((bean) => this.isVisible(bean)), ...this.declared().all];
  }

  private isVisible({ span }: Bean): boolean {
    return span !== undefined && this.application.sourceSet.visible.has(this.java.workspace.sourceSetOf(span.file));
  }

  private annotated(): Bean[] {
    const nameOf = (marked: Annotated, fallback: string): string[] => {
      const annotations = marked.annotations.filter(({ name }) => NAMING.includes(name));
      const written = annotations
        .flatMap((annotation) => ['value', 'name'].flatMap((element) => annotation.strings(element)))
        .find(Boolean);
      return annotations.length === 0
        ? []
        : [written ?? (annotations[0]?.name === 'BindToRegistry' ? fallback : decapitalize(fallback))];
    };
    const files = namingFiles(this.java, this.application.sourceSet.visible).map((path) => this.java.fileAt(path));
    return this.java.classesIn(files).flatMap((owner) => [
      ...nameOf(owner, owner.name).map((name) => namedBean(name, owner.nameSpan, owner, { kind: 'class' })),
      ...owner.methods.flatMap((method) => {
        const more = { kind: 'method', name: method.name, definition: undefined, module: moduleOf(owner) } as const;
        return nameOf(method, method.name).map((name) =>
          namedBean(name, method.nameSpan, classOf(method.returnType), more),
        );
      }),
    ]);
  }
}
