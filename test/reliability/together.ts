import { sampleCases } from './samples';

export const FRAMEWORKS = [...new Set(sampleCases('together', 1).map(({ framework }) => framework))];

/** Several cases of a framework as the projects of one workspace, so that their containers could disturb each other. */
export function together(framework: string) {
  const cases = sampleCases('together', 5).filter((one) => one.framework === framework);
  return Object.fromEntries(
    cases.flatMap(({ files }, index) => Object.entries(files).map(([file, text]) => [`p${index}/${file}`, text])),
  );
}
