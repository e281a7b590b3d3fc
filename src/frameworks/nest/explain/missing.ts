import type { Advice } from '../../../graph/wiring';
import { isClass } from '../../../languages/ecmascript/runtime/class';
import { uniqueBy } from '../../../model/collections';
import type { Note } from '../../../model/finding';
import type { Gap } from '../../../model/wiring';
import { bareName, nearStrings } from '../../shared/ecmascript/token-names';
import type { Need } from '../model';
import type { Application } from '../rules/application';
import { isOfLibrary, type ModuleNode, type NestBinding } from '../rules/modules';
import type { Token } from '../tokens';
import { causeOf } from './causes';
import { Fixes } from './fixes';
import { nameOfImport, outermost } from './imports';
import { respell } from './token-fixes';

const NOTE_LIMIT = 4;

/** `unread` is a part of the application that might have provided the token. */
export function explainMissing(application: Application, need: Need, consumer: NestBinding, unread?: Gap): Advice {
  const providers = application.answers.visibility.anywhere(need.key).filter(({ role }) => role === 'provider');
  const elsewhere = uniqueBy(providers, ({ host }) => outermost(host).name);
  const cause = causeOf({ application, need, consumer, elsewhere });
  const matches =
    elsewhere.length > 0
      ? elsewhere.map((other) => ({ text: whyUnseen(application, other, need, consumer.host), span: other.span }))
      : nearMatches(application, need.key);
  return {
    message: `${messageOf(application, need, consumer, elsewhere.length > 0)}${cause ? `: ${cause.clause}` : ''}.`,
    notes: [
      ...matches.slice(0, NOTE_LIMIT),
      ...placeNotes(consumer, need),
      ...(unread
        ? [
            {
              text: `Part of the application could not be read, and might provide it: ${unread.reason}.`,
              span: unread.span,
            },
          ]
        : []),
    ],
    fixes: () => [
      ...(elsewhere.length > 0 ? [] : respell(application, need, consumer)),
      ...(cause?.fixes() ?? []),
      ...(cause?.isSole ? [] : new Fixes(application).forMissing(need, consumer, elsewhere)),
    ],
  };
}

function messageOf(
  { bootstrap }: Application,
  { key: { label }, lookup }: Need,
  { kind, name, host }: NestBinding,
  isElsewhere: boolean,
): string {
  const isImported = kind === 'library' && (isOfLibrary(host) || host.definition.isDynamic);
  const subject = isImported ? `${outermost(host).name}, as it is imported here,` : name;
  if (!isElsewhere) {
    return `${subject} ${lookup ? 'asks for' : 'needs'} ${label}, which no module of the ${bootstrap?.isTest ? 'test' : 'application'} provides`;
  }
  if (lookup) return `${subject} asks one module alone for ${label}, which is not among that module's own providers`;
  return `${subject} needs ${label}, which ${isImported ? 'it' : host.name} cannot see`;
}

function whyUnseen(
  { answers, tree }: Application,
  { host: owner, key }: NestBinding,
  { lookup }: Need,
  host: ModuleNode,
): string {
  const { name } = owner;
  if (lookup) return `${name} provides it: pass { strict: false } to search every module.`;
  if (owner === host) return `${name} provides it only under other conditions.`;
  if (name === host.name)
    return `Another instance of ${name} has it. A bare import and each call of a static method are separate modules.`;
  const imported = outermost(owner);
  if (
    isOfLibrary(owner) &&
    imported.importer &&
    owner.exports.has(tree.slotOf(key)) &&
    !answers.visibility.sees(host, owner)
  )
    return `${nameOfImport(imported)} gives it to ${imported.importer.name}, and is not global.`;
  const isSeen = answers.visibility.sees(host, owner);
  const unimported = `${host.name} does not import ${name}`;
  if (!owner.exports.has(tree.slotOf(key)))
    return `${name} provides it but does not export it${isSeen ? '' : `, and ${unimported}`}.`;
  if (isSeen) return `${name} exports it only under other conditions.`;
  const between = host.imports.find(({ node }) => node.imports.some((edge) => edge.node === owner))?.node;
  return between
    ? `${name} exports it to ${between.name}, which does not export ${name} in turn.`
    : `${name} exports it, but ${unimported}.`;
}

function nearMatches({ sources, tree, bindings }: Application, key: Token): Note[] {
  const providers = bindings.filter(({ role }) => role === 'provider');
  const near = new Set(
    nearStrings(
      key,
      providers.map((other) => other.key),
    ).map(({ id }) => id),
  );
  const alike = uniqueBy(
    providers.filter((other) => bareName(other.key) === bareName(key) || near.has(other.key.id)),
    (other) => other.key.id,
  );
  const uninstalled = sources.catalogue.offersOf(key).filter(({ module }) => !tree.has(module));
  const implemented = providers.find(({ recipe }) => recipe.type === key.value);

  const notes: Note[] = uninstalled.map(({ module, span }) => ({
    text: `${module.name} provides it, but this application does not import that module.`,
    span,
  }));
  notes.push(
    ...alike.map(({ key: other, host, span }) => ({ text: `${host.name} provides ${lookAlike(other, key)}.`, span })),
  );
  if (implemented) {
    const text = `It is the useClass of ${implemented.key.label}, which does not register it under its own name.`;
    notes.push({ text, span: implemented.span });
  } else if (isClass(key.value) && uninstalled.length === 0) {
    notes.push({ text: `${key.label} is declared here, but is in no module's providers.`, span: key.declaredAt });
  }
  return notes;
}

function lookAlike({ label, value, declaredAt }: Token, wanted: Token): string {
  if (label !== wanted.label) return `${label}, which is another token`;
  const twin = value.kind === 'token' ? 'another symbol with the same text' : 'another class of the same name';
  return declaredAt ? `${twin}, from ${declaredAt.file}` : twin;
}

/** Why the token is looked for where it is, or is asked for at all. */
function placeNotes({ role, name, host, span, recipe: { type } }: NestBinding, need: Need): Note[] {
  if (role === 'enhancer' || role === 'middleware')
    return [{ text: `${name} is built anew in ${host.name}, where it is used.`, span }];
  if (need.via === 'method' && host.definition.isDynamic) {
    const text = `The factory runs inside ${outermost(host).name}, and sees only that module's imports and the global modules.`;
    return [{ text, span: host.importedAt }];
  }
  if (need.via !== 'constructor' || !type?.parameters()?.every((parameter) => parameter.span !== need.span)) return [];
  return [
    { text: `${name} inherits this token by its position, though it has a constructor of its own.`, span: type.span },
  ];
}
