// What to ask the index for, to find the code that is worth running.

import type { Use, Uses } from '../../../languages/ecmascript/index/code-index';
import type { TypeScriptProgram } from '../../../languages/ecmascript/program';
import { OPENERS, OPENING_METHODS } from '../libraries';
import { splitRef } from './libraries/summary';

const ANY_RECEIVER = /^/;

export const ANY_REFERENCE: Uses = { part: '' };

export const STARTS: Uses = { name: ['bootstrapApplication', 'bootstrapModule', 'createApplication'] };

export const CREATES_INJECTOR: Uses = { name: 'create', receiver: 'Injector' };

/** Code with both may show a template with an injector of its own. */
export const EMBEDS_WITH_INJECTOR: readonly Uses[] = [
  { name: ['createEmbeddedView', 'TemplatePortal'] },
  { part: ['injector', 'Injector'] },
];

export const DECORATES: Uses = {
  name: ['Component', 'Directive', 'Pipe', 'NgModule', 'Injectable', 'Service'],
  role: ['decorator', 'call'],
};

export const DECLARES: Uses = { name: 'declarations' };

export const DEFINES_MODULE: Uses = { name: 'NgModule', role: 'decorator' };

export const INJECTS: Use = { name: 'inject', role: 'call' };

export const INJECTOR_TYPES = ['Injector', 'EnvironmentInjector'];

export const NAMES_INJECTOR: Use = { name: INJECTOR_TYPES };

/** A function outside a class can make a lookup only with one of these. */
export const MAY_ASK: Uses = [INJECTS, NAMES_INJECTOR];

export const MAY_INJECT: Use = { part: ['inject', 'Inject'] };

/** Code with neither this nor `MAY_INJECT` makes no lookup by itself. */
export const GETS_BY_NAME: Use = { name: 'get', role: 'call', receiver: ANY_RECEIVER, argument: /^[A-Z]/ };

export const OPENS: Uses = { part: OPENING_METHODS, role: 'call', receiver: ANY_RECEIVER };

export const NAMES_OPENER: Uses = { name: [...OPENERS.keys()].map((id) => splitRef(id).name) };

export const WIRES: Uses = [MAY_INJECT, GETS_BY_NAME, { part: ['provide', 'Provide', 'Component', 'bootstrap'] }];

const CHANGES = /^([-+|&?]*=|\+\+|--|set|update|push|unshift|pop|shift|splice)$/;

/** An assignment to a field or to a part of it, or a call that changes a signal or an array there. */
export function changeOf(field: string): Uses {
  return { name: field, receiver: ANY_RECEIVER, operation: CHANGES };
}

/** The places where a name may be given a provider. */
export function listingOf(name: string): Uses {
  return [
    { name, heldBy: ['provide', '[]'] },
    { name, argumentOf: ['push', 'concat'] },
  ];
}

export function isProduction({ workspace }: TypeScriptProgram, file: string): boolean {
  return !workspace.sourceSetOf(file).test;
}

/** Whether it is a production file that imports from Angular. */
export function usesAngular(program: TypeScriptProgram, file: string): boolean {
  return isProduction(program, file) && program.index.specifiersOf(file).some((name) => name.startsWith('@angular/'));
}
