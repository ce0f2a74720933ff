"""Headless Chromium, driven with real clicks and keys."""
import os
import shutil
import tempfile

from programs import ProgramTest


class BrowserTest(ProgramTest):
    """The tests of a class share one browser, which takes seconds to start."""

    @classmethod
    def setUpClass(cls):
        from selenium import webdriver
        options = webdriver.ChromeOptions()
        options.binary_location = shutil.which("chromium")
        for flag in ("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
                     "--disable-background-networking", "--disable-component-update", "--window-size=1280,900",
                     "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                     f"--user-data-dir={cls.enterClassContext(tempfile.TemporaryDirectory())}"):
            options.add_argument(flag)
        if os.geteuid() == 0:
            options.add_argument("--no-sandbox")
        cls.browser = webdriver.Chrome(service=webdriver.chrome.service.Service(shutil.which("chromedriver")),
                                       options=options)
        cls.addClassCleanup(cls.browser.quit)

    def open(self, address):
        self.browser.get("about:blank")
        self.browser.get_log("browser")  # which empties it
        self.browser.execute_cdp_cmd("Browser.setDownloadBehavior",
                                     {"behavior": "allow", "downloadPath": str(self.folder / "downloads")})
        self.browser.get(address)

    def find(self, id):
        return self.browser.find_element("id", id)

    def actions(self):
        from selenium.webdriver import ActionChains
        return ActionChains(self.browser, duration=20)

    def at(self, right, up):
        """Moves the pointer, in pixels from the middle of the board."""
        return self.actions().move_to_element_with_offset(self.find("board"), right, -up)

    def picture(self):
        return self.browser.execute_script("return document.getElementById('board').toDataURL()")

    def screenshot(self, name):
        if folder := os.environ.get("WSMT_SCREENSHOTS"):
            self.browser.save_screenshot(f"{folder}/{name}.png")

    def assert_no_errors(self):
        self.assertEqual([entry for entry in self.browser.get_log("browser") if entry["level"] == "SEVERE"], [])
