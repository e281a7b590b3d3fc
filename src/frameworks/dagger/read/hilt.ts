import { Annotation } from '../../../languages/jvm/annotations';
import type { JavaClass } from '../../../languages/jvm/java-class';
import { NOWHERE } from '../../../languages/jvm/members';
import { classOf } from '../../../languages/jvm/types';
import { lazy, uniqueBy } from '../../../model/collections';
import { SINGLETON } from '../../shared/jvm/jsr330';
import type { ClassPath } from './class-path';
import { boundInstancesOf, entryMethodsOf, valueOf } from './components';
import { abstractMethodsOf, injectConstructorsOf } from './injectables';
import { keyOf, membersKeyOf, scopesOf } from '../keys';
import type { ComponentGap, Component, Declaration, Request } from '../model';
import { LIBRARIES } from '../libraries';
import { blanksOf, contributionOf } from './modules';
import { INSTALL_IN, MODULE } from '../names';

const ANDROID = 'dagger.hilt.android';
const TESTING = `${ANDROID}.testing`;
export const ROOT = 'dagger.hilt.components.SingletonComponent';
const DEFINE_COMPONENT = 'dagger.hilt.DefineComponent';
const BIND_VALUE = ['BindValue', 'BindValueIntoSet', 'BindElementsIntoSet', 'BindValueIntoMap'].map(
  (name) => `${TESTING}.${name}`,
);

export const HILT = {
  application: `${ANDROID}.HiltAndroidApp`,
  androidEntryPoint: `${ANDROID}.AndroidEntryPoint`,
  viewModel: `${ANDROID}.lifecycle.HiltViewModel`,
  entryPoints: [
    'dagger.hilt.EntryPoint',
    `${ANDROID}.EarlyEntryPoint`,
    ...['Generated', 'Component'].map((kind) => `dagger.hilt.internal.${kind}EntryPoint`),
  ],
  disableInstallInCheck: 'dagger.hilt.migration.DisableInstallInCheck',
  test: `${TESTING}.HiltAndroidTest`,
  testInstallIn: 'dagger.hilt.testing.TestInstallIn',
  uninstallModules: `${TESTING}.UninstallModules`,
};
export const HILT_ROOTS = [HILT.application, HILT.test];
export const HILT_PARTS = [INSTALL_IN, HILT.androidEntryPoint, HILT.viewModel];

interface StandardComponent {
  readonly parent?: string;
  readonly scope?: string;
  /** The types that Hilt binds in it, each after its qualifier if it has one. */
  readonly supplies: readonly string[];
}

const STANDARD: Readonly<Record<string, StandardComponent>> = {
  Singleton: { supplies: ['android.app.Application', 'qualifiers.ApplicationContext android.content.Context'] },
  Service: { parent: 'Singleton', supplies: ['android.app.Service'] },
  ActivityRetained: {
    parent: 'Singleton',
    supplies: [
      `${ANDROID}.ActivityRetainedLifecycle`,
      'lifecycle.ActivityRetainedSavedState androidx.lifecycle.SavedStateHandle',
    ],
  },
  ViewModel: {
    parent: 'ActivityRetained',
    supplies: ['androidx.lifecycle.SavedStateHandle', `${ANDROID}.ViewModelLifecycle`],
  },
  Activity: {
    parent: 'ActivityRetained',
    supplies: [
      'android.app.Activity',
      'androidx.fragment.app.FragmentActivity',
      'qualifiers.ActivityContext android.content.Context',
    ],
  },
  View: { parent: 'Activity', supplies: ['android.view.View'] },
  Fragment: { parent: 'Activity', supplies: ['androidx.fragment.app.Fragment'] },
  ViewWithFragment: { parent: 'Fragment', scope: 'View', supplies: ['android.view.View'] },
};

/** Android's classes are seldom on disk, so the name of the furthest known superclass tells what an entry point is. */
const ENTRY_POINT_KINDS: readonly (readonly [RegExp, string])[] = [
  [/Activity$/, 'Activity'],
  [/Fragment(Compat)?$/, 'Fragment'],
  [/Service(Compat)?$/, 'Service'],
  [/(Receiver|WidgetProvider)$/, 'Singleton'],
  [/(View|ViewGroup|Layout(Compat)?|Button|Text|[bB]ar|Pager)$/, 'View'],
];

