import { isKits } from '../analysis/kit-steps.ts';
import type { Work } from '../model/slices.ts';
import { placeOf } from '../model/code.ts';
import { isLibraryCode } from '../model/libraries.ts';
import { locationText } from '../model/names.ts';
import type { Trace } from '../model/trace.ts';
import type { Moment, Site } from '../model/types.ts';
import { isIgnoredAt } from './ignore-comments.ts';
import { Saves } from './saves.ts';
import { SEVERITIES, type Finding, type Occurrence, type Place } from './types.ts';
import type { Rule, Spot } from './types.ts';

const MAX_PLACES = 16;
const MAX_EVIDENCE = 40;
const MAX_REPEATS = 200;

export interface Period {
  /** Only what showed after this moment counts. */
  after: Moment;
  /** The moment whose code is judged. */
  codeAt: Moment;
}

export interface Report {
  findings: Finding[];
  /** For each earlier finding in the app's code that has not shown since a save, that save's moment. */
  beforeSave: Moment[];
}

/** What one rule finds, with repeats merged, and without what a comment turns off. */
export function* reportOfRule(trace: Trace, rule: Rule, period: Period): Work<Report> {
  const findings = new Map<string, Finding>();
  const saves = new Saves(trace, period.codeAt);
  const beforeSave = new Map<string, Moment>();
  for (const occurrence of rule.check(trace)) {
    yield;
    if (!occurrence) continue;
    const at = momentOf(occurrence, trace);
    if (at <= period.after) continue;
    const all = occurrence.places.flatMap(([label, spot]) => (spot ? [{ label, spot }] : []));
    if (all.some(({ spot }) => isIgnoredAt(spot, rule.name))) continue;
    if (isKitsOwn(occurrence, all)) continue;
    const standing = saves.standingOf(occurrence, at);
    const own = all.find(({ spot }) => !isLibraryCode(spot.module))?.spot;
    if (typeof standing === 'number' && own) {
      beforeSave.set(placeKey(own), Math.max(standing, beforeSave.get(placeKey(own)) ?? 0));
    }
    if (standing !== 'current') continue;
    const spots = all
      .filter(({ spot }) => trace.code.standsAt(spot.module, period.codeAt))
      .filter(({ spot }) => !spot.module.kit);
    spots.sort((a, b) => distanceOf(a.spot) - distanceOf(b.spot));
    const first = spots[0]?.spot;
    const id = `${rule.name} ${occurrence.key ?? (first ? locationText(first.location) : occurrence.message)}`;
    const known = findings.get(id);
    const count = (known?.count ?? 0) + (occurrence.count ?? 1);
    const isGraver =
      !known || SEVERITIES.indexOf(occurrence.severity) < SEVERITIES.indexOf(known.severity);
    const finding = isGraver ? newFinding(id, rule, occurrence, trace) : known;
    finding.count = count;
    if (finding.severity === occurrence.severity) {
      for (const { label, spot } of spots) addPlace(finding.places, label, spot);
      const library = first !== undefined && isLibraryCode(first.module);
      finding.library = isGraver ? library : finding.library && library;
    }
    finding.repeats = known?.repeats ?? [];
    if (finding.repeats.length < MAX_REPEATS) {
      const repeat = newFinding(id, rule, occurrence, trace);
      for (const { label, spot } of spots) addPlace(repeat.places, label, spot);
      finding.repeats.push(repeat);
    }
    findings.set(id, finding);
  }
  for (const { places } of findings.values()) {
    for (const { site } of places) beforeSave.delete(placeKey(site));
  }
  return { findings: [...findings.values()], beforeSave: [...beforeSave.values()] };
}

/** The user's own code comes first, then what they have marked as a library, and then packages. */
function distanceOf({ module }: Spot): number {
  return Number(isLibraryCode(module)) + Number(module.library);
}

/** Whether it is about SvelteKit's own code or state, which no user can change. */
function isKitsOwn({ node }: Occurrence, places: { spot: Spot }[]): boolean {
  if (node?.kind === 'state' && isKits(node)) return true;
  return places.length > 0 && places.every(({ spot }) => spot.module.kit);
}

function placeKey(spot: Spot | Site | undefined): string {
  return spot && 'id' in spot ? String(placeOf(spot)) : locationText(spot?.location);
}

function newFinding(id: string, rule: Rule, occurrence: Occurrence, trace: Trace): Finding {
  const { severity, message, fix, node } = occurrence;
  const evidence = [...new Set(occurrence.evidence)].sort((a, b) => a.at - b.at);
  return {
    id,
    rule: rule.name,
    severity,
    message,
    fix,
    node,
    places: [],
    evidence: evidence.slice(0, MAX_EVIDENCE),
    at: momentOf(occurrence, trace),
    count: 0,
    library: false,
  };
}

function momentOf({ at, evidence, node }: Occurrence, trace: Trace): Moment {
  if (at !== undefined) return at;
  if (evidence.length === 0) return node?.createdAt ?? trace.end;
  return evidence.reduce((latest, entry) => Math.max(latest, entry.at), -1);
}

function addPlace(places: Place[], label: string, spot: Spot | Site): void {
  const { location } = spot;
  const { file, line, column } = location;
  const isKnown = places.some(
    (place) =>
      place.location.line === line &&
      place.location.file === file &&
      (place.location.column === column || place.label === label),
  );
  if (!isKnown && places.length < MAX_PLACES) {
    places.push({ label, location, site: 'id' in spot ? spot : undefined });
  }
}
