"""Finds what a client of one OpenAPI schema would miss in a later one."""

# Words for people, and limits, which may change when a wrong result is corrected.
_FREE = {"description", "summary", "title", "info", "tags", "examples", "minimum", "maximum"}


def breaks(old, new):
    return sorted(set(_Comparison(old, new).compare(old["paths"], new["paths"], "", named=True)))


class _Comparison:
    def __init__(self, old, new):
        self._old, self._new, self._seen = old, new, set()

    def compare(self, old, new, where, named=False):
        """`named` says that the keys are names of the API's own, such as a field "title"."""
        if isinstance(old, dict) and "$ref" in old:
            key = (old["$ref"], str(new), "requestBody" in where)
            if key in self._seen:
                return
            self._seen.add(key)
        old, new = _resolved(old, self._old), _resolved(new, self._new)
        if isinstance(old, dict) and isinstance(new, dict):
            yield from self._compare_objects(old, new, where, named)
        elif isinstance(old, list) and isinstance(new, list):
            yield from self._compare_lists(old, new, where)
        elif old != new:
            yield f"{where}: {old!r} became {new!r}"

    def _compare_objects(self, old, new, where, named):
        for key, value in old.items():
            if not named and (key in _FREE or key == "required"):
                continue
            if key == "maxItems" and "requestBody" in where and new.get(key, value) >= value:
                continue  # The server accepts more.
            if key in new:
                yield from self.compare(value, new[key], f"{where} {key}", key == "properties")
            else:
                yield f"{where}: {key} is gone"
        if not named and ("requestBody" in where or "parameters" in where):
            for name in _required(new) - _required(old):
                yield f"{where}: {name} is now required"

    def _compare_lists(self, old, new, where):
        if where.endswith("parameters"):
            by_name = [{each["name"]: each for each in side} for side in (old, new)]
            yield from self.compare(*by_name, where, named=True)
        elif any(isinstance(each, dict) for each in old):
            for index, each in enumerate(old):
                yield from self.compare(each, new[index] if index < len(new) else None, where)
        else:
            yield from (f"{where}: {each!r} is gone" for each in old if each not in new)


def _resolved(value, document):
    if isinstance(value, dict) and "$ref" in value:
        return document["components"]["schemas"][value["$ref"].rpartition("/")[2]]
    return value


def _required(schema):
    required = schema.get("required") or []
    return {"it"} if required is True else set(required)