/** The components that Hilt generates for an application or a test class, from the Hilt classes that it sees. */
export class Hilt {
  private readonly classes: readonly JavaClass[];
  private readonly removed: ReadonlySet<JavaClass>;

  constructor(
    private readonly root: JavaClass,
    all: readonly JavaClass[],
    private readonly classPath: ClassPath,
  ) {
    // A class path has one class of each name: the nearest.
    const ranks = new Map([...classPath.sourceSet.visible].map((sourceSet, rank) => [sourceSet, rank]));
    const visible = all.filter(({ sourceSet }) => ranks.has(sourceSet));
    const byRank = visible.toSorted((a, b) => (ranks.get(a.sourceSet) ?? 0) - (ranks.get(b.sourceSet) ?? 0));
    const nearest = new Set(uniqueBy([root, ...byRank], ({ qualifiedName }) => qualifiedName));
    const classes = visible.filter((type) => nearest.has(type));
    this.classes = classes.filter((type) => (testAround(type) ?? root) === root);
    this.removed = new Set(
      [
        ...(root.annotation(HILT.uninstallModules)?.classes() ?? []),
        ...classes.flatMap((type) => type.annotation(HILT.testInstallIn)?.classes('replaces') ?? []),
      ].map((type) => classPath.own(type)),
    );
  }

  component(): Component {
    return { ...this.standard('Singleton'), name: this.root.name };
  }

  private standard(name: string): Component {
    const { scope = name, supplies } = STANDARD[name] as StandardComponent;
    const isRoot = name === 'Singleton';
    const children = Object.keys(STANDARD).filter((other) => STANDARD[other]?.parent === name);
    return this.assemble(this.named(isRoot ? ROOT : `${ANDROID}.components.${name}Component`), {
      scopes: (isRoot ? SINGLETON : [`${ANDROID}.scopes.${scope}Scoped`]).map((one) => this.named(one)),
      own: [
        ...supplies.map((supply) => this.supplied(supply)),
        ...(isRoot ? [...this.testValues(), ...this.installedByLibraries()] : []),
      ],
      entries: this.classes.flatMap((type) => this.generatedEntry(type, name) ?? []),
      children: children.map((child) => ({ component: lazy(() => this.standard(child)) })),
    });
  }

  /** Adds what is installed in a component to what it has by itself. */
  private assemble(marker: JavaClass, base: Pick<Component, 'scopes' | 'own' | 'entries' | 'children'>): Component {
    const installed = this.classes.filter((type) => this.isInstalled(type, marker));
    const modules = this.classPath.withIncludes(installed.filter((type) => type.annotation(...MODULE)));
    const parts = [
      base,
      ...installed.filter((type) => !type.annotation(...MODULE)).map((type) => entryMethodsOf(type)),
    ];
    const aliases = this.classes.filter((type) =>
      type
        .annotation('dagger.hilt.migration.AliasOf')
        ?.classes()
        .some((scope) => base.scopes.some((other) => other.isSame(scope))),
    );
    const span = marker.declaredAt ?? this.root.nameSpan;
    const damaged = this.classes.flatMap((type): ComponentGap[] =>
      type.damage && marker.is(ROOT) ? [{ ...type.damage, isLibrary: false, damaged: type }] : [],
    );
    return {
      name: marker.name,
      span,
      hiltMarker: marker,
      scopes: [...base.scopes, ...aliases],
      modules,
      dependencies: [],
      own: [...parts.flatMap(({ own }) => own), ...this.customBuilders(marker)],
      entries: parts.flatMap(({ entries }) => entries),
      children: parts.flatMap(({ children }) => children),
      gaps: [...blanksOf(modules, span), ...damaged],
    };
  }

  private isInstalled(type: JavaClass, marker: JavaClass): boolean {
    if (this.removed.has(type)) return false;
    const markers =
      type.annotation(INSTALL_IN)?.classes() ?? type.annotation(HILT.testInstallIn)?.classes('components');
    return markers?.some((one) => one.isSame(marker)) ?? false;
  }

