"""A browser is stricter than any driver, and the pictures use only some of the variants."""
import json
import subprocess

from browser import PATIENCE_SECONDS, ROOT, PageTest

REFUSALS = """
    const gl = window.gl ??= new OffscreenCanvas(1, 1).getContext('webgl2');
    return arguments[0].flatMap(({name, vertex, fragment}) => {
        const program = gl.createProgram();
        const shaders = [[gl.VERTEX_SHADER, vertex], [gl.FRAGMENT_SHADER, fragment]].map(([stage, text]) => {
            const shader = gl.createShader(stage);
            gl.shaderSource(shader, text);
            gl.compileShader(shader);
            gl.attachShader(program, shader);
            return shader;
        });
        gl.linkProgram(program);
        if (gl.getProgramParameter(program, gl.LINK_STATUS)) return [];
        return [`${name}: ${shaders.map((shader) => gl.getShaderInfoLog(shader))} ${gl.getProgramInfoLog(program)}`];
    });
"""


class Shaders(PageTest):
    def test_variants_of_every_shader_compile_and_link(self):
        programs = json.loads(subprocess.check_output(ROOT / "build/overland_es_shaders"))
        self.assertGreater(len(programs), 100)
        self.browser.driver.set_script_timeout(PATIENCE_SECONDS)
        for first in range(0, len(programs), 20):
            self.assertEqual(self.browser.driver.execute_script(REFUSALS, programs[first:first + 20]), [])
