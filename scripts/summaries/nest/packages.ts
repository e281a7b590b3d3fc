import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import major from 'semver/functions/major';

const OWN = `apollo axios bull bull-shared bullmq cache-manager config core cqrs elasticsearch event-emitter graphql jwt
  microservices mongoose passport platform-express schedule sequelize serve-static swagger terminus throttler typeorm`;

const OTHERS = `@bull-board/nestjs @golevelup/nestjs-discovery @golevelup/nestjs-rabbitmq @liaoliaots/nestjs-redis
  @mikro-orm/nestjs @nestjs-modules/ioredis @nestjs-modules/mailer @sentry/nestjs @willsoto/nestjs-prometheus nest-commander
  nest-winston nestjs-cls nestjs-i18n nestjs-kysely nestjs-otel nestjs-pino nestjs-prisma nestjs-zod`;

const PACKAGES = [...OWN.split(/\s+/).map((name) => `@nestjs/${name}`), ...OTHERS.split(/\s+/)];

/** How many major versions of each package are summarized. */
const GENERATIONS = 3;

/** A folder whose `node_modules` holds one major version of each package. */
export interface Generation {
  readonly folder: string;
  readonly packages: readonly { readonly name: string; readonly version: string }[];
}

/** The newest first. Downloads are kept in the cache folder: delete it to get newer versions. */
export function downloadGenerations(): Generation[] {
  const generations: Generation[] = [];
  let wanted = PACKAGES.map((name) => ({ name, range: 'latest' }));
  for (let age = 0; age < GENERATIONS; age++) {
    const folder = join(homedir(), '.cache', 'di-graph-summaries', 'nest', String(age));
    const manifestOf = (name: string): string => join(folder, 'node_modules', name, 'package.json');
    unpack(
      folder,
      wanted.filter(({ name }) => !existsSync(manifestOf(name))),
    );
    const packages = wanted.map(({ name }) => ({
      name,
      version: (JSON.parse(readFileSync(manifestOf(name), 'utf8')) as { version: string }).version,
    }));
    generations.push({ folder, packages });
    wanted = packages
      .filter(({ version }) => major(version) > 1)
      .map(({ name, version }) => ({ name, range: `<${major(version)}.0.0-0` }));
  }
  return generations;
}

/** Only the packages' own code is read, so their dependencies are not installed. */
function unpack(folder: string, wanted: readonly { name: string; range: string }[]): void {
  if (wanted.length === 0) return;
  mkdirSync(folder, { recursive: true });
  const specifiers = wanted.map(({ name, range }) => `${name}@${range}`);
  const output = execFileSync('npm', ['pack', '--json', '--ignore-scripts', ...specifiers], {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  for (const { name, filename } of JSON.parse(output) as { name: string; filename: string }[]) {
    const target = join(folder, 'node_modules', name);
    mkdirSync(target, { recursive: true });
    execFileSync('tar', ['-xzf', filename, '-C', target, '--strip-components=1'], { cwd: folder });
    rmSync(join(folder, filename));
  }
}
