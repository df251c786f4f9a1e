"""The scene's JSON Schema accepts the examples, and agrees with the engine."""
import json
import os
import pathlib
import re
import subprocess
import tempfile
import unittest

import jsonschema

import tap

CHECKOUT = pathlib.Path(__file__).resolve().parents[2]
SCHEMA = json.loads((CHECKOUT / "docs" / "scene.schema.json").read_text())
SECTIONS = ["contour", "diffusion-mesh", "shading-curves", "blend", "paint"]


def complaint(section, members):
    """What the engine says of a scene with these members, at the top or in a section."""
    scene = {"version": 1, "width": 1, "height": 1, "shapes": []}
    scene.update({section: members} if section else members)
    with tempfile.TemporaryDirectory() as folder:
        pathlib.Path(folder, "scene.json").write_text(json.dumps(scene))
        return subprocess.run([os.environ["CHIARO_CLI"], "render", "scene.json", "-o", "out.png"],
                              cwd=folder, capture_output=True, text=True).stderr


def listed(message):
    return sorted(message.rsplit(": ", 1)[1].strip(".\n").split(", "))


class Schema(unittest.TestCase):
    def test_the_examples(self):
        paths = [*CHECKOUT.glob("docs/examples/**/*.json"), *CHECKOUT.glob("tests/scenes/*.json"),
                 *CHECKOUT.glob("tests/releases/*/*.json")]
        texts = [path.read_text("utf-8-sig") for path in paths if "record" not in path.name]
        for page in CHECKOUT.glob("docs/*.md"):
            texts += [block for block in re.findall("```json(.*?)```", page.read_text(), re.DOTALL)
                      if '"shapes"' in block]
        self.assertGreater(len(texts), 10)
        for text in texts:
            jsonschema.validate(json.loads(text), SCHEMA)
            with self.assertRaises(jsonschema.ValidationError):
                jsonschema.validate(json.loads(text.replace('"path"', '"pth"')), SCHEMA)

    def test_keys_choices_and_ranges_are_the_engines(self):
        for section in "", *SECTIONS:
            keys = (SCHEMA["properties"][section] if section else SCHEMA)["properties"]
            self.assertEqual(listed(complaint(section, {"?": 1})), sorted(keys))
            for key, rule in keys.items():
                if "enum" in rule:
                    choices = listed(complaint(section, {key: "?"})) + ["none"] * (key == "preset")
                    self.assertEqual(sorted(choices), sorted(rule["enum"]))
                if "minimum" in rule:
                    self.assertIn(f"from {rule['minimum']} to {rule['maximum']}.",
                                  complaint(section, {key: rule["maximum"] + 1}))


tap.run(globals())