  /** The builders of the components that `@DefineComponent` puts below one. */
  private customBuilders(parent: JavaClass): Declaration[] {
    return this.classes
      .filter((type) => type.annotation(`${DEFINE_COMPONENT}.Builder`))
      .flatMap((builder) => {
        const marker = classOf(
          abstractMethodsOf(builder).find(({ parameters }) => parameters.length === 0)?.returnType,
        );
        if (
          !marker
            ?.annotation(DEFINE_COMPONENT)
            ?.classes('parent')
            .some((one) => one.isSame(parent))
        )
          return [];
        const base = {
          scopes: scopesOf(marker).map(({ type }) => type),
          own: boundInstancesOf(builder),
          entries: [],
          children: [],
        };
        return [
          {
            ...valueOf(keyOf(builder.type), builder.name, builder),
            kind: 'library',
            creates: lazy(() => this.assemble(marker, base)),
          },
        ];
      });
  }

  /** What Hilt itself asks a standard component for, because of an annotation on the class. */
  private generatedEntry(type: JavaClass, component: string): Request | undefined {
    const at = { span: type.nameSpan, via: 'link' } as const;
    if (type.annotation(HILT.viewModel))
      return component === 'ViewModel' && injectConstructorsOf(type).length > 0
        ? { ...at, key: keyOf((assistedFactoryOf(type) ?? type).type) }
        : undefined;
    // Without an application, nothing else would show a worker.
    if (!this.root.annotation(...HILT_ROOTS) && LIBRARIES.installed.some(({ makes }) => type.annotation(makes)))
      return component === 'Singleton' ? { ...at, key: keyOf(type.type) } : undefined;
    const home = type === this.root && type.annotation(...HILT_ROOTS) ? 'Singleton' : homeOf(type);
    return home === component ? { ...at, key: membersKeyOf(type.type) } : undefined;
  }

  /** Their classes cannot be named without their libraries, so the class path need not be asked. */
  private installedByLibraries(): Declaration[] {
    return LIBRARIES.installed.map(({ type, makes }) => ({
      ...this.supplied(type),
      requests: this.classes
        .filter((made) => made.annotation(makes))
        .map((made): Request => ({ key: keyOf(made.type), span: made.nameSpan, via: 'link', deferred: true })),
    }));
  }

  private testValues(): Declaration[] {
    return this.root.fields
      .filter((field) => field.annotation(...BIND_VALUE))
      .map((field) => ({ ...valueOf(keyOf(field.type), field.name, field), ...contributionOf(field, field.type) }));
  }

  private supplied(supply: string): Declaration {
    const [type = '', qualifier] = supply.split(' ').reverse();
    const syntax = { name: `${ANDROID}.${qualifier}`, span: NOWHERE, elements: new Map() };
    const key = keyOf(this.named(type).rawType, qualifier ? new Annotation(syntax, this.root) : undefined);
    return { ...valueOf(key, key.label), kind: 'library' };
  }

  private named(name: string): JavaClass {
    return this.classPath.program.classNamed(name, this.root.sourceSet);
  }
}

/** The one that `@HiltViewModel` names. */
export function assistedFactoryOf(viewModel: JavaClass): JavaClass | undefined {
  return viewModel
    .annotation(HILT.viewModel)
    ?.classes('assistedFactory')
    .find((one) => !one.is('java.lang.Object'));
}

/** What is nested in a test is installed for that test alone. */
export function testAround({ outer }: JavaClass): JavaClass | undefined {
  return outer && (outer.annotation(HILT.test) ? outer : testAround(outer));
}

/** The standard component that injects an `@AndroidEntryPoint`. */
function homeOf(type: JavaClass): string | undefined {
  const annotation = type.annotation(HILT.androidEntryPoint);
  if (!annotation) return undefined;
  if (type.annotation(`${ANDROID}.WithFragmentBindings`)) return 'ViewWithFragment';
  const names = [type, ...annotation.classes()]
    .flatMap(({ lineage }) => lineage)
    .map(({ name }) => name)
    .reverse();
  return names.flatMap((name) => ENTRY_POINT_KINDS.filter(([ending]) => ending.test(name)))[0]?.[1];
}
