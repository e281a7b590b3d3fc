import type { JavaClass } from '../../../../languages/jvm/java-class';
import { classOf } from '../../../../languages/jvm/types';
import { type Point, faultPoint, keyOf } from '../../model';
import { isInAnyFile } from '../markup/text-searches';
import { visibleFilesWhere } from '../../../shared/jvm/class-path-queries';
import type { Context } from './context';

const MANAGED = ['Entity', 'MappedSuperclass', 'Embeddable'];
const MAPS_IN_XML = /<(entity-mappings|hibernate-mapping|persistence-unit)\b/;
const CHOOSES_ENTITIES = [
  { annotation: ['EntityScan', 'AutoConfigurationPackage'] },
  {
    names: [
      '*EntityManagerFactory*',
      'PersistenceManagedTypes',
      'PersistenceUnit*',
      'EntityScanPackages',
      'AutoConfigurationPackages',
      '*SessionFactory*',
    ],
  },
];

/** Why JPA does not manage the class of a repository. `packages` are those in which Boot looks for entities. */
export function entityFaults(
  { program, launch, version, ownership }: Context,
  repository: JavaClass,
  packages: readonly string[],
): Point[] {
  const base = repository.ancestors.find(({ declaration }) =>
    declaration.is('org.springframework.data.jpa.repository.JpaRepository'),
  );
  const entity = classOf(base?.args[0]);
  if (!entity?.isInWorkspace || entity.damage) return [];
  const mark = entity.annotations.find(({ name }) => MANAGED.includes(name));
  const fault = (cause: string): Point[] =>
    isInAnyFile(program, ['.xml'], MAPS_IN_XML)
      ? []
      : [
          faultPoint(
            keyOf(entity.rawType),
            repository.nameSpan,
            `${repository.name} is a JPA repository of ${entity.name}, but ${cause}.`,
            'invalid-binding',
          ),
        ];
  if (!mark) return fault(`${entity.name} has no @Entity`);
  if (version.isBootAtLeast(3) && !mark.type.isGuessed && mark.type.packageName === 'javax.persistence')
    return fault(
      `its @${mark.name} is that of javax.persistence, and Boot reads only jakarta.persistence since version 3`,
    );
  const isOutside =
    packages.length > 0 && !packages.some((one) => one === '' || `${entity.packageName}.`.startsWith(`${one}.`));
  const isOwnChoice = (): boolean =>
    visibleFilesWhere(program, launch.sourceSet, CHOOSES_ENTITIES).length > 0 ||
    ownership.classPath.active().some(({ name }) => !name.startsWith('org.springframework'));
  return isOutside && launch.role === 'application' && !isOwnChoice()
    ? fault(`Boot looks for entities only in ${packages.join(', ')}: add @EntityScan for ${entity.packageName}`)
    : [];
}
