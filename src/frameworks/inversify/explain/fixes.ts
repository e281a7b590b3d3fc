import { stringOf } from '../../../evaluator/values';
import type { FatalCycle } from '../../../graph/wiring';
import type { Fix } from '../../../model/finding';
import { bareName } from '../../shared/ecmascript/token-names';
import {
  addStatement,
  type Anchor,
  anchorAtLookup,
  anchorFor,
  asPlaceholders,
  candidatesFor,
  moveBeforeLookup,
  placeholderFor,
  type Portable,
  portableClass,
  portableToken,
  spell,
} from '../../shared/registry/explain/fixes';
import { NAME_TAG } from '../../shared/registry/keys';
import type { Edge, Node } from '../../shared/registry/model';
import type { Known } from '../../shared/registry/rules/catalogue';
import { INVERSIFY } from '../libraries';
import { InversifyContainer } from '../read/container';

const BIND_CALL = /^(?:([\w$.]+)\.)?bind\b/;

function majorOf({ registry }: Edge): number {
  return registry instanceof InversifyContainer ? registry.dialect.major : 6;
}

/** The method that has loaded a module when it returns. */
export function loadMethodOf(edge: Edge): string {
  return majorOf(edge) === 7 ? 'loadSync' : 'load';
}

export function fixesFor(edge: Edge, elsewhere: readonly Known[]): Fix[] {
  const { program } = edge.registry.run;
  const anchor = anchorFor(edge, elsewhere, BIND_CALL);
  const token = portableToken(program, edge.token, edge.tokenSpan);
  return [
    ...moveBeforeLookup(edge, elsewhere),
    ...elsewhere.flatMap((other) => loadModule(edge, other)),
    ...(edge.many ? makeOptional(edge) : []),
    ...(anchor && token ? bindings(edge, elsewhere, anchor, token) : []),
  ];
}

function bindings(edge: Edge, elsewhere: readonly Known[], anchor: Anchor, token: Portable): Fix[] {
  const {
    key: { label },
    registry: {
      run: { program },
    },
  } = edge;
  const when = constraintFor(edge, anchor);
  const fixes = candidatesFor(edge, elsewhere).flatMap((type) =>
    type.id === edge.key.id
      ? addStatement(program, anchor, `Bind ${label} to itself`, [token], ([name]) => `bind(${name}).toSelf()${when}`)
      : addStatement(
          program,
          anchor,
          `Bind ${label} to ${type.name}`,
          [token, portableClass(type)],
          ([name, target]) => `bind(${name}).to(${target})${when}`,
        ),
  );
  return fixes.length > 0
    ? fixes
    : asPlaceholders(
        edge,
        addStatement(
          program,
          anchor,
          `Bind ${label} to a placeholder value`,
          [token],
          ([name]) => `bind(${name}).toConstantValue(${placeholderFor(edge)})${when}`,
        ),
      );
}

/** Keeps a new binding from competing with those that serve other names. */
function constraintFor(edge: Edge, { span }: Anchor): string {
  const {
    tags = [],
    selection,
    registry: {
      run: { program },
    },
  } = edge;
  const isOld = majorOf(edge) === 6;
  const name = stringOf(tags.find(({ key }) => stringOf(key) === NAME_TAG)?.value);
  if (name !== undefined)
    return `.${isOld ? 'whenTargetNamed' : 'whenNamed'}(${program.editing.quote(span.file, name)})`;
  return selection.registrations.length > 0 && tags.length === 0
    ? `.${isOld ? 'whenTargetIsDefault' : 'whenDefault'}()`
    : '';
}

function loadModule(edge: Edge, { module, own }: Known): Fix[] {
  const {
    registry,
    registry: {
      run: { program },
    },
  } = edge;
  const root =
    module?.span && !(own && registry.chain().includes(own.registry))
      ? program.editing.importOf(module.span.file, module.name)
      : undefined;
  const anchor = anchorAtLookup(edge);
  if (!root || !anchor) return [];
  return addStatement(
    program,
    anchor,
    `Load ${root.name}`,
    [{ root, members: '' }],
    ([name]) => `${loadMethodOf(edge)}(${name})`,
  );
}

function makeOptional({
  span,
  via,
  registry: {
    run: {
      program: { editing },
    },
  },
}: Edge): Fix[] {
  const {
    names: [name],
    edits,
  } = editing.imports(span.file, [{ name: 'optional', package: INVERSIFY }]);
  const added = via === 'lookup' ? undefined : editing.addDecorator(span, `@${name}()`);
  return added ? [{ title: 'Accept an empty list with @optional()', edits: [...edits, ...added] }] : [];
}

/** InversifyJS has no lazy reference, so one point of the loop takes a function that makes the lookup when it is called. */
export function fixesForCycle({ edges }: FatalCycle<Node, Edge>): Fix[] {
  return edges.flatMap(({ point, consumer }) => {
    const {
      span,
      key,
      tokenSpan,
      type,
      many,
      tags = [],
      via,
      registry: {
        run: {
          program,
          program: { editing },
        },
      },
    } = point;
    const anchor = anchorFor(point, [], BIND_CALL);
    const token = portableToken(program, point.token, tokenSpan);
    const deferred =
      (via === 'constructor' || via === 'field') && !many && tags.length === 0
        ? editing.turnIntoGetter(span)
        : undefined;
    if (!anchor || !token || !deferred) return [];
    const getter = `get${bareName(key).replace(/\W/g, '')}`;
    const isByType = tokenSpan === type?.().span;
    const inject = isByType
      ? spell(program, span.file, [{ root: { name: 'inject', package: INVERSIFY }, members: '' }])
      : undefined;
    const literal = editing.quote(span.file, getter);
    const retargeted = inject
      ? [...inject.edits, ...(editing.addDecorator(span, `@${inject.texts[0]}(${literal})`) ?? [])]
      : [{ span: program.rangeOf(tokenSpan), text: literal }];
    const lookup = majorOf(point) === 6 ? 'context.container.get' : 'context.get';
    return addStatement(
      program,
      anchor,
      `Give ${consumer.name} a function that gets ${key.label} later`,
      [token],
      ([name]) =>
        `bind(${editing.quote(anchor.span.file, getter)}).toDynamicValue((context) => () => ${lookup}(${name}))`,
    ).map((fix) => ({ ...fix, edits: [...fix.edits, ...retargeted, ...deferred] }));
  });
}
