import type { Annotated } from '../../../languages/jvm/members';
import type { JavaProgram } from '../../../languages/jvm/program';
import { classOf } from '../../../languages/jvm/types';
import { attributeOf, descendantsOf, parseXml } from '../../../languages/markup/xml';
import { lazy } from '../../../model/collections';
import type { SourceSet } from '../../../workspace/types';
import { decapitalize } from '../../shared/jvm/jsr330';
import { type Application, type Bean, moduleOf, moduleOfFile, namedBean, registriesOf } from '../model';
import type { Exploration } from '../read/explorer';

const NAMING = 'Named|Identifier|BindToRegistry|Component|Service|Repository|Bean|ApplicationScoped|Singleton|Produces';
const NAMING_FILE = new RegExp(`@(?:\\w+\\.)*(?:${NAMING})\\b`);
const NAMING_ANNOTATION = new RegExp(`^(?:${NAMING})$`);
const BEAN_FILE = /springframework\.org\/schema\/beans|osgi\.org\/xmlns\/blueprint/;

/** The beans that are declared outside an application's own registry, and that may be in it all the same. */
export class OtherRegistries {
  private readonly declared = lazy(() =>
    [...this.annotated(), ...this.inXml()].map((bean) => ({ ...bean, assumed: true, implicit: true })),
  );
  /** Those that code binds in a registry that no context was seen to take. A static method that nobody calls binds nothing. */
  private readonly unattached = lazy(() => {
    const taken = new Set(this.explorations.flatMap(({ applications }) => applications.flatMap(registriesOf)));
    return this.explorations
      .filter(({ code }) => code.kind !== 'method' || !code.isStatic)
      .flatMap(({ code, bound }) =>
        bound
          .filter(({ registry }) => !taken.has(registry))
          .map(({ bean }) => ({ code, bean: { ...bean, assumed: true, implicit: true, time: undefined } })),
      );
  });

  constructor(
    private readonly java: JavaProgram,
    private readonly explorations: readonly Exploration[],
  ) {}

  /** Annotations and Spring or Blueprint files count only for a registry that is partly read. */
  beansFor({ sourceSet, code }: Application, isOpen: boolean): Bean[] {
    const unattached = this.unattached()
      .filter((one) => one.code !== code)
      .map(({ bean }) => bean);
    return [...unattached, ...(isOpen ? this.declared() : [])].filter((bean) => this.isVisible(bean, sourceSet));
  }

  /** All that has a name, for near matches. */
  everything({ sourceSet }: Application): Bean[] {
    return [...this.explorations.flatMap(({ bound }) => bound.map(({ bean }) => bean)), ...this.declared()].filter(
      (bean) => this.isVisible(bean, sourceSet),
    );
  }

  private isVisible({ span }: Bean, from: SourceSet): boolean {
    return span !== undefined && from.visible.has(this.java.workspace.sourceSetOf(span.file));
  }

  private annotated(): Bean[] {
    const nameOf = (marked: Annotated, fallback: string): string[] => {
      const annotations = marked.annotations.filter(({ name }) => NAMING_ANNOTATION.test(name));
      const written = annotations
        .flatMap((annotation) => ['value', 'name'].flatMap((element) => annotation.strings(element)))
        .find(Boolean);
      return annotations.length === 0
        ? []
        : [written ?? (annotations[0]?.name === 'BindToRegistry' ? fallback : decapitalize(fallback))];
    };
    return this.java.classesMentioning(NAMING_FILE).flatMap((owner) => [
      ...nameOf(owner, owner.name).map((name) => namedBean(name, owner.nameSpan, owner, { kind: 'class' })),
      ...owner.methods.flatMap((method) => {
        const more = { kind: 'method', name: method.name, definition: undefined, module: moduleOf(owner) } as const;
        return nameOf(method, method.name).map((name) =>
          namedBean(name, method.nameSpan, classOf(method.returnType), more),
        );
      }),
    ]);
  }

  private inXml(): Bean[] {
    const { workspace } = this.java;
    return workspace
      .files('.xml')
      .filter((file) => BEAN_FILE.test(workspace.text(file) ?? ''))
      .flatMap((file) =>
        descendantsOf(parseXml(file, workspace.text(file) ?? '').root)
          .filter(({ parent }) => parent?.name === 'beans' || parent?.name === 'blueprint')
          .flatMap((element) => {
            const id = attributeOf(element, 'id') ?? attributeOf(element, 'name');
            const className = (attributeOf(element, 'class') ?? attributeOf(element, 'interface'))?.value;
            const type = className ? this.java.classNamed(className, workspace.sourceSetOf(file)) : undefined;
            return id ? [namedBean(id.value, id.span, type, { kind: 'class', module: moduleOfFile(file) })] : [];
          }),
      );
  }
}
