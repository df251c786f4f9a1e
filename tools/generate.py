"""Usage: generate.py PRINT_PARAMETERS

Rewrites the files in docs/ that come from the tables of parameters. A mode's folder may have a
schema.json with more keys for its "settings" and for a "shape", and with "$defs" for those."""
import json
import pathlib
import re
import subprocess
import sys
from collections.abc import Iterable
from typing import Any

CHECKOUT = pathlib.Path(__file__).resolve().parents[1]
Json = dict[str, Any]
WIDTH = 100
NOTICE = "Written by ./dev generate, from the tables in engine/modes/*/parameters.c."

INTRODUCTION = f"""# Reference

<!-- {NOTICE} -->

Each name is an argument of the mode's [procedure](scripting.md), and a key of its section in a
[scene](scene-format.md), unless its row says otherwise. Each mode's page explains more.
"""
EFFECTS_INTRODUCTION = """# Effects

<!-- Written by ./dev generate, from the tables in engine/modes/style/effects.c. -->

The keys of a [style's file](style-format.md), and of each kind of effect in it. Lengths are pixels
at the style's `size`. A key that is only named means what it does further up.
"""
TABLE_HEAD = "| Name | Label | Values | Default | Meaning |", "|---|---|---|---|---|"


def ref(name: str) -> Json:
    return {"$ref": f"#/$defs/{name}"}


def record(properties: Json, *required: str) -> Json:
    return {"type": "object", "additionalProperties": False,
            **({"required": required} if required else {}), "properties": properties}


def array(items: Json, **limits: int) -> Json:
    return {"type": "array", "items": items,
            **{f"{end}Items": count for end, count in limits.items()}}


def or_null(rule: Json) -> Json:
    return {"anyOf": [{"type": "null"}, rule]}


def number(low: float, high: float, kind: str = "number") -> Json:
    return {"type": kind, "minimum": low, "maximum": high}


def rule_of(row: Json) -> Any:
    return {"boolean": {"type": "boolean"}, "choice": {"enum": row["choices"]},
            "integer": number(row["min"], row["max"], "integer"),
            "number": number(row["min"], row["max"]),
            "color": ref("color"), "gradient": ref("gradient"), "pattern": {"type": "string"},
            "picture": {"type": "string"},
            "profile": array(number(0, 1), min=4, max=4),
            "curve": array(number(0, 1), min=4, max=32)}[row["type"]]


def keys(table: list[Json]) -> Json:
    return {row["name"]: rule_of(row) for row in table if row["is_key"]}


def shared_definitions(tables: Json) -> Json:
    text, box = {"type": "string"}, keys(tables["box"])
    stop = record({"at": number(0, 1), "color": ref("color")}, "at", "color")
    segment = record(keys(tables["segment"]), "left", "right", "left-color", "right-color")
    matte = record({**keys(tables["canvas"]), "selection": {"type": "boolean"},
                    "transform": array({"type": "number"}, min=6, max=6), "alpha": text},
                   "width", "height", "transform", "alpha")
    lengths = array(or_null(number(0, 1e7)))
    return {
        "shape": record({"path": text, **keys(tables["shape"]), "matte": matte,
                         "clip": record(box, *box), "texture": text,
                         "area": record(keys(tables["area"])),
                         "colors": array(or_null(ref("color"))),
                         "arrivals": array(or_null(ref("color"))),
                         "right-colors": array(or_null(ref("color"))),
                         "spreads": lengths, "blurs": lengths,
                         "uv": array(or_null(array(number(-1000, 1000), min=2, max=2)))}, "path"),
        "color": {"anyOf": [text, array({"type": "number"}, min=3, max=4)]},
        "gradient": {**record({"stops": array(stop, min=1),
                               "segments": array(segment, min=1, max=10000)}),
                     "minProperties": 1, "maxProperties": 1},
    }


def style_definitions(tables: Json) -> Json:
    text = {"type": "string"}
    effects = {f"{kind}-effect": record({"kind": {"const": kind}, "name": text, **keys(table)},
                                        "kind")
               for kind, table in tables["effects"].items()}
    effects["contour-effect"]["properties"]["preset"] = text
    for effect in effects.values():
        if "gradient" in effect["properties"]:
            effect["properties"]["gradient"] = {"anyOf": [text, ref("gradient")]}
    return {"style": record({"$schema": text, "chiaro-style": {"const": 1}, "name": text,
                             **keys(tables["style"]),
                             "effects": array({"anyOf": list(map(ref, effects))}, max=64)},
                            "chiaro-style", "effects"), **effects}


