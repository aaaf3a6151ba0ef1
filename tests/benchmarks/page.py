#!/usr/bin/python3
"""Time the opening of an exported web page in headless Chromium, driven by its chromedriver.

    tests/benchmarks/page.py PAGE.html [ADDRESS]

It prints the file's size and, for each of five loads, the milliseconds from the start of the
navigation to the first frame after the page's script has run, and the processor time of the page's
thread, which a busy machine alters less. An address is like '#section/1A'.
"""
import argparse
import importlib
import shutil
from pathlib import Path

AFTER_A_FRAME = """
  const done = arguments[0];
  requestAnimationFrame(() => setTimeout(() => done(performance.now())));
"""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("page", type=Path)
    parser.add_argument("address", nargs="?", default="")
    arguments = parser.parse_args()
    # By name, since Debian's Selenium has no types to check against.
    webdriver = importlib.import_module("selenium.webdriver")
    options = webdriver.ChromeOptions()
    for flag in "--headless=new", "--no-sandbox", "--host-resolver-rules=MAP * ~NOTFOUND":
        options.add_argument(flag)
    service = webdriver.chrome.service.Service(shutil.which("chromedriver"))
    print(f"{arguments.page.stat().st_size / 1000:.0f} KB")
    with webdriver.Chrome(service=service, options=options) as browser:
        for _ in range(5):
            browser.get("about:blank")
            browser.execute_cdp_cmd("Performance.disable", {})
            browser.execute_cdp_cmd("Performance.enable", {"timeDomain": "threadTicks"})
            browser.get(arguments.page.resolve().as_uri() + arguments.address)
            elapsed = browser.execute_async_script(AFTER_A_FRAME)
            metrics = browser.execute_cdp_cmd("Performance.getMetrics", {})["metrics"]
            [busy] = [metric["value"] for metric in metrics if metric["name"] == "TaskDuration"]
            print(f"{elapsed:.0f} ms, {1000 * busy:.0f} ms of processor time")


if __name__ == "__main__":
    main()
