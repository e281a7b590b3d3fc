import type { Report } from '../../../../graph/wiring';
import type { Editing } from '../../../../languages/jvm/editing';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import { classOf } from '../../../../languages/jvm/types';
import { groupBy } from '../../../../model/collections';
import { INJECT } from '../../../shared/jvm/jsr330';
import { installInRoot } from '../../explain/module-editor';
import { scopesOf } from '../../keys';
import {
  ASSISTED_FACTORY,
  ASSISTED_INJECT,
  BINDS,
  BINDS_OPTIONAL_OF,
  CONTRIBUTES_INJECTOR,
  INSTALL_IN,
  MODULE,
  MULTIBINDS,
  PROVIDES,
} from '../../names';
import { classFact } from '../../read/class-facts';
import { assistedFactoryOf, HILT, HILT_PARTS, HILT_ROOTS, testAround } from '../../read/hilt';
import { abstractMethodsOf, injectConstructorsOf } from '../../read/injectables';
import { isCompanion } from '../../read/kotlin';
import { mustBePassed } from '../../read/modules';
import type { Node } from '../resolver';
import { firstBroken, namesOf, type Rule } from './fault';

const INSTALL_IN_CHECK = 'dagger.hilt.disableModulesHaveInstallInCheck';

/** What Hilt's processors refuse in the classes that they compile, before there is any component. */
export function hiltFaults(classes: readonly JavaClass[], editing: Editing): Report[] {
  return [...groupBy(classes, ({ sourceSet }) => sourceSet)].flatMap(([sourceSet, own]) => {
    // Elsewhere the processors may not run at all.
    if (!own.some((type) => type.annotation(...HILT_PARTS, ...HILT_ROOTS))) return [];
    const needsInstallIn = sourceSet.project.build !== 'none' && !sourceSet.hasSetting?.(INSTALL_IN_CHECK);
    return own.flatMap((type) => [
      ...declarationFaults(type),
      ...(needsInstallIn ? homelessModule(type, editing) : []),
    ]);
  });
}

function homelessModule(type: JavaClass, editing: Editing): Report[] {
  const isExcused = type.annotation(INSTALL_IN, HILT.testInstallIn, HILT.disableInstallInCheck) ?? isCompanion(type);
  return firstBroken('invalid-binding', type, [
    [
      type.annotation('dagger.Module') && !isExcused && !type.annotations.some(({ name }) => name === 'Generated'),
      `${type.name} needs @InstallIn to say which of Hilt's components gets it, or else @DisableInstallInCheck.`,
    ],
  ]).map((fault) => ({ ...fault, fixes: () => installInRoot(editing, type) }));
}

const declarationFaults = classFact('Hilt faults', (type): Report[] => {
  const installIn = type.annotation(INSTALL_IN, HILT.testInstallIn);
  const entryPoint = type.annotation(...HILT.entryPoints);
  const isModule = type.annotation(...MODULE);
  const generated = type.annotation(HILT.androidEntryPoint, HILT.application);
  return firstBroken('invalid-binding', type, [
    [
      installIn && !isModule && !entryPoint,
      `${type.name} has @${installIn?.name}, but is neither a @Module nor an @EntryPoint.`,
    ],
    [entryPoint && isModule, `${type.name} cannot be both a module and an entry point.`],
    [entryPoint && !type.annotation(INSTALL_IN), `The entry point ${type.name} needs @InstallIn.`],
    [entryPoint && !type.isInterface, `${type.name} must be an interface to be an entry point.`],
    [generated && type.typeParameters.length, `A class with @${generated?.name} cannot have type parameters.`],
    ...(installIn && isModule ? moduleRules(type) : []),
    ...(type.annotation(HILT.viewModel) ? viewModelRules(type) : []),
    ...replacementRules(type.annotation(HILT.testInstallIn)?.classes('replaces') ?? [], 'replaced'),
    ...replacementRules(type.annotation(HILT.uninstallModules)?.classes() ?? [], 'uninstalled'),
  ]);
});

function moduleRules(module: JavaClass): Rule[] {
  const unbound = module.methods.find(
    (method) =>
      method.isAbstract && !method.annotation(BINDS, MULTIBINDS, BINDS_OPTIONAL_OF, CONTRIBUTES_INJECTOR, PROVIDES),
  );
  return [
    [
      !module.isInner && mustBePassed(module),
      `Hilt has to make an object of ${module.name}, which needs a constructor without parameters.`,
    ],
    [unbound, `${module.name}.${unbound?.name}() is abstract, but has no @Binds.`],
    [
      module.annotation(HILT.testInstallIn) && testAround(module),
      `${module.name} is nested in a test, so it takes @InstallIn and not @TestInstallIn.`,
    ],
  ];
}

function replacementRules(modules: readonly JavaClass[], verb: string): Rule[] {
  const others = modules.filter((one) => one.isInWorkspace && !one.damage && !one.annotation(INSTALL_IN));
  return [[others.length, `${namesOf(others)} has no @InstallIn, so it cannot be ${verb}.`]];
}

function viewModelRules(type: JavaClass): Rule[] {
  const [constructor] = injectConstructorsOf(type);
  const factory = assistedFactoryOf(type);
  return [
    [!constructor, `The view model ${type.name} needs a constructor with @Inject.`],
    [
      constructor?.annotation(ASSISTED_INJECT) && !factory,
      `${type.name} has an @AssistedInject constructor, so @HiltViewModel must name its assistedFactory.`,
    ],
    [
      constructor?.annotation(...INJECT) && factory,
      `${type.name} names an assistedFactory, so its constructor needs @AssistedInject in place of @Inject.`,
    ],
    [
      factory?.isInWorkspace && !factory.damage && !factory.annotation(ASSISTED_FACTORY),
      `${factory?.name} is the assistedFactory of ${type.name}, but has no @AssistedFactory.`,
    ],
    [scopesOf(type).length, `${type.name} is a view model, which cannot have a scope.`],
  ];
}

/** Only Android's ViewModelProvider may make a view model, so nothing may ask for one or for its factory. */
export function injectedViewModels(needed: ReadonlySet<Node>): Report[] {
  return [...needed]
    .flatMap(({ edges }) => edges)
    .flatMap(({ element, via, key, targets: [target] }) => {
      const type = target?.implicit && !key.isMembers && via !== 'link' ? classOf(key.type) : undefined;
      const made = type?.annotation(ASSISTED_FACTORY) ? classOf(abstractMethodsOf(type)[0]?.returnType) : type;
      if (!element || !made?.annotation(HILT.viewModel)) return [];
      const subject = made === type ? 'is a view model' : 'makes a view model';
      const message = `${key.label} ${subject}, so Hilt does not inject it: get ${made.name} from a ViewModelProvider.`;
      return firstBroken('invalid-injection', element, [[true, message]]);
    });
}
