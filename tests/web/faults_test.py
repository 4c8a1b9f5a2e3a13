"""What goes wrong is explained on the page."""
from browser import SAMPLES, Host, PageTest, eventually
from PIL import Image


class Faults(PageTest):
    def fault_at(self, address):
        self.browser.driver.get(address)
        return eventually(self.browser.fault)

    def note(self):
        return self.browser.wait_for(lambda: self.browser.read("document.getElementById('notes').textContent"))

    def test_opened_from_disk(self):
        self.assertIn("opened from disk", self.fault_at((self.site / "index.html").as_uri()))

    def test_no_webgl_2(self):
        self.prepare_page("OffscreenCanvas.prototype.getContext = () => null;")
        self.assertIn("no WebGL 2", self.fault_at(self.address))

    def test_a_lost_context(self):
        self.prepare_workers("""new BroadcastChannel('lose').onmessage =
            () => self.context?.getExtension('WEBGL_lose_context').loseContext();
            const {getContext} = OffscreenCanvas.prototype;
            OffscreenCanvas.prototype.getContext = function(...all) {
                return self.context = getContext.apply(this, all);
            };""")
        self.browser.open(self.address + "?map=samples/citadel-lake.w3x")
        self.browser.read("new BroadcastChannel('lose').postMessage(0)")
        self.assertIn("taken its graphics away", eventually(self.browser.fault))
        self.assertTrue(all("CONTEXT_LOST" in error for error in self.browser.errors()))

    def test_no_memory_to_start(self):
        self.prepare_page("WebAssembly.Memory = function() { throw new RangeError(); };")
        self.assertIn("too little memory", self.fault_at(self.address))

    def test_no_memory_for_a_file(self):
        self.prepare_page("""const {Memory} = WebAssembly;
            WebAssembly.Memory = function(wishes) { return new Memory({...wishes, maximum: 2048}); };""")
        Image.new("L", (12000, 12000)).save(self.site / "vast.png", compress_level=1)
        self.browser.open(self.address + "?map=vast.png")
        self.assertIn("vast.png: there is not enough memory", self.note())

    def test_a_damaged_file_leaves_the_world_open(self):
        damaged = self.folder / "cut.lev"
        damaged.write_bytes((SAMPLES / "MillVale.lev").read_bytes()[:3000])
        self.browser.open(self.address + "?map=samples/citadel-lake.w3x")
        title = self.browser.driver.title
        self.browser.drop(damaged)
        self.assertRegex(self.note(), "cut.lev: .*cut short")
        self.assertEqual(self.browser.driver.title, title)

    def test_a_missing_map_and_a_bad_camera(self):
        self.assertIn("<b>gone</b>.w3x: cannot be downloaded", self.fault_at(self.address + "?map=<b>gone</b>.w3x"))
        self.assertTrue(all("404" in error for error in self.browser.errors()))
        self.assertIn("--camera", self.fault_at(self.address + "?camera=north"))

    def test_a_map_of_another_site_is_not_asked_for(self):
        other = Host(SAMPLES)
        self.addCleanup(other.close)
        there = f"127.0.0.1:{other.server_port}/citadel-lake.w3x"
        for name in ("http://" + there, "//" + there, "%5C%5C" + there, "%20HTTP://" + there, "data:,map"):
            self.assertIn("another site", self.fault_at(self.address + "?map=" + name))
        self.assertEqual(other.asked, [])
