from axe_playwright_python.sync_playwright import Axe

_SMALL_TARGETS = """(least) => [...document.querySelectorAll("a, button, summary, label.choice")]
    .filter((each) => each.checkVisibility())
    .filter((each) => Math.min(each.offsetWidth, each.offsetHeight) < least)
    .map((each) => each.outerHTML)"""


def check_page(page, least_target_px=0):
    """No serious finding of axe-core, and nothing wider than the screen."""
    serious = [
        (each["id"], [node["html"] for node in each["nodes"]])
        for each in Axe().run(page).response["violations"]
        if each["impact"] in ("serious", "critical")
    ]
    assert not serious, page.url
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), page.url
    assert not page.evaluate(_SMALL_TARGETS, least_target_px), page.url
