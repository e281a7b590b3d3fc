// The reader lives a layer down, because the project model reads gradle.properties with it.
export * from '../../workspace/properties-file';
