import type { GraphReport } from '../../src/ide/report';
import type { Place } from '../../src/model/span';
import type { Case, Marker } from './case-file';

/** A range of this many lines is too wide to count as being on a marker. */
const WIDEST_RANGE = 6;

function covers(place: Place, marker: Marker): boolean {
  return (
    place.file === marker.file &&
    place.line <= marker.line &&
    marker.line <= place.endLine &&
    place.endLine - place.line < WIDEST_RANGE
  );
}

/** The names of what serves the point on a marker's line, sorted. */
function providersAt(report: GraphReport, marker: Marker): string[] {
  return [
    ...new Set(
      report.injections
        .filter((point) => covers(point, marker))
        .flatMap(({ providers }) => providers.map(({ name }) => name)),
    ),
  ].sort();
}

/** Each way in which a report differs from a case's markers. */
export function grade({ markers, isQuiet }: Case, report: GraphReport): string[] {
  const errors = report.diagnostics.filter(({ severity }) => severity === 'error');
  const expected = markers.filter(({ kind }) => kind === 'expect');
  const meets = (error: (typeof errors)[number], marker: Marker) =>
    marker.value.split('|').includes(error.code) && covers(error, marker);
  const warned = markers.filter(({ kind }) => kind === 'warn');
  const alarms = report.diagnostics.filter(({ severity }) => severity === 'error' || severity === 'warning');
  const warnsOf = (finding: (typeof alarms)[number], marker: Marker) =>
    (marker.value === 'any' || marker.value.split('|').includes(finding.code)) &&
    [finding, ...finding.related].some((place) => covers(place as Place, marker));
  const isWarned = warned.some((marker) => alarms.some((finding) => warnsOf(finding, marker)));
  const met = new Set(
    expected.filter((marker) => errors.some((error) => meets(error, marker))).map(({ value }) => value),
  );
  return [
    ...expected.filter(({ value }) => !met.has(value)).map(({ value, file, line }) => `no ${value} at ${file}:${line}`),
    ...(isWarned ? [] : warned.slice(0, 1)).map(({ value, file, line }) => `no warning of ${value} at ${file}:${line}`),
    ...(isQuiet ? alarms : errors)
      .filter((finding) => !warned.some((marker) => warnsOf(finding, marker)))
      .filter((error) => !expected.some((marker) => meets(error, marker)))
      .map(({ code, file, line, message }) => `stray ${code} at ${file}:${line}: ${message}`),
    ...markers
      .filter(({ kind }) => kind === 'resolves')
      .flatMap((marker) => {
        const [got, wanted] = [
          providersAt(report, marker).join(', '),
          [...new Set(marker.value.split(/,\s*/))].sort().join(', '),
        ];
        return got === wanted ? [] : [`${marker.file}:${marker.line} resolves to [${got}], not [${wanted}]`];
      }),
  ];
}
