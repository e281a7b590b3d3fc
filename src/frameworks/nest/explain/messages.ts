import type { Advice, FatalCycle } from '../../../graph/wiring';
import type { EarlyUse } from '../../../languages/ecmascript/load-order';
import { reachable, uniqueBy } from '../../../model/collections';
import type { FindingCode, Note } from '../../../model/finding';
import type { Failure } from '../rules/answers';
import type { Application } from '../rules/application';
import type { NestBinding } from '../rules/modules';
import type { Point } from '../rules/wiring';
import type { Need } from '../model';
import { Fixes, isOfClass } from './fixes';
import { explainMissing } from './missing';
import { injectMeant } from './token-fixes';

interface Report {
  readonly code: FindingCode;
  readonly explain: () => Advice;
}

export function explainFailure(application: Application, failure: Failure, need: Need, consumer: NestBinding): Report {
  switch (failure.kind) {
    case 'missing':
      return { code: 'missing-binding', explain: () => explainMissing(application, need, consumer, failure.unread) };
    case 'erased':
      return { code: 'invalid-injection', explain: () => explainErased(application, need, consumer) };
    case 'itself':
      return { code: 'dependency-cycle', explain: () => explainOwnToken(need, consumer) };
    case 'early':
      return reportEarly(application, failure.use, need, consumer);
  }
}

export function earlyNotes({ cycle }: EarlyUse): Note[] {
  const [file] = cycle;
  if (file === undefined) return [];
  return [{ text: `The files load each other: ${[...cycle, file].join(' -> ')}.`, span: { file, start: 0, end: 0 } }];
}

export function explainCycle(application: Application, { edges }: FatalCycle<NestBinding, Point>): Partial<Advice> {
  const ofClasses = edges.map(({ point }) => point).filter(isOfClass);
  let text = 'Nest builds such a loop only if forwardRef() is used in it.';
  if (ofClasses.length === 0) text = 'Nest cannot build a loop of factories or aliases.';
  if (ofClasses.some(({ isForward }) => isForward))
    text = 'Nest sees a forwardRef() on a property too late: use it in the constructor too.';
  return { notes: [{ text }], fixes: () => new Fixes(application).forwardNeeds(ofClasses) };
}

function explainOwnToken({ key: { label } }: Need, { name, host, span }: NestBinding): Advice {
  return {
    message: `${name} is the provider of ${label} in ${host.name}, so it cannot ask for ${label}.`,
    notes: [
      {
        text: 'Nest does not go on to an imported provider of the same token. Give the inner one a token of its own.',
        span,
      },
    ],
  };
}

/** Where the providers need each other as the files do, the loop is the cause. */
function reportEarly(application: Application, use: EarlyUse, need: Need, consumer: NestBinding): Report {
  const meant = ({ key, lookup }: Need, { host, given }: NestBinding): readonly NestBinding[] =>
    lookup ? [] : application.answers.visibility.find(host, key, given).bindings;
  const next = (binding: NestBinding): NestBinding[] =>
    application.edgesOf(binding).flatMap((edge) => meant(edge.need, binding));
  const isLoop = use.cycle.length > 0 && reachable(meant(need, consumer), next).has(consumer);
  const cause =
    use.cycle.length === 0
      ? 'it is declared further down'
      : isLoop
        ? 'they need each other'
        : 'the imports form a cycle';
  return {
    code: isLoop ? 'dependency-cycle' : 'invalid-injection',
    explain: () => ({
      message: `${consumer.name} needs ${use.name}, which is not yet defined when this file is loaded, because ${cause}.`,
      notes: earlyNotes(use),
      fixes: () => (use.throws ? [] : new Fixes(application).forwardNeeds([need])),
    }),
  };
}

function explainErased(application: Application, need: Need, consumer: NestBinding): Advice {
  const { type, key, name } = need;
  const subject = `Nest has no token for ${name || 'a parameter'} of ${consumer.name}`;
  if (type?.kind !== 'erased')
    return { message: `${subject}: ${key.label} is only a type in its library, and does not exist at run time.` };
  const { text, emitted, why, declaredAt } = type;
  const causes = {
    interface: `${text} is an interface, which does not exist at run time`,
    alias: `${text} is a type alias, which does not exist at run time`,
    enum: `the enum ${text} is emitted as a primitive type`,
    'type-import': `${text} is imported with "import type", which leaves no class at run time`,
    nullable: 'a union with null or undefined is emitted as Object',
    unnamed: `the type ${text} is emitted as ${emitted}`,
    absent: 'it has no type',
  };
  const [byName] = application.tree.nodes.flatMap((node) => node.providers.get(`'${text}'`) ?? []);
  const advice = {
    text: why === 'type-import' ? 'Import the class as a value.' : 'Name the token with @Inject().',
    span: declaredAt,
  };
  const match = byName && {
    text: `${byName.host.name} provides the string '${text}', which only @Inject('${text}') finds.`,
    span: byName.span,
  };
  return {
    message: `${subject}: ${causes[why]}.`,
    notes: match ? [match, advice] : [advice],
    fixes: () => {
      const meant = injectMeant(application, need, consumer, text);
      const own = new Fixes(application).forErased(need, type, meant.length > 0 ? undefined : byName);
      return uniqueBy(
        why === 'interface' || why === 'alias' ? [...meant, ...own] : [...own, ...meant],
        ({ title }) => title,
      );
    },
  };
}
