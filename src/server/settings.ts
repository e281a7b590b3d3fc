const FEATURES = ['hover', 'implementations', 'references', 'codeLens', 'inlayHints', 'fadeUnused'] as const;

export type Settings = Readonly<Record<(typeof FEATURES)[number], boolean>>;

/** Every feature is on unless the client sets it to false. */
export function readSettings(given: unknown): Settings {
  return Object.fromEntries(
    FEATURES.map((name) => [name, (given as Partial<Settings> | undefined)?.[name] !== false]),
  ) as Settings;
}