def schema(tables: Json) -> Json:
    head = {"$schema": {"type": "string"}, **keys(tables["canvas"])}
    settings = {**keys(tables["common"]),
                **{mode["name"]: ref(mode["name"] + "-settings") for mode in tables["modes"]}}
    settings["style"] = {"anyOf": [{"type": "string"}, ref("style"), settings["style"]]}
    place = {"name": {"type": "string"}, **keys(tables["compositing"]),
             "clip": or_null(ref("reference"))}
    shapes, members = array(ref("shape")), {"if": {"required": ["objects"]}}
    definitions = {
        "plain": record({"version": {"enum": [1, 2]}, **head, **settings, "shapes": shapes},
                        "version", "width", "height", "shapes"),
        "list": record({"version": {"const": 2}, **head, "objects": array(ref("member"), min=1)},
                       "version", "width", "height", "objects"),
        "member": {**members, "then": ref("group"), "else": ref("object")},
        "group": record({**place, "objects": array(ref("member"))}, "objects"),
        "object": record({**place, **settings, "shapes": {"anyOf": [shapes, ref("reference")]}},
                         "shapes"),
        "reference": {"anyOf": [{"type": "string"}, {"type": "integer", "minimum": 1}]},
        **shared_definitions(tables), **style_definitions(tables),
    }
    for mode in tables["modes"]:
        path = CHECKOUT / "engine" / "modes" / mode["folder"] / "schema.json"
        more = json.loads(path.read_text("utf-8")) if path.exists() else {}
        definitions[mode["name"] + "-settings"] = record({**keys(mode["parameters"]),
                                                          **more.get("settings", {})})
        definitions["shape"]["properties"].update(more.get("shape", {}))
        definitions.update(more.get("$defs", {}))
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", "$comment": NOTICE,
            "title": "Chiaro scene",
            "description": "scene-format.md and reference.md give the meanings and the defaults.",
            **members, "then": ref("list"), "else": ref("plain"), "$defs": definitions}


def layout(value: Any, indent: str = "", lead: str = "") -> str:
    """JSON in which each object that fits is on one line."""
    line = indent + lead + json.dumps(value)
    if len(line) < WIDTH or not isinstance(value, dict) or "enum" in value:
        return line
    members = ",\n".join(layout(item, indent + "  ", f'"{key}": ') for key, item in value.items())
    return f"{indent}{lead}{{\n{members}\n{indent}}}"


def quoted(words: Iterable[str]) -> str:
    return ", ".join(f"`{word}`" for word in words)


def reference_row(row: Json) -> str:
    values, default = row["type"].capitalize(), row["default_text"] and f"`{row['default_text']}`"
    if row["choices"]:
        values = quoted(row["choices"])
    elif row["type"] in ("integer", "number"):
        values, default = f"{row['min']:,} to {row['max']:,}", str(row["default_value"])
    elif row["type"] == "boolean":
        default = "On" if row["default_value"] else "Off"
    note = " Only in scenes." * (not row["is_argument"]) + " Only an argument." * (
        not row["is_key"] and row["name"] not in row["more_keys"])
    cells = (f"`{row['name']}`", (row["label"] or "").replace("_", ""), values, default or "",
             f"{row['help']}.{note}")
    return "| " + " | ".join(cells) + " |"


def reference(tables: Json, definitions: Json) -> str:
    common = [{**row, "is_argument": row["name"] != "mode"} for row in tables["common"]]
    lines = [INTRODUCTION.rstrip()]
    for title, summary, table in [("Every mode", "A scene has these beside the sections", common),
                                  *((f"`{mode['name']}`", mode["summary"], mode["parameters"])
                                    for mode in tables["modes"])]:
        more_keys = definitions.get(title.strip("`") + "-settings", {}).get("properties", {})
        lines += ["", f"## {title}", "", f"{summary}.", "",
                  *TABLE_HEAD,
                  *(reference_row({**row, "more_keys": more_keys})
                    for row in table if row["type"] != "common")]
    return "\n".join(lines) + "\n"


def effects_reference(tables: Json) -> str:
    """A row that an earlier table has in the same words is only named."""
    lines, told = [EFFECTS_INTRODUCTION.rstrip()], set()
    for title, table in [("The style", tables["style"]),
                         *((f"`{kind}`", table) for kind, table in tables["effects"].items())]:
        rows = {row["name"]: reference_row({**row, "is_argument": True}) for row in table
                if row["is_key"]}
        if title == "`contour`":
            lines += ["", f"## {title}", "", "As in the [contour mode](reference.md#contour), and:"]
            told |= {rows[row["name"]] for row in tables["modes"][0]["parameters"]
                     if row["name"] in rows}
        else:
            lines += ["", f"## {title}"]
        if new := [row for row in rows.values() if row not in told]:
            lines += ["", *TABLE_HEAD, *new]
        if old := [name for name, row in rows.items() if row in told]:
            lines += ["", f"Also {quoted(old)}."]
        told |= set(new)
    return "\n".join(lines) + "\n"


def procedure_row(mode: Json) -> str:
    own = [row["name"] for row in mode["parameters"] if row["is_argument"]]
    names = dict.fromkeys(["source", "path", *["fill-rule"] * ("fill-rule" not in own), *own,
                           "blend-space", "dither", "export"])
    return f"| [`plug-in-chiaro-{mode['name']}`](reference.md#{mode['name']}) | {quoted(names)} |\n"


def generate(program: str) -> dict[pathlib.Path, str]:
    """The text that each file should have."""
    tables = json.loads(subprocess.check_output([program]),
                        parse_float=lambda text: int(float(text)) if float(text).is_integer()
                        else float(text))
    docs, whole = CHECKOUT / "docs", schema(tables)
    procedures = "| Procedure | Further arguments, in order |\n|---|---|\n" + "".join(
        map(procedure_row, tables["modes"]))
    return {docs / "scene.schema.json": layout(whole) + "\n",
            docs / "reference.md": reference(tables, whole["$defs"]),
            docs / "effects.md": effects_reference(tables),
            docs / "scripting.md": re.sub(r"(?s)(?<=<!-- generated -->\n).*(?=<!-- end -->)",
                                          lambda _: f"\n{procedures}\n",
                                          (docs / "scripting.md").read_text("utf-8"))}


if __name__ == "__main__":
    for file, content in generate(sys.argv[1]).items():
        file.write_text(content, "utf-8")
