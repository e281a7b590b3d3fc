import type { FindingCode } from '../model/finding';

export interface CodeDescription {
  readonly summary: string;
  /** What follows from the fault. */
  readonly effect: string;
  readonly remedy: string;
}

/** What each code means, for tools that list rules. */
export const CODE_DESCRIPTIONS: Readonly<Record<FindingCode, CodeDescription>> = {
  'missing-binding': {
    summary: 'Nothing that the consumer can see provides a required key.',
    effect: 'The container fails when it checks or builds the consumer.',
    remedy: 'Bind the key, or install, import or export the module that has it. Use the same qualifier on both sides.',
  },
  'dependency-cycle': {
    summary: 'Objects need each other in a loop that the container cannot build.',
    effect: 'The container fails when it builds one of them.',
    remedy: 'Move what both sides need into a third class, or make one link lazy.',
  },
  'duplicate-binding': {
    summary: 'One key is bound twice where the container forbids it.',
    effect: 'The container refuses the configuration.',
    remedy: 'Remove one of the bindings, or tell them apart by a qualifier or name.',
  },
  'ambiguous-binding': {
    summary: 'One object is asked for and several qualify.',
    effect: 'The container cannot choose, and fails when it serves the point.',
    remedy: 'Qualify the injection point, remove a binding, or ask for all of them.',
  },
  'scope-mismatch': {
    summary: 'A scope is unknown to, or not allowed in, this container or consumer.',
    effect: 'The container refuses the binding, or fails when it is asked for.',
    remedy: 'Register the scope, move the binding to a container that has it, or change its scope.',
  },
  'invalid-injection': {
    summary: 'A class or injection point cannot be injected as it is written.',
    effect: 'The container fails when it checks or builds the class.',
    remedy: 'Change the constructor, member or annotation that the message names.',
  },
  'invalid-binding': {
    summary: 'A binding or module is illegal as it is written.',
    effect: 'The container refuses the configuration.',
    remedy: 'Change the declaration that the message names.',
  },
  'undefined-injection': {
    summary: 'The container starts, but injects undefined.',
    effect: 'The consumer fails later, when it uses the dependency.',
    remedy: 'Add the decorator or token that the message names, so that the container knows what to inject.',
  },
  'captive-dependency': {
    summary: 'A long-lived object holds on to a shorter-lived one.',
    effect: 'The first instance stays in use after its scope has ended.',
    remedy: 'Inject a provider or factory, or give both the same scope.',
  },
  'ignored-injection': {
    summary: 'Code looks injected, but the container leaves it alone.',
    effect: 'The member stays unset, and no error is raised at start.',
    remedy: 'Use an annotation and a kind of member that the container injects, and let it create the object.',
  },
  'premature-use': {
    summary: 'Members are used before the container has set them.',
    effect: 'They are still unset while the constructor and initializers run.',
    remedy: 'Take the dependency as a constructor parameter, or use it after injection.',
  },
  'forbidden-dependency': {
    summary: 'An injection breaks a rule in di-graph.json.',
    effect: 'The container works, but the code depends on a part that it is meant to stay clear of.',
    remedy: 'Serve the point from an allowed place, move the code, or add an exception to the rule.',
  },
  'unused-binding': {
    summary: 'Nothing consumes a binding.',
    effect: 'The container works, but the binding may be dead code.',
    remedy: 'Remove the binding, unless code outside the workspace asks for it.',
  },
  'unused-import': {
    summary: 'A module or component uses nothing of what it imports.',
    effect: 'The container works, but the import shows a dependency that is not there.',
    remedy: 'Remove the entry from the list of imports.',
  },
  'unused-export': {
    summary: 'No other module uses what a module exports.',
    effect: 'The container works, but the module offers more than it must.',
    remedy: 'Remove the entry from the list of exports.',
  },
  'duplicate-instance': {
    summary: 'A class with state is provided in several modules.',
    effect: 'Each module has an object of its own, so their consumers do not share the state.',
    remedy: 'Provide the class in one module, export it there, and import that module.',
  },
  'invalid-configuration': {
    summary: 'A configuration file has a mistake.',
    effect: 'The faulty setting has no effect.',
    remedy: 'Correct the setting that the message names.',
  },
  'not-analyzed': {
    summary: 'A file or container was left out, because it is unreadable or past a limit.',
    effect: 'Faults in it, or that depend on it, may have been missed.',
    remedy: 'Correct the file, or list it under "exclude" in di-graph.json.',
  },
};

/** Relative to the product's root folder. */
export function pageOf(code: FindingCode): string {
  return `docs/diagnostics/${code}.md`;
}
