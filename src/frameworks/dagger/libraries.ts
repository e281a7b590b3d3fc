/** What is known of the libraries around Dagger without reading them. */
export const LIBRARIES = {
  /** The platforms' classes have no `@Inject` constructors. */
  platforms: /^(java|javax|android|androidx|kotlin)\./,
  /** Annotations that are often met without their library, and are no qualifiers. */
  nonQualifiers: [
    /^(java|javax|jakarta|android|androidx\.annotation|lombok|kotlin|org\.(jetbrains|jspecify|checkerframework))\./,
    /^(com\.google\.(errorprone|common)|edu\.umd\.cs\.findbugs)\./,
    /\.(Nullable|NonNull|Nonnull|NotNull)$/,
  ],
  /** The artifacts whose version is Dagger's. */
  daggerArtifacts: ['dagger', 'hilt-android', 'dagger-android'].map((name) => `com.google.dagger:${name}`),
};
