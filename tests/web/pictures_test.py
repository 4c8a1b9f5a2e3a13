"""The page draws what `render` does."""
import gzip
import shutil

from browser import SAMPLES, PageTest

# As a phone's or Firefox's, and under a GPU's name.
PLAIN_BROWSER = """
    const gl = WebGL2RenderingContext.prototype, {getExtension, getSupportedExtensions, getParameter} = gl;
    const isKept = (name) => /color_buffer|debug_renderer/.test(name);
    gl.getExtension = function(name) { return isKept(name) ? getExtension.call(this, name) : null; };
    gl.getSupportedExtensions = function() { return getSupportedExtensions.call(this).filter(isKept); };
    gl.getParameter = function(name) { return name === 0x9246 ? 'Some GPU' : getParameter.call(this, name); };
"""


class Pictures(PageTest):
    def show(self, file, options):
        shutil.copy(file, self.site)
        self.browser.open(f"{self.address}?map={file.name}&{options}")
        self.assert_as_rendered(file)

    def test_the_first_picture_is_the_built_in_world_and_needs_under_4_mb(self):
        self.browser.open(self.address)
        self.assertIn("built-in world", self.browser.driver.title)
        self.assert_as_rendered("--quality=fast")
        files = [file for file in self.site.rglob("*") if file.is_file()]
        self.assertLess(sum(len(gzip.compress(file.read_bytes())) for file in files), 4_000_000)
        known = {f"/{file.relative_to(self.folder)}" for file in files} | {"/some where/"}
        self.assertLessEqual(set(self.host.asked), known)

    def test_trees_grass_and_weather_in_ultra(self):
        self.browser.resize(320, 220)
        self.browser.open(self.address + "?camera=306300,235900,128,345,2&weather=rain&quality=ultra")
        self.assert_as_rendered("--set=still-passes=1")  # the viewer draws a frame once

    def test_a_melee_map(self):
        self.show(self.real("warcraft/v12_turtle_rock_17_cliffs.w3x"), "quality=full")

    def test_a_protected_map(self):
        self.show(self.real("warcraft/protected_spazzler.w3x"), "quality=fast")

    def test_a_map_with_imported_tiles(self):
        self.show(self.real("warcraft/imported_tiles.w3x"), "quality=medium")

    def test_a_geotiff(self):
        self.show(self.real("elevation/bigtujunga.tif"), "quality=medium")

    def test_a_plugin(self):
        self.show(self.real("tes/AlternatePerspective.esp"), "quality=fast")

    def test_a_fable_level(self):
        self.show(SAMPLES / "MillVale.lev", "quality=medium")

    def test_a_debug_view_with_wires(self):
        self.show(SAMPLES / "citadel-lake.w3x", "quality=fast&view=slope&wireframe")

    def test_a_browser_without_extensions(self):
        self.prepare_workers(PLAIN_BROWSER)
        self.browser.resize(400, 260)
        self.browser.open(self.address + "?map=samples/HillCountry.esm")
        self.assert_as_rendered(SAMPLES / "HillCountry.esm", "--quality=full")

    def test_an_opengl_error_would_be_noticed(self):
        self.prepare_workers("WebGL2RenderingContext.prototype.depthFunc = function() { this.enable(0); };")
        self.browser.open(self.address + "?map=samples/citadel-lake.w3x")
        self.assertIn("INVALID_ENUM", " ".join(self.browser.errors()))
