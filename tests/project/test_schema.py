"""The generated files are current. The schema accepts the examples, and agrees with the engine."""
import json
import os
import pathlib
import re
import runpy
import subprocess
import tempfile
import unittest

import jsonschema

import tap

CHECKOUT = pathlib.Path(__file__).resolve().parents[2]
SCHEMA = json.loads((CHECKOUT / "docs" / "scene.schema.json").read_text())
DEFINITIONS = SCHEMA["$defs"]
LIST = {"version": 2, "width": 9, "height": 9, "objects": [
    {"name": "a", "mode": "blend", "shapes": [{"path": "M0 0H9V9Z"}]},
    {"opacity": 0.5, "clip": "a", "objects": [{"shapes": 1, "blend-mode": "multiply"}]}]}


def complaint(members, **head):
    """What the engine says of a scene with these members."""
    scene = {**(head or {"version": 1, "shapes": []}), "width": 1, "height": 1, **members}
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

    def test_the_released_styles_use_every_key(self):
        used = {(f"{effect['kind']}-effect", key)
                for path in CHECKOUT.glob("tests/releases/*/styles/*.json")
                for effect in json.loads(path.read_text("utf-8"))["effects"] for key in effect}
        self.assertEqual({(name, key) for name in DEFINITIONS if name.endswith("-effect")
                          for key in DEFINITIONS[name]["properties"]} - used, set())

    def test_the_released_styles(self):
        paths = list(CHECKOUT.glob("tests/releases/*/styles/*.json"))
        self.assertTrue(paths)
        for path in paths:
            jsonschema.validate({"version": 1, "width": 9, "height": 9, "shapes": [],
                                 "style": json.loads(path.read_text("utf-8"))}, SCHEMA)

    def test_a_list(self):
        jsonschema.validate(LIST, SCHEMA)
        self.assertEqual(complaint(LIST, version=2), "")
        for right, wrong in (('"version": 2', '"version": 1'), ("multiply", "dissolve"),
                             ("0.5", "1.5"), ('"shapes": 1', '"shapes": 0'),
                             ('"opacity"', '"dither": true, "opacity"')):
            scene = json.loads(json.dumps(LIST).replace(right, wrong))
            self.assertNotEqual(complaint(scene, version=2), "", wrong)
            with self.assertRaises(jsonschema.ValidationError, msg=wrong):
                jsonschema.validate(scene, SCHEMA)

    def test_keys_choices_and_ranges_are_the_engines(self):
        places = {
            "plain": complaint,
            "list": lambda more: complaint({"objects": LIST["objects"], **more}, version=2),
            "object": lambda more: complaint({"objects": [{"shapes": [], **more}]}, version=2),
            "group": lambda more: complaint({"objects": [{"objects": [], **more}]}, version=2),
            "shape": lambda more: complaint({"shapes": [{"path": "", **more}]}),
            **{name: lambda members, kind=name.removesuffix("-effect"): complaint(
                {"style": {"chiaro-style": 1, "effects": [{"kind": kind, **members}]}})
               for name in DEFINITIONS if name.endswith("-effect")},
            **{f"{mode}-settings": lambda members, mode=mode: complaint({mode: members})
               for mode in DEFINITIONS["plain"]["properties"]["mode"]["enum"]}}
        for place, says in places.items():
            keys = DEFINITIONS[place]["properties"]
            self.assertEqual(listed(says({"?": 1})), sorted(keys))
            for key, rule in keys.items():
                if "enum" in rule and key != "version":
                    choices = listed(says({key: "?"})) + ["none"] * (key == "preset")
                    self.assertEqual(sorted(choices), sorted(rule["enum"]))
                if "minimum" in rule:
                    self.assertIn(f"from {rule['minimum']} to {rule['maximum']}.",
                                  says({key: rule["maximum"] + 1}))


class Generated(unittest.TestCase):
    def test_no_file_is_stale(self):
        generate = runpy.run_path(CHECKOUT / "tools" / "generate.py")["generate"]
        self.assertEqual([path.name
                          for path, text in generate(os.environ["CHIARO_PRINT_PARAMETERS"]).items()
                          if path.read_text("utf-8") != text], [], "run ./dev generate")


tap.run(globals())
