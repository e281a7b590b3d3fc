import type { Advice, FatalCycle } from '../../../graph/wiring';
import { type JavaType, typeLabel } from '../../../languages/jvm/types';
import type { Fix, Note } from '../../../model/finding';
import type { Gap } from '../../../model/wiring';
import { nearNames } from '../../../model/near-names';
import { type Bean, type Point, isSingleton, nameOf } from '../model';
import { QUALIFIER } from '../names';
import { isNameLost } from '../read/classes/points';
import { ALLOWS_CYCLES } from '../read/launch/launch';
import type { LibraryBeans } from '../read/libraries/library-beans';
import type { Context } from '../read/loading/context';
import { fitOf } from '../rules/matching';
import { fix, makeLazy, makeOptional, makePrimary, makeStatic, qualify } from './fixes';
import { withoutValues } from './labels';
import { matchesInLibraries } from './library-matches';
import { loadEnablers, unmarkedMethods } from './lost-annotations';
import { NearMatches } from './near-matches';
import { addMock } from './tests';

const NOTE_LIMIT = 6;

export function explainMissing(
  context: Context,
  libraries: readonly LibraryBeans[],
  everything: Context,
  type: JavaType,
  point: Point,
  consumer: Bean,
  gap: Gap | undefined,
): Advice {
  const near = [
    ...new NearMatches(context, type, point, consumer).find(everything),
    ...matchesInLibraries(context, libraries, type, point, consumer),
  ].slice(0, NOTE_LIMIT);
  const cause = near.find((one) => one.cause)?.cause ?? `the context of ${context.launch.name} has no such bean`;
  return {
    message: `${consumer.name} needs ${point.key.label}, but ${cause}.`,
    notes: [
      ...near.map(({ text, span }) => ({ text, span })),
      ...(gap ? [{ text: `The context is only partly read: ${gap.reason}.`, span: gap.span }] : []),
    ],
    fixes: () => [
      ...near.flatMap(({ fixes, isLikely }) => (isLikely && fixes?.()) || []),
      ...loadEnablers(context),
      ...addMock(context, type, point),
      ...near.flatMap(({ fixes, isLikely }) => (!isLikely && fixes?.()) || []),
      ...makeOptional(context.program, point),
    ],
  };
}

export function explainNull({ program }: Context, point: Point, consumer: Bean, beans: readonly Bean[]): Advice {
  return {
    message: `${consumer.name} needs ${point.key.label}, but the bean method ${beans[0]?.name} returns null, which makes no bean.`,
    notes: beans.map(({ name, span }) => ({ text: `${name} returns null on every run.`, span })),
    fixes: () => makeOptional(program, point),
  };
}

export function explainMissingName(context: Context, name: string, point: Point, consumer: Bean): Advice {
  const { type } = point;
  const plain = (text: string): string => text.replace(/impl$/i, '');
  const isNear = (bean: Bean): boolean =>
    type
      ? fitOf(bean, type, true) !== undefined
      : [...bean.aliases, bean.name].some(
          (other) => plain(other) === plain(name) || nearNames(plain(name), [plain(other)]).length > 0,
        );
  const near = context.lineage
    .flatMap(({ beans }) => beans)
    .filter(isNear)
    .slice(0, NOTE_LIMIT);
  const label = type ? `${typeLabel(type)} ` : '';
  return {
    message: `${consumer.name} needs the ${label}bean "${withoutValues(point.beanName ?? name)}", but no bean in the context of ${context.launch.name} has that name.`,
    notes: near.map((bean) => ({ text: `${bean.name} is named "${nameOf(bean)}".`, span: bean.span })),
    fixes: () => {
      const isMisspelt = (bean: Bean): number => nearNames(name, [nameOf(bean)]).length;
      const unmarked = type ? unmarkedMethods(context, type, point) : [];
      return [
        ...unmarked.flatMap(({ fixes }) => fixes?.() ?? []),
        ...near
          .toSorted((a, b) => isMisspelt(b) - isMisspelt(a))
          .flatMap((bean) => rename(context, point, name, nameOf(bean))),
      ];
    },
  };
}

export function explainWrongType(context: Context, point: Point, consumer: Bean, bean: Bean): Advice {
  const { type, beanName = '', fallsBackToType } = point;
  const fitting = (): Bean[] => context.beans.filter((other) => type && fitOf(other, type, true)).slice(0, NOTE_LIMIT);
  const notes: Note[] = [{ text: `"${withoutValues(beanName)}" is defined here.`, span: bean.span }];
  if (fallsBackToType)
    notes.push({
      text: '@Resource looks for the name of its field first, and for the type only if no bean has that name.',
    });
  return {
    message: `${consumer.name} needs ${type && typeLabel(type)}, but the bean "${withoutValues(beanName)}" is of type ${bean.key.label}.`,
    notes,
    fixes: () => fitting().flatMap((other) => rename(context, point, beanName, nameOf(other))),
  };
}

