import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { JavaProgram } from '../../../../languages/jvm/program';
import { type MergedAnnotation, allMerged, isForeign } from '../classes/merged';
import { readConfigFile } from '../../../shared/jvm/properties/config-files';
import { findResources } from '../../../shared/jvm/resources';
import { type Launch, setProperty } from './launch';

/** They give a test properties or profiles in code. */
const COMPUTING = ['DynamicPropertySource', 'PropertyMapping', 'ImportTestcontainers'];
const COMPUTING_ATTRIBUTES = ['initializers', 'resolver', 'factory', 'loader', 'useMainMethod'];

/** Gives a launch the properties and profiles of a test's classes, which come nearest first. False if it may have others. */
export function readTestProperties(program: JavaProgram, launch: Launch, owners: readonly JavaClass[]): boolean {
  const marks = owners.flatMap((owner) => allMerged(owner).map((found) => ({ found, owner })));
  const inherited = (name: RegExp, attribute: string): typeof marks => {
    const named = marks.filter(({ found }) => name.test(found.annotation.name));
    const last = named.find(({ found }) => found.boolean(attribute) === false)?.owner;
    return named.filter(({ owner }) => !last || owners.indexOf(owner) <= owners.indexOf(last)).reverse();
  };

  const areRead = inherited(/^TestPropertySource$/, 'inheritLocations').map(({ found, owner }) =>
    readLocations(program, launch, found, owner),
  );
  const starters = marks.filter(({ found }) => /^\w+Test$/.test(found.annotation.name)).reverse();
  for (const { found } of [...starters, ...inherited(/^TestPropertySource$/, 'inheritProperties')]) {
    const attributes = found.annotation.name === 'SpringBootTest' ? ['properties', 'value'] : ['properties'];
    const texts = [...found.strings('args'), ...found.strings(...attributes)];
    for (const line of texts.flatMap((text) => text.split('\n'))) setProperty(launch, line);
    areRead.push(!found.isUnread('args', ...attributes));
  }

  const profiles = inherited(/^ActiveProfiles$/, 'inheritProfiles').map(({ found }) => found);
  if (profiles.length > 0) launch.profiles = profiles.flatMap((found) => found.strings('value', 'profiles'));
  // They replace the profiles that the files choose.
  if (launch.profiles?.length) launch.properties.set('spring.profiles.active', launch.profiles.join());

  const mayCompute = ({ annotation }: MergedAnnotation): boolean =>
    isForeign(annotation) ||
    COMPUTING.includes(annotation.name) ||
    annotation.name === 'TestPropertySources' ||
    COMPUTING_ATTRIBUTES.some((name) => annotation.isWritten(name));
  return (
    !areRead.includes(false) &&
    !profiles.some((found) => found.isUnread('value', 'profiles')) &&
    !marks.some(({ found }) => mayCompute(found)) &&
    owners.every(
      ({ methods, superclass }) =>
        (!superclass || superclass.declaration.isInWorkspace || superclass.declaration.is('java.lang.Object')) &&
        !methods.some(({ annotations }) => annotations.some(({ name }) => COMPUTING.includes(name))),
    )
  );
}

function readLocations(program: JavaProgram, launch: Launch, found: MergedAnnotation, owner: JavaClass): boolean {
  const written = found.strings('locations', 'value');
  const isBare = written.length === 0 && !found.annotation.isWritten('properties');
  const areRead = (isBare ? [`${owner.name}.properties`] : written).map((location) => {
    const [file] = findResources(program, locationFrom(owner, location), launch.sourceSet);
    if (!file?.endsWith('.properties')) return false;
    const { documents, problem } = readConfigFile(program, file, 'properties');
    for (const { name, value } of documents.flatMap(({ properties }) => [...properties.values()].flat()))
      launch.properties.set(name, value);
    return !problem;
  });
  return !areRead.includes(false) && !found.isUnread('locations', 'value');
}

/** A plain path in a test's annotation is relative to its package. */
export function locationFrom({ packageName }: JavaClass, location: string): string {
  return /^\/|:/.test(location) ? location : `${packageName.replaceAll('.', '/')}/${location}`;
}
