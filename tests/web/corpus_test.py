"""The readers, with 32 bits."""
import json
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from browser import CORPUS

PROGRAM = Path(__file__).with_name("node_program.cjs")


@unittest.skipUnless(CORPUS.exists(), "there is no ../shared")
class Corpus(unittest.TestCase):
    def test_info_and_probe_give_the_right_answers(self):
        chosen = Path(self.enterContext(tempfile.TemporaryDirectory()))
        shutil.copytree(CORPUS, chosen, dirs_exist_ok=True)
        folders = [file.parent for file in sorted(chosen.glob("*/cases.json"))]
        for folder in folders:
            cases = [case for case in json.loads((folder / "cases.json").read_text())
                     if case["run"][0] in ("info", "probe") and (folder / case["run"][1]).is_file()]
            (folder / "cases.json").write_text(json.dumps(cases))
        done = subprocess.run([sys.executable, "-B", CORPUS.parent / "check_corpus.py", PROGRAM, *folders])
        self.assertEqual(done.returncode, 0)
