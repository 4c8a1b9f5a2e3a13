"""Real keys, clicks, drops and fingers."""
import json
import shutil
import time

from browser import SAMPLES, PageTest, difference, overland
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.by import By

LAKE = "?map=samples/citadel-lake.w3x"


class Input(PageTest):
    def copy(self, *modifiers):
        self.browser.send("Browser.grantPermissions", permissions=["clipboardReadWrite", "clipboardSanitizedWrite"])
        chain = ActionChains(self.browser.driver)
        for key in (Keys.CONTROL, *modifiers):
            chain.key_down(key)
        chain.send_keys("c")
        for key in (Keys.CONTROL, *modifiers):
            chain.key_up(key)
        chain.perform()
        self.browser.rest()
        return self.browser.read("navigator.clipboard.readText()")

    def wait_for_title(self, part):
        self.browser.wait_for(lambda: part in self.browser.driver.title)
        self.browser.rest()

    def test_keys_fly_and_a_reload_keeps_view_and_settings(self):
        browser = self.browser
        browser.open(self.address + "?camera=306300,235900,900,0,-20&utm_source=a+forum&fbclid=1")
        ActionChains(browser.driver).key_down("w").perform()
        time.sleep(2)
        ActionChains(browser.driver).key_up("w").perform()
        browser.keys("]", "m")
        browser.rest()
        x, y, _, heading, _ = pose = browser.pose()
        self.assertEqual((x, heading), (306300, 0))
        self.assertGreater(y, 235901)
        self.assertEqual(browser.query()["time"], "15:30")
        self.assertEqual(self.copy(), browser.driver.current_url)
        with_map = browser.screenshot()
        self.assertLess(with_map.width, 640)

        browser.driver.refresh()
        browser.rest()
        self.assertEqual(browser.pose(), pose)
        again = browser.screenshot()
        self.assertEqual(again.size, with_map.size)
        self.assertLess(difference(again, with_map)[0], 3)

    def test_mouse_look_takes_the_pointer_and_gives_it_back(self):
        browser = self.browser
        browser.open(self.address + "?camera=306300,235900,900,90,-20&scale=0.25")
        browser.mouse("mouseMoved", 200, 200)
        browser.keys(Keys.TAB)
        browser.wait_for(lambda: browser.read("document.pointerLockElement !== null"))
        for x in (210, 220, 260, 320):
            browser.mouse("mouseMoved", x, 200)
        browser.rest()
        heading = browser.pose()[3]
        self.assertGreater(heading, 95)
        browser.read("document.exitPointerLock()")
        browser.rest()
        browser.mouse("mouseMoved", 500, 200)
        browser.rest()
        self.assertEqual(browser.pose()[3], heading)

    def test_a_click_inspects_what_probe_reports(self):
        self.browser.open(self.address + LAKE)
        self.browser.click(320, 250)
        self.browser.rest()
        self.assertLess(self.browser.screenshot().width, 640)
        cell = json.loads(self.copy(Keys.SHIFT))
        at = f"--at={cell['x']},{cell['y']}"
        [probed] = json.loads(overland("probe", SAMPLES / "citadel-lake.w3x", at, "--json"))
        self.assertAlmostEqual(cell["height"], probed["height"], 3)

    def test_search_views_and_findings(self):
        browser = self.browser
        browser.open(self.address + "?map=samples/HillCountry.esm&map=samples/RaisedMeadow.esp")
        first = browser.pose()
        browser.keys("c")
        browser.rest()
        browser.keys("j")
        browser.rest()
        self.assertNotEqual(browser.pose(), first)
        browser.keys("f", holding=Keys.CONTROL)
        browser.rest()
        browser.keys("slope")
        browser.rest()
        browser.keys(Keys.ENTER)
        browser.rest()
        self.assertEqual(browser.query()["view"], "slope")

    def test_dropped_files_open_and_stay_on_the_machine(self):
        browser = self.browser
        browser.open(self.address + LAKE)
        heights = self.folder / "hills.r16"
        overland("export", SAMPLES / "MillVale.lev", "-o", heights)
        self.host.asked.clear()
        browser.drop(*self.folder.glob("hills.*"))
        self.wait_for_title("hills")
        self.assertEqual(browser.query(), {})
        self.assert_as_rendered(heights, "--quality=fast")
        self.assertLessEqual(set(self.host.asked), {"/some where/overland.js", "/some where/isolate.js"})

    def test_a_plugin_stays_after_its_master_when_it_is_dropped_again(self):
        master = shutil.copy(SAMPLES / "HillCountry.esm", self.folder)
        plugin = shutil.copy(SAMPLES / "RaisedMeadow.esp", self.folder / "Alpha.esp")
        self.browser.open(self.address + LAKE)
        for files in ((plugin, master), (plugin,)):
            self.browser.drop(*files)
            self.browser.rest()
            self.assert_as_rendered(master, plugin, "--quality=fast")

    def test_a_dropped_folder_of_daggerfall(self):
        game = self.real("daggerfall/ARENA2")
        self.browser.open(self.address + LAKE)
        self.browser.drop(game)
        self.wait_for_title("Iliac")
        self.assert_as_rendered(game, "--style=rich", "--quality=fast")

    def test_a_chosen_file(self):
        browser = self.browser
        browser.open(self.address + LAKE)
        browser.send("Page.setInterceptFileChooserDialog", enabled=True)
        browser.keys("o", holding=Keys.CONTROL)
        browser.wait_for(lambda: browser.read("document.querySelector('dialog').open"))
        level = shutil.copy(SAMPLES / "MillVale.lev", self.folder / "Мельница 村.lev")
        browser.driver.find_element(By.ID, "files").send_keys(str(level))
        self.wait_for_title("Мельница 村")

    def test_fingers_on_a_phone(self):
        browser = self.browser
        browser.resize(300, 520, is_phone=True)
        browser.open(self.address + "?camera=306300,235900,900,90,-30&scale=0.25")
        browser.touch([(100, 250)], [(130, 250)], [(200, 250)])
        browser.rest()
        *_, height, heading, _ = browser.pose()
        self.assertAlmostEqual(heading, 90 + 100 * 0.16, delta=1)

        browser.touch([(130, 300), (170, 300)], [(100, 300), (200, 300)])
        browser.rest()
        self.assertLess(browser.pose()[2], height - 100)

        before = browser.pose()
        stick = browser.driver.find_element(By.ID, "stick").rect
        thumb = (stick["x"] + stick["width"] / 2, stick["y"] + 2)
        browser.send("Input.dispatchTouchEvent", type="touchStart", touchPoints=[dict(zip("xy", thumb))])
        time.sleep(2)
        browser.send("Input.dispatchTouchEvent", type="touchEnd", touchPoints=[])
        browser.rest()
        self.assertGreater(browser.pose()[0], before[0] + 1)

        whole = browser.screenshot()
        browser.touch([(150, 300)])
        browser.rest()
        inspected = browser.screenshot()
        self.assertEqual(inspected.width, whole.width)
        self.assertLess(inspected.height, 0.7 * whole.height)
