// The two functions of @nestjs/config whose results are no plain data, and so have no summary.

import { concatenate } from '../../../evaluator/operators';
import {
  type Call,
  callOf,
  constant,
  type Handle,
  item,
  type LibraryCall,
  stringOf,
  UNDEFINED,
  type Value,
} from '../../../evaluator/values';
import { CONFIG } from '../libraries';
import { importedExport, libraryExport, libraryString } from '../tokens';
import type { Libraries } from './libraries/libraries';
import type { LibraryClass } from './libraries/package';
import { literalOf } from './values';

export function callConfig(libraries: Libraries, call: LibraryCall): Value | undefined {
  if (call.library !== CONFIG) return undefined;
  if (call.name === 'registerAs') return namespacedConfiguration(libraries, call);
  return call.name === 'ConditionalModule.registerWhen' ? conditionalModule(libraries, call) : undefined;
}

function conditionalModule({ evaluator }: Libraries, { args, items, span }: Call): Value {
  // The test's code is not shown, since it may compare a setting with a secret.
  const test = stringOf(args[1]) ?? 'the test of registerWhen holds';
  const modules = [item(args[0] ?? UNDEFINED, items[0]?.span ?? span, [evaluator.branches.fresh(test)])];
  const module: LibraryClass = {
    ...libraryExport(CONFIG, 'ConditionalModule'),
    metadataAt: (place) => literalOf(evaluator, { isModule: constant(true) }, place),
  };
  return literalOf(evaluator, { module, imports: modules, exports: modules }, span);
}

/** `registerAs(namespace, factory)` */
function namespacedConfiguration({ evaluator }: Libraries, { args, span }: LibraryCall): Handle {
  const [namespace = UNDEFINED, factory = UNDEFINED] = args;
  const key = evaluator.map(namespace, (name) => {
    const shown = name.kind === 'token' ? constant(`Symbol(${name.name})`) : name;
    const text = concatenate(evaluator, [constant('CONFIGURATION('), shown, constant(')')], span);
    return text.kind === 'constant' ? libraryString(String(text.value), CONFIG) : text;
  });
  const self: Handle = {
    kind: 'handle',
    read: (name) => (name === 'KEY' ? key : undefined),
    apply: (call) => evaluator.apply(factory, call),
    invoke(name, call) {
      if (name !== 'asProvider') return undefined;
      const module = importedExport(CONFIG, 'ConfigModule', span.file);
      const feature = evaluator.invoke(module, 'forFeature', callOf([item(self, call.span)], call.span));
      const lists = { imports: [item(feature, call.span)], inject: [item(key, call.span)] };
      return literalOf(evaluator, { ...lists, useFactory: factory }, call.span);
    },
  };
  return self;
}
