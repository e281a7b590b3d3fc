const under = (...prefixes: string[]): RegExp =>
  new RegExp(`^(${prefixes.map((prefix) => prefix.replaceAll('.', '\\.')).join('|')})([.:]|$)`);

/** A binding of a module that a library installs in Hilt's `SingletonComponent`. */
export interface InstalledBinding {
  readonly type: string;
  /** It can make each class that has this annotation. */
  readonly makes: string;
}

/** What is known of the libraries around Dagger without reading them. */
export const LIBRARIES = {
  /** The platforms' classes have no `@Inject` constructors. */
  platforms: under('java', 'javax', 'android', 'androidx', 'kotlin', 'kotlinx'),
  /** The packages of common libraries that have no `@Inject` constructors, no qualifiers and no modules for Hilt. */
  plainPackages: under(
    ...['okhttp3', 'okio', 'retrofit2', 'coil', 'coil3', 'timber', 'io.ktor', 'io.reactivex', 'io.realm', 'org.json'],
    ...['app.cash.sqldelight', 'com.apollographql', 'com.bumptech.glide', 'com.fasterxml.jackson'],
    ...['com.squareup.moshi', 'com.squareup.picasso', 'com.squareup.sqldelight', 'com.android.billingclient'],
    ...['com.google.android.gms', 'com.google.android.play', 'com.google.android.exoplayer2'],
    ...['com.google.firebase', 'com.google.gson', 'com.google.protobuf', 'org.greenrobot.eventbus'],
  ),
  /** The groups whose libraries install no module in Hilt, apart from those in `installed`. */
  plainGroups: under(
    ...[
      'androidx',
      'javax',
      'jakarta',
      'junit',
      'org.jetbrains',
      'org.junit',
      'org.robolectric',
      'org.mockito',
      'io.mockk',
    ],
    ...['com.android', 'com.squareup', 'com.jakewharton', 'app.cash', 'io.coil-kt', 'io.ktor', 'io.reactivex'],
    ...['com.google.android', 'com.google.accompanist', 'com.google.code', 'com.google.dagger', 'com.google.firebase'],
    ...['com.google.guava', 'com.google.mlkit', 'com.google.protobuf', 'com.google.truth', 'com.github.bumptech.glide'],
    ...['com.airbnb.android', 'com.apollographql', 'com.fasterxml.jackson'],
  ),
  installed: [
    {
      type: 'androidx.hilt.work.HiltWorkerFactory',
      makes: 'androidx.hilt.work.HiltWorker',
    },
  ] as readonly InstalledBinding[],
  /** Anvil's compiler plugin turns a class with one of these annotations into a module or a component, with contributions from elsewhere. */
  mergers: ['MergeModules', 'MergeComponent', 'MergeSubcomponent', 'ContributesSubcomponent'],
  /** Annotations that are often met without their library, and are no qualifiers. */
  nonQualifiers: [
    /^(java|javax|jakarta|android|androidx|lombok|kotlinx?|org\.(jetbrains|jspecify|checkerframework|junit))\./,
    /^(com\.google\.(errorprone|common)|edu\.umd\.cs\.findbugs|org\.mockito|io\.mockk)\./,
    /\.(Nullable|NonNull|Nonnull|NotNull)$/,
  ],
  /** The artifacts whose version is Dagger's. */
  daggerArtifacts: ['dagger', 'hilt-android', 'dagger-android', 'hilt-core'].map((name) => `com.google.dagger:${name}`),
};
