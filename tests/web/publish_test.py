"""A published site, from a subfolder of a plain host."""
import shutil

from browser import SAMPLES, PageTest, overland
from selenium.webdriver import Keys


class Published(PageTest):
    def test_a_map_opens_at_its_view(self):
        lake = shutil.copy(SAMPLES / "citadel-lake.w3x", self.folder / "Lake #1 100% ü.w3x")
        overland("publish", lake, "-o", self.folder / "maps/lake", "--camera=0,-3000,2000,10,-40", "--time=9:00")
        self.browser.open(self.host.address + "maps/lake/")
        self.assertEqual(self.browser.pose(), [0, -3000, 2000, 10, -40])
        self.assertEqual(self.browser.query()["time"], "09:00")
        self.assert_as_rendered(lake, "--quality=fast")
        self.assertTrue(all(path.startswith("/maps/lake/") for path in self.host.asked), self.host.asked)

    def test_an_option_of_the_site_can_be_switched_off(self):
        overland("publish", self.real("warcraft/green_td.w3x"), "-o", self.folder / "td", "--game-view")
        self.browser.open(self.host.address + "td/")
        self.assertIn("game-view", self.browser.query())
        self.assert_as_rendered(self.real("warcraft/green_td.w3x"), "--quality=fast")
        self.browser.keys("g", holding=Keys.CONTROL)
        self.browser.rest()
        self.browser.driver.refresh()
        self.browser.rest()
        self.assertNotIn("game-view", self.browser.query())

    def test_a_link_keeps_the_options_and_a_name_stays_text(self):
        name = '<img src=x onerror="document.body.remove()"> &amp; <!--<script>'
        heights = self.folder / f"{name}.r16"
        overland("export", SAMPLES / "MillVale.lev", "-o", heights)
        overland("publish", heights, "-o", self.folder / "hills", "--spacing=3")
        self.browser.open(self.host.address + "hills/index.html?camera=100,-200,300,0,-30")
        self.assertEqual(self.browser.query()["spacing"], "3")
        self.assertIn(name, self.browser.read("document.querySelector('h1').textContent"))
        self.assertEqual(self.browser.read("document.images.length"), 0)
        self.assert_as_rendered(heights, "--quality=fast")
