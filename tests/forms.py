"""Reading a page's form, to send it back as a browser would."""

from html.parser import HTMLParser


class _Fields(HTMLParser):
    def __init__(self):
        super().__init__()
        self.values, self.offered, self._open = {}, {}, None

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        name, kind = given.get("name"), given.get("type")
        if tag == "input" and name and kind == "checkbox":
            self.offered[name] = given.get("value", "on")
            if "checked" in given:
                self.values[name] = self.offered[name]
        elif tag == "input" and name and kind not in ("submit", "file"):
            self.values[name] = given.get("value", "")
        elif tag in ("select", "textarea"):
            self._open = tag, name
        elif not self._open:
            return  # The options of a datalist are only suggestions.
        elif tag == "option" and ("selected" in given or self._open[1] not in self.values):
            self.values[self._open[1]] = given["value"]

    def handle_data(self, text):
        if self._open and self._open[0] == "textarea":
            self.values[self._open[1]] = text.removeprefix("\n")

    def handle_endtag(self, tag):
        if tag in ("select", "textarea"):
            self._open = None


def fields_of(response, tick=()):
    parser = _Fields()
    parser.feed(response.text)
    return parser.values | {name: parser.offered[name] for name in tick}
