"""Parsing XML without entities or anything else that it refers to."""

import re
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException, ElementTree

from exchange.language import gettext as _
from exchange.records import Source


def parse(text: str, source: Source) -> Element:
    # The text is already decoded, so the XML declaration and its encoding are dropped.
    body = re.sub(r"^<\?xml.*?\?>", "", text.lstrip(), count=1, flags=re.DOTALL)
    try:
        root: Element = ElementTree.fromstring(body)
    except DefusedXmlException:
        source.fail(_("it defines XML entities, which are not followed; save it without them"))
    except ParseError as error:
        source.fail(_("not valid XML: {error}").format(error=error))
    return root


def name(element: Element) -> str:
    return element.tag.rpartition("}")[2]
