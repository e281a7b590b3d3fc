import { severityOf } from '../../../graph/checks/wording';
import { isClass } from '../../../languages/typescript/runtime/class';
import type { Finding } from '../../../model/finding';
import type { Injection } from '../../../model/graph';
import { areExclusive, both } from '../../../model/condition';
import { type Demand, lowestDemand } from '../../../model/wiring';
import { earlyNotes } from '../advice/explanations';
import { Fixes } from '../advice/fixes';
import { inheritedDecorations, isCommon } from '../reading/classes';
import type { Entry } from '../types';
import type { Application } from './application';
import { isGlobalEnhancer, type ModuleNode, type NestBinding, TOO_LARGE } from './modules';
import type { NestGraph, Point } from './wiring';

type Fault = Omit<Finding, 'severity'> & { readonly demand: Demand };

/** The faults that are no failed lookup and no loop. */
export function findingsOf(application: Application, graph: NestGraph): Finding[] {
  if (application.isOfTestSources && !application.launch?.isExcused) return firstFaultOfTest(application, graph);
  if (application.ceiling === 'none') return [];
  const faults = [
    ...application.tree.nodes.flatMap((node) => [unusableEntries, wrongImports, wrongExports].flatMap((check) => check(application, node))),
    ...[...graph.nodes.values()].flatMap(({ binding, needs }) => [
      ...[withoutMetadata, shortInjectList, scopedGlobalEnhancer].flatMap((check) => check(application, binding)),
      ...needs.flatMap((edge) => [...scopedLookup(application, edge), ...silentlyUndefined(application, edge)]),
    ]),
  ];
  const reported = faults.filter(({ demand }) => demand !== 'none')
    .map(({ demand, ...fault }) => ({ ...fault, severity: severityOf(lowestDemand(demand, application.ceiling)) }));
  return [...reported, ...limitsMet(application)];
}

/** A test that cannot start is told so once, in its own file: the production code that it uses is not at fault. */
function firstFaultOfTest(application: Application, graph: NestGraph): Finding[] {
  const illegal = application.tree.nodes.flatMap((node) => [...wrongImports(application, node), ...wrongExports(application, node)])
    .find(({ demand }) => demand === 'certain');
  const failed = [...graph.nodes.values()].flatMap(({ needs }) => needs).flatMap(({ answer, point, consumer }) =>
    (answer.status === 'missing' && !answer.demand && !consumer.conditions && !point.conditions?.length ? [{ answer, point }] : []))[0];
  const fault = illegal ?? (failed && { ...failed.answer.explain(), code: failed.answer.code, span: failed.point.span, key: failed.point.key.label });
  if (!fault) return [];
  const { code = 'missing-binding', message, notes = [], fixes, key, span } = fault;
  const place = { text: 'It fails here.', span };
  return [{ code, severity: 'info', span: application.span, key, message: `This test fails at start: ${message}`, notes: [place, ...notes], fixes }];
}

function limitsMet({ tree, reader, span: start }: Application): Finding[] {
  const files = new Set([start.file, ...tree.nodes.flatMap(({ definition: { holes } }) => Object.values(holes).flat().map(({ span }) => span?.file))]);
  const gaps = [...reader.runtime.cutShort.filter(({ span }) => files.has(span?.file)), ...tree.isTooLarge ? [TOO_LARGE] : []];
  return gaps.map(({ reason, span = start }) =>
    ({ code: 'not-analyzed', severity: 'info', span, message: `Part of this application is unknown, because ${reason}.` }));
}

function demandOf(node: ModuleNode, { when }: Entry): Demand {
  return when.length === 0 && !node.when?.length ? 'certain' : 'possible';
}

/** Entries that are `undefined` when their list is made. */
function unusableEntries(application: Application, node: ModuleNode): Fault[] {
  const { definition: { written, imports }, name } = node;
  return written.flatMap((entry): Fault[] => {
    const { value, span } = entry;
    const common = { span, demand: demandOf(node, entry) };
    const isImport = imports.includes(entry);
    if (value.kind === 'constant' && !value.value) {
      return [{ ...common, code: 'invalid-binding', message: `${name} lists ${value.value} here, which is no ${isImport ? 'module' : 'provider'}.` }];
    }
    const use = application.order?.earlyUseAt(span);
    if (!use) return [];
    const canForward = isClass(value) && application.reader.definitions.of(value, span)?.metadata !== undefined;
    return [{
      ...common,
      code: isImport && use.cycle.length > 0 ? 'dependency-cycle' : 'invalid-binding',
      key: use.name,
      message: `${use.name} is not yet defined when ${name} lists it${use.cycle.length > 0 ? ', because their files import each other' : ''}.`,
      notes: earlyNotes(use),
      fixes: () => (canForward ? new Fixes(application).forwardEntry(span) : []),
    }];
  });
}

function wrongImports(application: Application, node: ModuleNode): Fault[] {
  return node.definition.imports.flatMap((entry): Fault[] => {
    const { value, span } = entry;
    const mark = application.tree.refusalOf(value);
    if (!mark || !isClass(value)) return [];
    const list = mark === 'Controller' ? 'controllers' : 'providers';
    const message = `${value.name} is marked @${mark}(), so it belongs in the ${list} of ${node.name} and not in its imports.`;
    return [{ code: 'invalid-binding', demand: demandOf(node, entry), span, key: value.name, message }];
  });
}

