import type { Library, SourceSet } from '../../../workspace/types';

const CORE = /^org\.springframework(:spring-(context|beans|core|aop|expression|jcl|tx|test|framework-bom)|\.boot(:spring-boot(-(autoconfigure|starter|starter-parent|starter-test|dependencies|configuration-processor|maven-plugin))?)?)$/;
/** Libraries that define no beans. */
const PASSIVE = new RegExp(`^(${[
  'jakarta\\.', 'javax\\.', 'org\\.projectlombok', 'org\\.slf4j', 'ch\\.qos', 'org\\.jspecify', 'org\\.junit', 'junit', 'org\\.assertj', 'org\\.mockito',
  'com\\.google\\.(guava|code)', 'org\\.apache\\.commons', 'commons-', 'com\\.h2database', 'org\\.postgresql', 'mysql', 'com\\.mysql', 'org\\.mapstruct',
  'com\\.fasterxml', 'io\\.spring\\.dependency-management',
].join('|')})`);

/** The libraries that may define beans, or make the application's beans ahead of their turn. */
export function activeLibraries({ libraries }: SourceSet): Library[] {
  return libraries.filter(({ name }) => !CORE.test(name) && !PASSIVE.test(name));
}

/** Those of them that are not part of Spring, Boot, Spring Data or Spring Security. */
export function thirdParties(sourceSet: SourceSet): Library[] {
  return activeLibraries(sourceSet).filter(({ name }) => !/^org\.springframework(\.(boot|data|security))?(:|$)/.test(name));
}
