import type { FatalCycle } from '../../../graph/wiring';
import type { EarlyUse } from '../../../languages/typescript/load-order';
import { isClass } from '../../../languages/typescript/runtime/class';
import { reachable, uniqueBy } from '../../../model/collections';
import type { Explanation, FindingCode, Note } from '../../../model/finding';
import type { Failure } from '../container/answers';
import type { Application } from '../container/application';
import type { NestBinding } from '../container/modules';
import type { Point } from '../container/wiring';
import { remedyFor } from '../reading/packages';
import type { Need } from '../types';
import { Fixes } from './fixes';

const NOTE_LIMIT = 4;

export function explainFailure(application: Application, failure: Failure, need: Need, consumer: NestBinding): {
  readonly code: FindingCode;
  readonly explain: () => Explanation;
} {
  switch (failure.kind) {
    case 'missing':
      return { code: 'missing-binding', explain: () => explainMissing(application, failure, need, consumer) };
    case 'erased':
      return { code: 'invalid-injection', explain: () => explainErased(application, need, consumer) };
    case 'itself':
      return { code: 'dependency-cycle', explain: () => ({
        message: `${consumer.name} is the provider of ${need.key.label} in ${consumer.host.name}, so it cannot ask for ${need.key.label}.`,
        notes: [{ text: 'Nest does not go on to an imported provider of the same token. Give the inner one a token of its own.', span: consumer.span }],
      }) };
    case 'early': {
      const targets = application.answers.visibility.find(consumer.host, need.key, consumer.given).bindings;
      const wanted = (binding: NestBinding): NestBinding[] => application.edgesOf(binding)
        .flatMap((edge) => (edge.need.lookup ? [] : application.answers.visibility.find(binding.host, edge.need.key, binding.given).bindings));
      const isLoop = failure.use.cycle.length > 0 && reachable(targets, wanted).has(consumer);
      const cause = failure.use.cycle.length === 0 ? 'it is declared further down' : isLoop ? 'they need each other' : 'the imports form a cycle';
      return { code: isLoop ? 'dependency-cycle' : 'invalid-injection', explain: () => ({
        message: `${consumer.name} needs ${failure.use.name}, which is not yet defined when this file is loaded, because ${cause}.`,
        notes: earlyNotes(failure.use),
        fixes: () => (failure.use.throws ? [] : new Fixes(application).forwardNeeds([need])),
      }) };
    }
  }
}

export function earlyNotes({ cycle }: EarlyUse): Note[] {
  const [first] = cycle;
  return first === undefined ? [] : [{ text: `The files load each other: ${[...cycle, first].join(' -> ')}.`, span: { file: first, start: 0, end: 0 } }];
}

export function explainCycle(application: Application, { edges }: FatalCycle<NestBinding, Point>): Partial<Explanation> {
  const ofClasses = edges.filter(({ point }) => point.via === 'constructor' || point.via === 'field').map(({ point }) => point);
  const text = ofClasses.some(({ isForward }) => isForward) ? 'Nest sees a forwardRef() on a property too late: use it in the constructor as well.'
    : ofClasses.length > 0 ? 'Nest builds such a loop only if forwardRef() is used in it.' : 'Nest cannot build a loop of factories or aliases.';
  return { notes: [{ text }], fixes: () => new Fixes(application).forwardNeeds(ofClasses) };
}

function explainErased(application: Application, need: Need, consumer: NestBinding): Explanation {
  const { type, name = 'it' } = need;
  const subject = `Nest has no token for ${name} of ${consumer.name}`;
  if (type?.kind !== 'erased') return { message: `${subject}: ${need.key.label} is only a type in its library, and does not exist at run time.` };
  const causes = {
    'interface': `${type.text} is an interface, which does not exist at run time`,
    'alias': `${type.text} is a type alias, which does not exist at run time`,
    'enum': `an enum is emitted as a plain ${type.emitted}`,
    'type-import': `${type.text} is imported with "import type", which leaves no class at run time`,
    'nullable': 'a union with null or undefined is emitted as Object',
    'unnamed': `the type ${type.text} is emitted as ${type.emitted}`,
    'absent': 'it has no type',
  };
  const byName = application.tree.nodes.flatMap((node) => node.providers.get(`'${type.text}'`) ?? []).slice(0, 1);
  return {
    message: `${subject}: ${causes[type.why]}.`,
    notes: [
      ...byName.map(({ span, host }) => ({ text: `${host.name} provides the string '${type.text}', which only @Inject('${type.text}') finds.`, span })),
      { text: type.why === 'type-import' ? 'Import the class as a value.' : 'Name the token with @Inject().', span: type.declaredAt },
    ],
    fixes: () => new Fixes(application).forErased(need, type, byName[0]),
  };
}

