import type { Report } from '../../../../graph/wiring';
import { code } from '../../../../languages/jvm/editing/new-code';
import type { Annotated } from '../../../../languages/jvm/members';
import { groupBy, uniqueBy } from '../../../../model/collections';
import type { Span } from '../../../../model/span';
import type { SourceSet } from '../../../../workspace/types';
import { titleOf } from '../../explain/missing';
import { REUSABLE } from '../../names';
import { isRelaxed } from '../../read/options';
import type { Edge, Node } from '../resolver';
import { headerOf } from './fault';

/** The faults of the bindings that entry points need. `sourceSet` compiles the component. */
export function bindingFaults(needed: ReadonlySet<Node>, sourceSet: SourceSet): Report[] {
  const nodes = [...needed];
  const edges = nodes.flatMap((node) => node.edges);
  return [
    ...uniqueBy(
      edges.filter(({ targets }) => targets.length > 1),
      ({ targets }) => targets,
    ).flatMap(duplicate),
    ...nodes.flatMap(repeatedMapKeys),
    ...nodes.flatMap(mixedMapKeys),
    ...nodes.flatMap(foreignScope),
    ...(isRelaxed('nullableValidation', sourceSet) ? [] : edges.flatMap(unexpectedNull)),
    ...(isRelaxed('explicitBindingConflictsWithInject', sourceSet) ? [] : shadowedConstructors(nodes)),
  ];
}

function placeOf({ declaration: { source }, span, site }: Node): Span {
  return span && source ? headerOf(source) : site;
}

/** Reported at the last one that the workspace declares. */
function clash(rivals: readonly Node[], key: string, message: string): Report[] {
  const [first, ...others] = [...rivals.filter(({ span }) => span).reverse(), ...rivals.filter(({ span }) => !span)];
  if (!first) return [];
  const notes = others.map((node) => ({
    text: `${titleOf(node.declaration)} binds it in ${node.owner.component.name}.`,
    span: node.site,
  }));
  return [{ code: 'duplicate-binding', severity: 'error', span: placeOf(first), key, message, notes }];
}

function duplicate({ key, targets }: Edge): Report[] {
  const parts = (node: Node): Node[] =>
    node.kind === 'collection' && !node.span ? node.edges.flatMap((edge) => edge.targets) : [node];
  const rivals = targets.flatMap(parts);
  const titles = rivals.map(({ declaration }) => titleOf(declaration)).join(' and ');
  const how = targets.some(({ kind }) => kind === 'collection')
    ? 'both whole and as a multibinding or an optional'
    : 'more than once';
  return clash(rivals, key.label, `${key.label} is bound ${how}: by ${titles}.`);
}

function repeatedMapKeys({ kind, key, edges }: Node): Report[] {
  const entries =
    kind === 'collection'
      ? edges.flatMap(({ targets }) => targets).filter(({ declaration }) => declaration.mapKey)
      : [];
  return [...groupBy(entries, ({ declaration }) => declaration.mapKey?.id).values()]
    .filter(({ length }) => length > 1)
    .flatMap((rivals) => {
      const label = rivals[0]?.declaration.mapKey?.label ?? '';
      return clash(rivals, label, `${key.label} has more than one entry for ${label}.`);
    });
}

function mixedMapKeys({ kind, key, edges }: Node): Report[] {
  const entries =
    kind === 'collection'
      ? edges.flatMap(({ targets }) => targets).filter(({ declaration }) => declaration.mapKey)
      : [];
  const [first, second] = uniqueBy(entries, ({ declaration }) => declaration.mapKey?.type.id);
  const types = [first, second].flatMap((node) => node?.declaration.mapKey?.type ?? []);
  if (!first || !second || types.some(({ origin }) => origin === 'absent')) return [];
  const message = `${key.label} has entries with different map key annotations: ${types.map(({ name }) => `@${name}`).join(' and ')}.`;
  return [
    {
      code: 'invalid-binding',
      severity: 'error',
      span: placeOf(second),
      key: key.label,
      message,
      notes: [{ text: 'The other entry.', span: first.site }],
    },
  ];
}

function foreignScope(node: Node): Report[] {
  const {
    declaration,
    key,
    owner: { component, lineage },
  } = node;
  const { scope } = declaration;
  if (
    !scope ||
    scope.is(REUSABLE) ||
    component.scopes.some((other) => other.isSame(scope.type)) ||
    component.type?.damage
  )
    return [];
  const own = component.scopes[0] ? `is @${component.scopes[0].name}` : 'has no scope';
  const home = lineage.find((one) => one.component.scopes.some((other) => other.isSame(scope.type)))?.component;
  const { type } = component;
  const { editing } = node.owner.classPath.program;
  return [
    {
      code: 'scope-mismatch',
      severity: 'error',
      span: placeOf(node),
      key: key.label,
      message: `${titleOf(declaration)} is @${scope.name}, but ${component.name}, which would hold it, ${own}.`,
      notes: [
        home
          ? { text: `${home.name} has that scope: install the module there.`, span: home.span }
          : { text: `Neither ${component.name} nor a component above it is @${scope.name}.`, span: component.span },
      ],
      fixes: () =>
        type && component.scopes.length === 0 && !home
          ? editing
              .addAnnotation(type.nameSpan, code.annotation(scope.type.rawType))
              .fix(`Make ${component.name} @${scope.name}`)
          : [],
    },
  ];
}

/** Dagger goes by the simple name, and by default overlooks annotations on types, such as JSpecify's. */
function isNullable(element: Annotated | undefined): boolean {
  return (
    element?.annotations.some(
      ({ name, type }) => name === 'Nullable' && !/jspecify|checkerframework/.test(type.packageName),
    ) ?? false
  );
}

function unexpectedNull({ element, wrapper, via, targets: [target], key, span }: Edge): Report[] {
  if (!element || wrapper || via === 'link' || !target || !['method', 'value', 'library'].includes(target.kind))
    return [];
  if (!isNullable(target.declaration.source) || element.annotations.some(({ name }) => name === 'Nullable')) return [];
  const message = `${titleOf(target.declaration)} is @Nullable, but ${element.name} is not.`;
  const notes = [{ text: 'It may give null here.', span: target.site }];
  return [{ code: 'invalid-injection', severity: 'error', span, key: key.label, message, notes }];
}

/** A subcomponent may not bind a class that a component above it builds by its constructor. */
function shadowedConstructors(nodes: readonly Node[]): Report[] {
  const built = groupBy(
    nodes.filter(({ implicit, kind }) => implicit && kind === 'class'),
    ({ key }) => key.id,
  );
  return nodes
    .filter(({ declaration }) => declaration.role === 'unique')
    .flatMap((node) => {
      const above = built.get(node.key.id)?.find(({ owner }) => node.owner.lineage.includes(owner));
      if (!above) return [];
      const message = `${node.key.label} is bound here, but ${above.owner.component.name} builds it with its @Inject constructor.`;
      return clash([above, node], node.key.label, message);
    });
}
