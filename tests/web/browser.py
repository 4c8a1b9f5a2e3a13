"""Headless Chromium before a plain static host on the loopback address."""
import functools
import http.server
import io
import os
import shutil
import subprocess
import tempfile
import threading
import time
import unittest
import urllib.parse
from collections.abc import Callable
from pathlib import Path
from typing import Any

from PIL import Image, ImageChops, ImageStat
from selenium import webdriver
from selenium.webdriver.chrome.service import Service

ROOT = Path(__file__).resolve().parents[2]
SITE = ROOT / "build/web"
SAMPLES = ROOT / "assets/samples"
CORPUS = ROOT.parent / "shared/corpus"
PATIENCE_SECONDS = 240  # SwiftShader compiles slowly, beside other checks on two cores
MOST_MEAN_DIFFERENCE = 1.5
MOST_FAR_SHARE = 0.01


def overland(*words: str | Path) -> str:
    return subprocess.run([ROOT / "build/overland", *words], check=True, stdout=subprocess.PIPE, text=True).stdout


def eventually(condition: Callable[[], Any]) -> Any:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (result := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError("the page did not get there")
        time.sleep(0.2)
    return result


def difference(a: Image.Image, b: Image.Image) -> tuple[float, float]:
    """The mean difference of a channel, of 255, and the share of channels that differ by more than 32."""
    apart = ImageChops.difference(a.convert("RGB"), b.convert("RGB"))
    counts = apart.histogram()
    far = sum(count for i, count in enumerate(counts) if i % 256 > 32)
    return sum(ImageStat.Stat(apart).mean) / 3, far / sum(counts)


class Host(http.server.ThreadingHTTPServer):
    """It sends no special headers, and notes what it is asked for."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.asked: list[str] = []
        super().__init__(("127.0.0.1", 0), functools.partial(Handler, directory=str(folder)))
        self.address = f"http://127.0.0.1:{self.server_port}/"
        threading.Thread(target=self.serve_forever, daemon=True).start()

    def handle_error(self, request: Any, client_address: Any) -> None:
        """A page that reloads drops its connections."""

    def close(self) -> None:
        self.shutdown()
        self.server_close()


class Handler(http.server.SimpleHTTPRequestHandler):
    server: Host

    def log_message(self, format: str, *args: Any) -> None:
        self.server.asked.append(urllib.parse.unquote(self.path.split("?")[0]))


class Browser:
    def __init__(self, downloads: Path, *flags: str) -> None:
        options = webdriver.ChromeOptions()
        for flag in ("--headless", "--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-quic",
                     "--disable-component-update", "--disable-dev-shm-usage", "--disable-gpu-watchdog",
                     "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", *flags):
            options.add_argument(flag)
        if os.geteuid() == 0:
            options.add_argument("--no-sandbox")
        options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
        self.driver = webdriver.Chrome(service=Service(shutil.which("chromedriver") or "chromedriver"), options=options)
        self.downloads = downloads
        self.send("Browser.setDownloadBehavior", behavior="allow", downloadPath=str(downloads))
        self.send("Emulation.setFocusEmulationEnabled", enabled=True)
        self.resize(640, 400)

    def send(self, command: str, **arguments: Any) -> Any:
        return self.driver.execute_cdp_cmd(command, arguments)

    def read(self, expression: str) -> Any:
        return self.driver.execute_script("return " + expression)

    def resize(self, width: int, height: int, is_phone: bool = False) -> None:
        self.send("Emulation.setDeviceMetricsOverride", width=width, height=height, mobile=is_phone,
                  deviceScaleFactor=2 if is_phone else 1)
        self.send("Emulation.setTouchEmulationEnabled", enabled=is_phone)

    def fault(self) -> str:
        return str(self.read("document.querySelector('[data-fault]')?.innerText ?? ''"))

    def wait_for(self, condition: Callable[[], Any]) -> Any:
        def unless_faulty() -> Any:
            assert not self.fault(), f"{self.fault()} {self.errors()}"
            return condition()
        return eventually(unless_faulty)

    def rest(self) -> None:
        """Until the input so far has been taken, and the picture is complete."""
        time.sleep(0.4)
        self.wait_for(lambda: self.read("document.querySelector('canvas')?.ariaBusy") == "false")

    def open(self, address: str) -> None:
        self.driver.get(address)
        self.rest()

    def query(self) -> dict[str, str]:
        return dict(urllib.parse.parse_qsl(self.read("location.search")[1:], keep_blank_values=True))

    def pose(self) -> list[float]:
        return [float(number) for number in self.query()["camera"].split(",")]

    def keys(self, *keys: str, holding: str = "") -> None:
        chain = webdriver.ActionChains(self.driver)
        if holding:
            chain.key_down(holding)
        chain.send_keys(*keys)
        if holding:
            chain.key_up(holding)
        chain.perform()

    def mouse(self, kind: str, x: int, y: int, **more: Any) -> None:
        self.send("Input.dispatchMouseEvent", type=kind, x=x, y=y, **more)

    def click(self, x: int, y: int) -> None:
        self.mouse("mouseMoved", x, y)
        self.mouse("mousePressed", x, y, button="left", buttons=1, clickCount=1)
        self.mouse("mouseReleased", x, y, button="left", clickCount=1)

    def touch(self, *steps: list[tuple[int, int]]) -> None:
        """Each step has all fingers. They lift after the last."""
        for number, fingers in enumerate(steps):
            self.send("Input.dispatchTouchEvent", type="touchMove" if number else "touchStart",
                      touchPoints=[{"x": x, "y": y, "id": i} for i, (x, y) in enumerate(fingers)])
        self.send("Input.dispatchTouchEvent", type="touchEnd", touchPoints=[])

    def drop(self, *files: Path) -> None:
        data = {"items": [], "files": [str(file) for file in files], "dragOperationsMask": 1}
        for kind in ("dragEnter", "dragOver", "drop"):
            self.send("Input.dispatchDragEvent", type=kind, x=200, y=200, data=data)

    def screen(self) -> Image.Image:
        return Image.open(io.BytesIO(self.driver.get_screenshot_as_png())).convert("RGB")

    def screenshot(self) -> Image.Image:
        """The viewer's own, which has no panels and no labels."""
        self.keys(webdriver.Keys.F12)
        file = self.wait_for(lambda: next(self.downloads.glob("overland-*.png"), None))
        picture = Image.open(io.BytesIO(file.read_bytes()))
        file.unlink()
        return picture

    def errors(self) -> list[str]:
        """Since the last call. WebGL's are warnings on the console."""
        advice = "very low support on mobile devices"  # of wireframes
        return [entry["message"] for entry in self.driver.get_log("browser")
                if entry["level"] in ("SEVERE", "WARNING") and advice not in entry["message"]]


class PageTest(unittest.TestCase):
    """Each test has a host of its own, and so an empty storage, with the site in a subfolder."""

    browser: Browser

    @classmethod
    def setUpClass(cls) -> None:
        cls.browser = Browser(Path(cls.enterClassContext(tempfile.TemporaryDirectory())))
        cls.addClassCleanup(cls.browser.driver.quit)

    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.site = self.folder / "some where"
        shutil.copytree(SITE, self.site)
        self.host = Host(self.folder)
        self.addCleanup(self.host.close)
        self.address = self.host.address + "some%20where/"
        self.browser.resize(640, 400)
        self.browser.errors()

    def tearDown(self) -> None:
        errors = self.browser.errors()
        self.browser.driver.get("about:blank")
        self.assertEqual(errors, [])

    def prepare_workers(self, script: str) -> None:
        """Runs before the program in each of its threads, to play another browser."""
        program = self.site / "overland.js"
        program.write_text(f"if (typeof WorkerGlobalScope !== 'undefined') {{ {script} }}\n{program.read_text()}")

    def prepare_page(self, script: str) -> None:
        added = self.browser.send("Page.addScriptToEvaluateOnNewDocument", source=script)
        self.addCleanup(self.browser.send, "Page.removeScriptToEvaluateOnNewDocument", **added)

    def assert_as_rendered(self, *words: str | Path) -> None:
        """Compares the page's picture with what the desktop's program draws of the view in its address."""
        shown = self.browser.screenshot()
        options = [f"--{name}={value}" if value else f"--{name}"
                   for name, value in self.browser.query().items() if name != "map"]
        file = self.folder / "rendered.png"
        overland("render", *options, *words, f"--size={shown.width}x{shown.height}", "-o", file)
        mean, far = difference(shown, Image.open(file))
        print(f"mean {mean:.2f} of 255, far {far:.2%}", end=" ", flush=True)
        self.assertLess(mean, MOST_MEAN_DIFFERENCE)
        self.assertLess(far, MOST_FAR_SHARE)

    def real(self, name: str) -> Path:
        if not CORPUS.exists():
            self.skipTest("there is no ../shared")
        return CORPUS / name