function explainMissing(application: Application, { unread }: Extract<Failure, { kind: 'missing' }>, need: Need, consumer: NestBinding): Explanation {
  const { key, lookup } = need;
  const { visibility } = application.answers;
  const { host } = consumer;
  const elsewhere = uniqueBy(visibility.anywhere(key).filter(({ role }) => role === 'provider'), (binding) => binding.host.name);
  const subject = consumer.kind === 'library' ? `${host.name}${host.definition.isDynamic ? ', as it is registered here,' : ''}` : consumer.name;
  const message = lookup && elsewhere.length > 0 ? `${subject} asks ${host.name} alone for ${key.label}, which is not one of its own providers.`
    : elsewhere.length > 0 ? `${subject} needs ${key.label}, which ${consumer.kind === 'library' ? 'it' : host.name} cannot see.`
      : `${subject} ${lookup ? 'asks for' : 'needs'} ${key.label}, which no module of the ${application.launch?.isTest ? 'test' : 'application'} provides.`;
  const notes = [
    ...elsewhere.map((binding) => ({ text: whyUnseen(application, binding, need, consumer), span: binding.span })),
    ...elsewhere.length > 0 ? [] : nearMatches(application, need),
  ].slice(0, NOTE_LIMIT);
  return {
    message,
    notes: [
      ...notes,
      ...roleNotes(consumer, need),
      ...unread ? [{ text: `Part of the application could not be read, and might provide it: ${unread.reason}.`, span: unread.span }] : [],
    ],
    fixes: () => new Fixes(application).forMissing(need, consumer, elsewhere),
  };
}

function whyUnseen({ answers: { visibility }, tree }: Application, { host: owner, key }: NestBinding, { lookup }: Need, { host }: NestBinding): string {
  if (lookup) return `${owner.name} provides it: pass { strict: false } to search every module.`;
  if (owner === host) return `${owner.name} provides it only under other conditions.`;
  if (owner.name === host.name) return `Another instance of ${owner.name} has it. A bare import and each call of a static method make separate modules.`;
  const isSeen = visibility.sees(host, owner);
  if (!owner.exports.has(tree.slotOf(key))) {
    return `${owner.name} provides it but does not export it${isSeen ? '' : `, and ${host.name} does not import ${owner.name}`}.`;
  }
  const between = host.imports.find(({ node }) => node.imports.some((edge) => edge.node === owner));
  if (between) return `${owner.name} exports it to ${between.node.name}, which does not export ${owner.name} in turn.`;
  return isSeen ? `${owner.name} exports it only under other conditions.` : `${owner.name} exports it, but ${host.name} does not import ${owner.name}.`;
}

function nearMatches({ reader, tree, bindings }: Application, { key }: Need): Note[] {
  const bare = (label: string): string => label.replace(/^'|'$|^Symbol\(|\)$/g, '');
  const remedy = remedyFor(key);
  const uninstalled = reader.catalogue.offersOf(key).filter(({ module }) => !tree.nodeOf(module.token.value));
  const alike = uniqueBy(bindings.filter((other) => other.role === 'provider' && bare(other.key.label) === bare(key.label)), (other) => other.key.id);
  const asClass = bindings.filter(({ recipe, role }) => recipe.type === key.value && role === 'provider').slice(0, 1);
  return [
    ...uninstalled.map(({ module, recipe }) => ({ text: `${module.token.label} provides it, but this application does not import that module.`, span: recipe.span })),
    ...alike.map(({ key: other, host, span }) => ({
      text: other.label === key.label
        ? `${host.name} provides another ${other.value.kind === 'token' ? 'symbol with the same text' : 'class of the same name'}${other.declaredAt ? `, from ${other.declaredAt.file}` : ''}.`
        : `${host.name} provides ${other.label}, which is another token.`,
      span,
    })),
    ...asClass.map(({ key: other, span }) => ({ text: `It is the useClass of ${other.label}, which does not register it under its own name.`, span })),
    ...remedy ? [{ text: `${remedy.write(remedy.imports.map(({ name }) => name), (text) => `'${text}'`)} provides it.` }] : [],
    ...isClass(key.value) && uninstalled.length + asClass.length === 0
      ? [{ text: `${key.label} is declared here, but is in no module's providers.`, span: key.declaredAt }]
      : [],
  ];
}

function roleNotes({ role, name, host, span, recipe }: NestBinding, need: Need): Note[] {
  if (role === 'enhancer' || role === 'middleware') return [{ text: `${name} is built anew in ${host.name}, where it is used.`, span }];
  if (need.via === 'method' && host.definition.isDynamic) {
    return [{ text: `The factory runs inside ${host.name}, and sees only that module's imports and the global modules.`, span: host.importedAt }];
  }
  const isInherited = need.via === 'constructor' && recipe.type?.parameters()?.every((parameter) => parameter.span !== need.span);
  return isInherited ? [{ text: `${name} inherits this token by its position, though it has a constructor of its own.`, span: recipe.type?.span }] : [];
}
