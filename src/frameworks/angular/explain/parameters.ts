export const TYPE_FAULTS = {
  interface: 'is an interface',
  alias: 'is a type alias',
  enum: 'is an enum',
  'type-import': 'is imported as a type only',
  nullable: 'is a union',
  unnamed: 'is no class',
  absent: 'is not written',
};