function wrongExports(application: Application, node: ModuleNode): Fault[] {
  const { tree, answers } = application;
  const { exports, holes } = node.definition;
  return exports.flatMap((entry): Fault[] => {
    const { token, span, value } = entry;
    const slot = tree.slotOf(token);
    if (node.providers.has(slot) || node.imports.some((edge) => tree.slotOf(edge.node.definition.token) === slot)) return [];
    if (value.kind === 'constant' && !value.value) return [];
    const given = both(node.when ?? [], entry.when);
    const open = [...holes.providers, ...holes.imports].filter(({ when }) => !areExclusive(when, given));
    const isUnread = open.some(({ source, isString }) => (source ? token.origin !== 'workspace' || source.handed.has(token.id) : !isString || token.origin === 'string'));
    const isReplaced = application.launch?.moduleOverrides.length;
    if (isUnread || isReplaced || (token.origin === 'library' && node.imports.some(({ node: { definition } }) => definition.holes.exports.length > 0))) return [];
    const [source] = answers.visibility.find(node, token, given).bindings;
    return [{
      code: 'invalid-binding',
      demand: demandOf(node, entry),
      span,
      key: token.label,
      message: `${node.name} exports ${token.label}, which is neither one of its providers nor a module that it imports.`,
      notes: source?.module ? [{ text: `${source.host.name} provides it: export that module to pass it on.`, span: source.span }] : [],
      fixes: () => new Fixes(application).forExport(node, entry, source),
    }];
  });
}

function scopedLookup(application: Application, { point, answer, demand }: Injection<NestBinding, Point>): Fault[] {
  if (point.lookup?.method !== 'get' || point.optional || answer.status !== 'resolved') return [];
  const isRefused = (binding: NestBinding): boolean => binding.scope === 'request' || binding.scope === 'transient'
    || (application.tree.rules.refusesInheritedScope && application.perRequest().has(binding));
  const [target] = answer.bindings;
  if (!target || !answer.bindings.every(isRefused)) return [];
  const cause = target.scope && target.scope !== 'singleton' ? undefined : application.dependenciesOf(target).find((own) => application.perRequest().has(own));
  const scope = target.scope === 'transient' ? 'transient' : 'request-scoped';
  return [{
    code: 'scope-mismatch',
    demand,
    span: point.span,
    key: point.key.label,
    message: `${point.key.label} is ${scope}, so get() cannot return it: use resolve().`,
    notes: cause ? [{ text: `It takes the scope from ${cause.name}, which it needs.`, span: cause.span }] : [],
  }];
}

function scopedGlobalEnhancer(application: Application, binding: NestBinding): Fault[] {
  const { key, name, scope = 'singleton', span, conditions } = binding;
  if (!application.tree.rules.refusesScopedGlobalEnhancers || !isGlobalEnhancer(key) || scope !== 'singleton' || !span) return [];
  const cause = application.dependenciesOf(binding).find((own) => application.perRequest().has(own));
  if (!cause || (binding.kind === 'alias' && cause.scope === 'request')) return [];
  return [{
    code: 'scope-mismatch',
    demand: conditions || cause.conditions ? 'possible' : 'certain',
    span,
    key: key.label,
    message: `${name} is a global enhancer that needs the request-scoped ${cause.name}, so it must be given scope: Scope.REQUEST itself.`,
  }];
}

function shortInjectList(_: Application, { key, recipe: { unfilled } }: NestBinding): Fault[] {
  if (!unfilled) return [];
  const message = `${unfilled.name || 'This parameter'} is undefined in the factory of ${key.label}, because inject has no entry for it.`;
  return [{ code: 'undefined-injection', demand: 'possible', span: unfilled.span, key: key.label, message }];
}

/** `@Optional` hides the failure that an import cycle would cause. */
function silentlyUndefined(application: Application, { point, demand }: Injection<NestBinding, Point>): Fault[] {
  const early = point.optional && point.verdict.kind === 'found' ? application.answers.earlyUse(point) : undefined;
  if (!early) return [];
  return [{
    code: 'undefined-injection',
    demand: lowestDemand(demand, 'possible'),
    span: point.span,
    key: point.key.label,
    message: `${point.name ?? 'This argument'} is always undefined, because ${early.use.name} is not yet defined when this file is loaded.`,
    notes: earlyNotes(early.use),
    fixes: () => new Fixes(application).forwardNeeds([point]),
  }];
}

/** With no decorator, the compiler emits no parameter types, and Nest passes no arguments. */
function withoutMetadata(application: Application, { recipe: { type } }: NestBinding): Fault[] {
  const owner = type?.lineage().find((candidate) => candidate.parameters());
  if (!type || !owner || owner.emitsParameterTypes) return [];
  const beyond = type.lineage().at(-1)?.base();
  const filled = application.reader.classes.injectedParameters(type).length;
  const unfilled = owner.parameters()?.slice(filled).find(({ isOptional, hasDefault, isRest }) => !isOptional && !hasDefault && !isRest);
  if (!unfilled || beyond || unfilled.decorations().length > 0 || inheritedDecorations(type).some((own) => isCommon(own, 'Dependencies'))) return [];
  return [{
    code: 'undefined-injection',
    demand: 'possible',
    span: unfilled.span,
    key: unfilled.type().text,
    message: `${unfilled.name} is undefined in ${type.name}: ${owner.name} has no decorator, so Nest does not know its parameters.`,
    fixes: () => new Fixes(application).markInjectable(owner),
  }];
}
