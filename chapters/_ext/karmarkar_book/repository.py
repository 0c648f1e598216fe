"""Find the repository's address for the launch buttons, or leave the buttons out."""

import os
import re
import subprocess
from collections.abc import Mapping
from pathlib import Path
from urllib.parse import quote

from sphinx.application import Sphinx
from sphinx.config import Config

#: A chapter writes this where the Binder badge belongs.
BADGE_MARK = "<!-- binder badge -->"

_REMOTE = re.compile(
    r"(?:(?:https?|ssh|git)://)?(?:[^@/]+@)?(github\.com|gitlab\.com)(?::\d+)?[:/]"
    r"([\w.-]+/[\w.-]+?)(?:\.git)?/?"
)


def web_address(remote: str) -> str:
    """The public page of a GitHub or GitLab remote, without credentials; otherwise ``""``."""
    match = _REMOTE.fullmatch(remote.strip())
    return f"https://{match[1]}/{match[2]}" if match else ""


def find_address(setting: str, root: Path, environment: Mapping[str, str]) -> str:
    """The address from the setting, else the CI environment, else the remote ``origin``."""
    if setting:
        if not web_address(setting):
            raise ValueError(
                f"repository.url is {setting!r}, but launch buttons need the address of a "
                "repository on github.com or gitlab.com. Correct it, or leave it empty."
            )
        return web_address(setting)
    github = "{}/{}".format(
        environment.get("GITHUB_SERVER_URL", "github.com"), environment.get("GITHUB_REPOSITORY", "")
    )
    from_ci = web_address(github) or web_address(environment.get("CI_PROJECT_URL", ""))
    if from_ci or not (root / ".git").exists():
        return from_ci
    try:
        command = ["git", "-C", str(root), "config", "remote.origin.url"]
        return web_address(subprocess.run(command, capture_output=True, text=True).stdout)
    except FileNotFoundError:
        return ""


def configure_buttons(app: Sphinx, config: Config) -> None:
    """Give the theme the address, or take away the buttons that need one."""
    options = config.html_theme_options
    address = find_address(options.get("repository_url") or "", Path(app.srcdir), os.environ)
    options.update(repository_url=address, use_repository_button=bool(address))
    if not address:
        options["launch_buttons"] = {}


def add_badge(app: Sphinx, docname: str, source: list[str]) -> None:
    """Replace the mark by a link that opens the page in Binder, if there is an address."""
    options, badge = app.config.html_theme_options, ""
    if hub := options["launch_buttons"].get("binderhub_url"):
        host, name = options["repository_url"].removeprefix("https://").split("/", 1)
        where = f"gh/{name}" if host == "github.com" else f"gl/{quote(name, safe='')}"
        link = f"{hub}/v2/{where}/{options['repository_branch']}?urlpath=lab/tree/{docname}.ipynb"
        badge = f"<p><a class='binder-badge' href='{link}'>Open this book in Binder</a></p>"
    source[0] = source[0].replace(BADGE_MARK, badge)
