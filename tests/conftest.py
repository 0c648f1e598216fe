import pytest
from browser_setup import find_chromium
from hypothesis import settings
from playwright.sync_api import sync_playwright

settings.register_profile("seeded", derandomize=True, database=None, deadline=None, max_examples=60)
settings.load_profile("seeded")


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        path = find_chromium(playwright)
        if path is None:
            pytest.fail("No Chromium found. Run: python tests/browser_setup.py")
        launched = playwright.chromium.launch(executable_path=path)
        yield launched
        launched.close()
