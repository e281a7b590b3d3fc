/** What is summarized for one major version of Boot. An artifact without a version takes that of the BOMs. */
export interface Line {
  readonly boot: string;
  readonly cloud?: string;
  /** Older versions of the same major. Only the types and names of their beans are kept. */
  readonly earlier: readonly string[];
  readonly artifacts: readonly string[];
}

const each = (prefix: string, names: string): string[] => names.split(/\s+/).map((name) => prefix + name);
const starters = (names: string): string[] => each('org.springframework.boot:spring-boot-starter-', names);

const OF_SPRING = [
  ...starters(`actuator amqp batch cache data-elasticsearch data-jdbc data-jpa data-mongodb data-redis data-rest freemarker
    hateoas jdbc json log4j2 mail oauth2-client oauth2-resource-server quartz security test thymeleaf validation web
    webflux websocket`),
  ...each('org.springframework.boot:spring-boot-', 'devtools configuration-processor'),
  'org.springframework.kafka:spring-kafka',
  'org.springframework.security:spring-security-test',
];

const OF_CLOUD = each(
  'org.springframework.cloud:spring-cloud-starter-',
  'bootstrap config loadbalancer netflix-eureka-client openfeign',
);

/** Much-used libraries with no auto-configuration of their own. Boot's may still react to their classes. */
const PLAIN = [
  'cn.hutool:hutool-all:5.8.25',
  'com.auth0:java-jwt:4.4.0',
  'com.github.ben-manes.caffeine:caffeine',
  'com.google.code.gson:gson',
  'com.google.guava:guava:33.2.1-jre',
  'com.h2database:h2',
  'com.mysql:mysql-connector-j',
  'com.opencsv:opencsv:5.9',
  'com.squareup.okhttp3:okhttp:4.12.0',
  'commons-io:commons-io:2.16.1',
  ...['api', 'impl', 'jackson'].map((part) => `io.jsonwebtoken:jjwt-${part}:0.12.6`),
  'io.micrometer:micrometer-registry-prometheus',
  'javax.cache:cache-api',
  'org.apache.commons:commons-lang3',
  'org.apache.commons:commons-pool2',
  'org.apache.httpcomponents.client5:httpclient5',
  'org.flywaydb:flyway-core',
  'org.jsoup:jsoup:1.17.2',
  'org.liquibase:liquibase-core',
  'org.mapstruct:mapstruct:1.6.3',
  'org.modelmapper:modelmapper:3.2.4',
  'org.postgresql:postgresql',
];

export const LINES: readonly Line[] = [
  {
    boot: '2.7.18',
    cloud: '2021.0.9',
    earlier: [],
    artifacts: [
      ...OF_SPRING,
      ...OF_CLOUD,
      ...PLAIN,
      ...starters('aop'),
      'org.springframework.retry:spring-retry',
      'org.mybatis.spring.boot:mybatis-spring-boot-starter:2.3.2',
      'org.springdoc:springdoc-openapi-ui:1.8.0',
    ],
  },
  {
    boot: '3.5.7',
    cloud: '2025.0.0',
    earlier: ['3.0.13', '3.3.5'],
    artifacts: [
      ...OF_SPRING,
      ...OF_CLOUD,
      ...PLAIN,
      ...starters('aop'),
      'org.springframework.retry:spring-retry',
      'org.mybatis.spring.boot:mybatis-spring-boot-starter:3.0.4',
      'org.springdoc:springdoc-openapi-starter-webmvc-ui:2.8.9',
    ],
  },
  {
    boot: '4.2.1',
    cloud: '2026.0.0',
    earlier: ['4.0.3'],
    artifacts: [
      ...OF_SPRING.filter((name) => !name.includes('oauth2')),
      ...OF_CLOUD,
      ...PLAIN,
      ...starters(`aspectj data-jpa-test flyway kafka liquibase restclient restclient-test security-oauth2-client
        security-oauth2-resource-server webclient webmvc webmvc-test`),
    ],
  },
];

/** The starters that are compared with those of the earlier versions. Before Boot 4, two jars hold all auto-configurations. */
export function comparedArtifacts(boot: string): string[] {
  return boot.startsWith('3.')
    ? starters('actuator')
    : starters('actuator cache data-jpa mail restclient security thymeleaf validation webmvc');
}

export function pomOf({ boot, cloud, artifacts }: Omit<Line, 'earlier'>): string {
  const dependency = (coordinates: string, more = ''): string => {
    const [group, artifact, version] = coordinates.split(':');
    const pinned = version ? `<version>${version}</version>` : '';
    return `<dependency><groupId>${group}</groupId><artifactId>${artifact}</artifactId>${pinned}${more}</dependency>`;
  };
  const boms = [
    `org.springframework.boot:spring-boot-dependencies:${boot}`,
    ...(cloud ? [`org.springframework.cloud:spring-cloud-dependencies:${cloud}`] : []),
  ].map((bom) => dependency(bom, '<type>pom</type><scope>import</scope>'));
  return `<project><modelVersion>4.0.0</modelVersion><groupId>example</groupId><artifactId>all</artifactId><version>1</version>
    <dependencyManagement><dependencies>${boms.join('')}</dependencies></dependencyManagement>
    <dependencies>${artifacts.map((one) => dependency(one)).join('')}</dependencies></project>`;
}
