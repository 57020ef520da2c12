// A wall as posts and panels, by the same arithmetic as inspections/layout.py and sections.py.

const [USUAL_FIELD_M, USUAL_PANEL_M, OTHER_PANEL_M] = [4, { metal: 0.5 }, 1];
const DRAWN_HEIGHT_M = 4;
const REST_M = 0.1;
export const SLACK_M = 0.05;

export const rowName = (row) => (row >= 26 ? rowName(Math.floor(row / 26) - 1) : "") + String.fromCharCode(65 + (row % 26));

// A copy that an earlier version has made has none.
export const sectionsOf = (wall) => wall.values.sections ?? [];

export const sharedLength = (one, other) => Math.min(one.end_m, other.end_m) - Math.max(one.start_m, other.start_m);

const countOf = (whole, step) => Math.max(1, Math.ceil((whole - REST_M) / step));

// A length of wall in which nothing changes.
class Part {
  constructor(wall, start, end, section) {
    const values = { ...wall.values, material: wall.material, ...section };
    Object.assign(this, { start, end, section, material: values.material, knownHeight: values.height_m });
    this.height = values.height_m ?? DRAWN_HEIGHT_M;
    this.field = values.field_length_m ?? USUAL_FIELD_M;
    this.panel = values.panel_height_m ?? USUAL_PANEL_M[values.material] ?? OTHER_PANEL_M;
    this.assumes = {
      height: !values.height_m || (values.height_assumed && !section?.height_m),
      field: !values.field_length_m,
      panel: !values.panel_height_m,
    };
    this.rows = countOf(this.height, this.panel);
  }

  rowAt(height) {
    return Math.min(Math.floor(height / this.panel), this.rows - 1);
  }

  joint(row) {
    return row >= this.rows ? this.height : row * this.panel;
  }

  middleOfRow(row) {
    return (this.joint(row) + this.joint(row + 1)) / 2;
  }
}

function partsOf(wall) {
  const sections = sectionsOf(wall);
  const ends = new Set(sections.flatMap(({ start_m, end_m }) => [start_m, end_m]));
  const inner = [...ends].filter((each) => each > SLACK_M && each < wall.length_m - SLACK_M).sort((a, b) => a - b);
  return [0, ...inner].map((start, index) => {
    const end = inner[index] ?? wall.length_m;
    const middle = (start + end) / 2;
    return new Part(wall, start, end, sections.find(({ start_m, end_m }) => start_m <= middle && middle < end_m));
  });
}

export class Layout {
  constructor(wall) {
    this.length = wall.length_m;
    this.hasSections = sectionsOf(wall).length > 0;
    this.parts = partsOf(wall);
    // A new spacing begins with a post.
    const starts = this.parts.filter((part, index) => part.field !== this.parts[index - 1]?.field);
    this.fields = 0;
    this.runs = starts.map(({ start, field }, index) => {
      const run = { start, field, first: this.fields, count: countOf((starts[index + 1]?.start ?? this.length) - start, field) };
      this.fields += run.count;
      return run;
    });
  }

  // The part that gives heights, spacings and material at a station.
  at(station) {
    return this.parts.findLast(({ start }) => start <= station) ?? this.parts[0];
  }

  // A field is drawn as the part that its middle lies in.
  ofField(field) {
    return this.at(this.middleOfField(field));
  }

  fieldAt(station) {
    const { start, field, first, count } = this.runs.findLast((run) => run.start <= station) ?? this.runs[0];
    let index = Math.floor((station - start) / field);
    // With sections the server compares with the posts' stations, which rounds differently at a post.
    if (this.hasSections) index += (start + (index + 1) * field <= station) - (start + index * field > station);
    return first + Math.max(0, Math.min(index, count - 1));
  }

  // The station of a post. Post n begins field n; the last one ends the wall.
  post(index) {
    if (index >= this.fields) return this.length;
    const { start, field, first } = this.runs.findLast((run) => run.first <= index) ?? this.runs[0];
    return start + (index - first) * field;
  }

  postNear(station) {
    const field = this.fieldAt(station);
    return station < this.middleOfField(field) ? field : field + 1;
  }

  middleOfField(field) {
    return (this.post(field) + this.post(field + 1)) / 2;
  }

  address(station, height) {
    return `${this.fieldAt(station) + 1}${height == null ? "" : rowName(this.at(station).rowAt(height))}`;
  }
}
