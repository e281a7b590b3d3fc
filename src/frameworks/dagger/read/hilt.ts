import { Annotation } from '../../../languages/jvm/annotations';
import type { JavaClass } from '../../../languages/jvm/java-class';
import { NOWHERE } from '../../../languages/jvm/members';
import { classOf } from '../../../languages/jvm/types';
import { lazy, uniqueBy } from '../../../model/collections';
import { SINGLETON } from '../../shared/jvm/jsr330';
import type { ClassPath } from './class-path';
import { boundInstancesOf, entryMethodsOf, valueOf } from './components';
import { abstractMethodsOf } from './injectables';
import { keyOf, membersKeyOf, scopesOf } from '../keys';
import type { ComponentGap, Component, Declaration, Request } from '../model';
import { blanksOf, contributionOf } from './modules';
import { INSTALL_IN, MODULE } from '../names';

const ANDROID = 'dagger.hilt.android';
const TESTING = `${ANDROID}.testing`;
const ROOT = 'dagger.hilt.components.SingletonComponent';
const DEFINE_COMPONENT = 'dagger.hilt.DefineComponent';
const TEST_INSTALL_IN = 'dagger.hilt.testing.TestInstallIn';
const BIND_VALUE = ['BindValue', 'BindValueIntoSet', 'BindElementsIntoSet', 'BindValueIntoMap'].map(
  (name) => `${TESTING}.${name}`,
);

export const HILT_ROOTS = [`${ANDROID}.HiltAndroidApp`, `${TESTING}.HiltAndroidTest`];
export const HILT_PARTS = [INSTALL_IN, `${ANDROID}.AndroidEntryPoint`, `${ANDROID}.lifecycle.HiltViewModel`];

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
  [/Service$/, 'Service'],
  [/(Receiver|WidgetProvider)$/, 'Singleton'],
  [/(View|ViewGroup|Layout|Button|Text|[bB]ar)$/, 'View'],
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
        ...(root.annotation(`${TESTING}.UninstallModules`)?.classes() ?? []),
        ...classes.flatMap((type) => type.annotation(TEST_INSTALL_IN)?.classes('replaces') ?? []),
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
      own: [...supplies.map((supply) => this.supplied(supply)), ...(isRoot ? this.testValues() : [])],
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
    const markers = type.annotation(INSTALL_IN)?.classes() ?? type.annotation(TEST_INSTALL_IN)?.classes('components');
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
    const viewModel = type.annotation(`${ANDROID}.lifecycle.HiltViewModel`);
    const at = { span: type.nameSpan, via: 'link' } as const;
    const factory = viewModel?.classes('assistedFactory').find((one) => !one.is('java.lang.Object'));
    if (viewModel) return component === 'ViewModel' ? { ...at, key: keyOf((factory ?? type).type) } : undefined;
    if (type.annotation('androidx.hilt.work.HiltWorker'))
      return component === 'Singleton' ? { ...at, key: keyOf(type.type) } : undefined;
    const home = type === this.root && type.annotation(...HILT_ROOTS) ? 'Singleton' : homeOf(type);
    return home === component ? { ...at, key: membersKeyOf(type.type) } : undefined;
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

/** What is nested in a test is installed for that test alone. */
function testAround({ outer }: JavaClass): JavaClass | undefined {
  return outer && (outer.annotation(`${TESTING}.HiltAndroidTest`) ? outer : testAround(outer));
}

/** The standard component that injects an `@AndroidEntryPoint`. */
function homeOf(type: JavaClass): string | undefined {
  const annotation = type.annotation(`${ANDROID}.AndroidEntryPoint`);
  if (!annotation) return undefined;
  if (type.annotation(`${ANDROID}.WithFragmentBindings`)) return 'ViewWithFragment';
  const names = [type, ...annotation.classes()]
    .flatMap(({ lineage }) => lineage)
    .map(({ name }) => name)
    .reverse();
  return names.flatMap((name) => ENTRY_POINT_KINDS.filter(([ending]) => ending.test(name)))[0]?.[1];
}
