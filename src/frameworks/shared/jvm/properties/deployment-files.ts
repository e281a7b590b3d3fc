import { SAME_VALUE } from '../../../../db/equality';
import { literally } from '../../../../model/patterns';
import { childOf } from '../../../../workspace/paths';
import { classPathQuery } from '../class-path-queries';

const SUFFIXES =
  '.yml .yaml .env .env.example .env.sample .env.template .properties .json .toml .conf .tf .sh .cmd .bat .service .xml .gradle .kts Dockerfile Procfile Makefile'.split(
    ' ',
  );

/** Builds, and the set-up of continuous integration. */
const RUNS_TESTS =
  /(pom\.xml|\.gradle|\.kts|gradle\.properties|Makefile|\.env)$|(^|\/)(\.github|\.circleci)\/|\b(ci|travis|pipelines?|tests?)\b/;

/** A compose, `.env`, build or deployment file gives a property a value, by its own name or by that of its environment variable. */
export const isSetByDeployment = classPathQuery(
  'deployment settings',
  ({ workspace }, sourceSet, { name, isForTests }: { name: string; isForTests?: boolean }): boolean => {
    const parts = name.split(/[.[\]]+/).filter(Boolean);
    const variable = parts.map((part) => literally(part.toUpperCase()).replace(/\\?-/g, '_?')).join('_');
    const asVariable = new RegExp(`(?<![\\w{])${variable}(?!\\w)`);
    const asArgument = new RegExp(`(?:-D|--|["'<])${literally(name)}["'=>]`);
    const asKey = new RegExp(
      `^[ \\t-]*${parts.map(literally).join('(?:\\.|:\\s*\\n(?:.*\\n){0,200}?[ \\t]+)')}[ \\t]*[:=]`,
      'm',
    );
    // Those on a class path were read as its configuration files, or belong to a test or another application.
    const isOutside = (file: string): boolean =>
      (!isForTests || RUNS_TESTS.test(file)) &&
      !/(^|\/)src\/(main|test)\/resources\/(config\/)?(application|bootstrap)[^/]*$/.test(file);
    const ignored = ['', sourceSet.project.directory]
      .map((folder) => childOf(folder, '.env'))
      .filter((file) => workspace.isFile(file));
    const pattern = new RegExp(`${literally(parts.at(-1) ?? '').replace(/\\?-/g, '[-_]?')}`, 'i');
    return [...workspace.filesContaining(SUFFIXES, pattern).filter(isOutside), ...ignored].some((file) => {
      const text = workspace.text(file) ?? '';
      return !workspace.sourceSetOf(file).test && [asVariable, asArgument, asKey].some((form) => form.test(text));
    });
  },
  SAME_VALUE,
);