export function explainAmbiguity(
  { program, version, readsQualifiers, hasSimpleResolver }: Context,
  point: Point,
  consumer: Bean,
  candidates: readonly Bean[],
): Advice {
  const primaries = candidates.filter(({ isPrimary }) => isPrimary);
  const rivals = primaries.length > 1 ? primaries : candidates;
  const { variable } = point;
  const isByLombok = variable?.kind === 'parameter' && variable.method.generatedBy === 'lombok';
  const dropped =
    isByLombok && !point.qualifiers?.length
      ? variable.owner.fields.find(({ name }) => name === variable.name)?.annotation(QUALIFIER)
      : undefined;
  const shown = rivals.slice(0, NOTE_LIMIT);
  const labelOf = (bean: Bean): string =>
    shown.some((other) => other !== bean && other.name === bean.name) ? `"${nameOf(bean)}"` : bean.name;
  const list = `${shown.map(labelOf).join(', ')}${rivals.length > shown.length ? ', …' : ''}`;
  return {
    message: `${consumer.name} needs one ${point.key.label}, but ${rivals.length} beans ${primaries.length > 1 ? 'are primary' : 'qualify'}: ${list}.`,
    notes: [
      ...(dropped
        ? [
            {
              text: 'Lombok copies @Qualifier to its constructor only if lombok.config lists it under lombok.copyableAnnotations.',
              span: dropped.span,
            },
          ]
        : []),
      ...(hasSimpleResolver
        ? [{ text: 'Without <context:annotation-config/>, Spring looks at neither qualifiers nor type arguments.' }]
        : []),
      ...(isNameLost(point, version) && rivals.some(({ aliases }) => aliases.includes(point.name ?? ''))
        ? [
            {
              text: `The name ${point.name} would choose one, but the build does not pass -parameters to the compiler.`,
            },
          ]
        : []),
      ...shown.map((bean) => ({ text: `${bean.name} is named "${nameOf(bean)}".`, span: bean.span })),
    ],
    fixes: () => [
      ...(readsQualifiers ? shown : []).flatMap((bean) => qualify(program, point, bean)),
      ...(primaries.length > 0 ? [] : shown.flatMap((bean) => makePrimary(program, bean))),
    ],
  };
}

export function explainCycle(context: Context, { edges }: FatalCycle<Bean, Point>, wrapped?: Bean): Partial<Advice> {
  const { program } = context;
  const [first] = edges;
  const hasMembers = edges.some(({ point }) => point.phase === 'population');
  const collector = edges.find(({ point }) => point.takesAll);
  const why = collector
    ? `getBeansOfType leaves out a bean that cannot be made yet, so ${collector.consumer.name} does not get them all.`
    : edges.every(({ point }) => point.phase === 'depends-on')
      ? 'Each of them must be made before the next.'
      : !hasMembers
        ? 'Each of them needs the next before it is constructed.'
        : !context.allowsCycles
          ? `Circular references are forbidden, even through fields, unless ${ALLOWS_CYCLES} is true.`
          : wrapped
            ? `${wrapped.name} is handed out before it is finished, and only then wrapped in a proxy for @Async.`
            : edges.every(({ consumer }) => !isSingleton(consumer))
              ? 'Only a singleton can be handed out before it is finished.'
              : `If Spring makes ${edges.find(({ point }) => point.phase === 'construction')?.consumer.name ?? 'one of them'} first, it is asked for again before it can be handed out.`;
  const loosen = ({ variable, span, phase }: Point, { name }: Bean): Fix[] =>
    phase === 'depends-on' && !variable && program.isSource(span.file)
      ? program.editing.removeAnnotation(span).fix(`Remove @DependsOn from ${name}`)
      : [];
  const closer = edges.find(
    ({ point, consumer }) => point.via === 'link' && consumer.method && point.target === consumer.factory,
  )?.consumer;
  const holder = closer?.factory?.name;
  const asked = edges.find(({ consumer }) => consumer === closer?.factory)?.point.key.label;
  const names = [...edges, ...edges.slice(0, 1)].map(({ consumer }) =>
    consumer.method ? `${consumer.name}()` : consumer.name,
  );
  return {
    ...(closer && {
      message: `${names[0]} needs itself, because the @Bean method ${closer.name} can be called only once ${holder} is made, and ${holder} needs ${asked}: ${names.join(' -> ')}.`,
    }),
    notes: [
      ...(closer
        ? [
            {
              text: `${program.editing.isKotlin(closer.span?.file ?? '') ? `Move ${closer.name} to a companion object with @JvmStatic, or` : `Make ${closer.name} static, or move it`} to a configuration that needs none of these beans.`,
              span: closer.span,
            },
          ]
        : []),
      { text: why, span: first?.point.span },
    ],
    fixes: () => [
      ...(closer?.method ? makeStatic(program, closer.method) : []),
      ...edges.flatMap(({ point, consumer }) => [...makeLazy(program, point), ...loosen(point, consumer)]),
    ],
  };
}

/** Replaces the name where the point writes it. */
function rename({ program }: Context, point: Point, old: string, name: string): Fix[] {
  const span = program.rangeOf(point.span);
  const written = program.workspace.text(span.file)?.slice(span.start, span.end) ?? '';
  const start = span.start + (written === old ? 0 : written.indexOf(`"${old}"`) + 1);
  const isThere = written === old || start > span.start;
  return fix(
    `Refer to "${name}"`,
    isThere ? [{ span: { ...span, start, end: start + old.length }, text: name }] : undefined,
  );
}
