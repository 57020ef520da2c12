// A wall as posts and panels, by the same arithmetic as inspections/layout.py.

const REST_M = 0.1;

export const rowName = (row) => (row >= 26 ? rowName(Math.floor(row / 26) - 1) : "") + String.fromCharCode(65 + (row % 26));

export class Layout {
  constructor({ length_m, values, usual }) {
    this.length = length_m;
    this.height = values.height_m ?? usual.height_m;
    this.field = values.field_length_m ?? usual.field_m;
    this.panel = values.panel_height_m ?? usual.panel_m;
    this.assumes = {
      height: !values.height_m || values.height_assumed,
      field: !values.field_length_m,
      panel: !values.panel_height_m,
    };
    this.fields = Math.max(1, Math.ceil((this.length - REST_M) / this.field));
    this.rows = Math.max(1, Math.ceil((this.height - REST_M) / this.panel));
  }

  fieldAt(station) {
    return Math.min(Math.floor(station / this.field), this.fields - 1);
  }

  rowAt(height) {
    return Math.min(Math.floor(height / this.panel), this.rows - 1);
  }

  // The station of a post. Post n begins field n; the last one ends the wall.
  post(index) {
    return index >= this.fields ? this.length : index * this.field;
  }

  joint(row) {
    return row >= this.rows ? this.height : row * this.panel;
  }

  middleOfField(field) {
    return (this.post(field) + this.post(field + 1)) / 2;
  }

  middleOfRow(row) {
    return (this.joint(row) + this.joint(row + 1)) / 2;
  }

  address(station, height) {
    return `${this.fieldAt(station) + 1}${height == null ? "" : rowName(this.rowAt(height))}`;
  }
}
