"""Every procedure, property of the filter and flag of the command is as each release had it."""
import re
import subprocess

from gi.repository import Gegl, Gimp, GObject

from support import Case, main


def plain(value):
    if isinstance(value, Gegl.Color):
        return [round(part, 4) for part in value.get_rgba()]
    if isinstance(value, Gimp.Resource):
        return value.get_name()
    if isinstance(value, (GObject.GEnum, GObject.GFlags)):
        return int(value)
    return value


def facts(owner, spec):
    """A line for a GParamSpec, and one for each of its choices, so that more can be added."""
    line = f"{owner} {spec.name}"
    limits = f" from {spec.minimum} to {spec.maximum}" if hasattr(spec, "minimum") else ""
    default = plain(spec.get_default_value())
    # GIMP's cache of procedures turns an empty string into none.
    default = None if default == "" and owner.startswith("plug-in") else default
    yield f"{line}: {spec.value_type.name}{limits}, default {default!r}"
    if "Choice" in spec.__gtype__.name:
        choice = Gimp.param_spec_choice_get_choice(spec)
        yield from (f"{line}: {nick} = {choice.get_id(nick)}" for nick in choice.list_nicks())
    elif spec.value_type.is_a(GObject.TYPE_ENUM):
        # A newer PyGObject gives a Python enum in place of the class.
        values = spec.enum_class
        for number in (map(int, values) if isinstance(values, type)
                       else range(values.minimum, values.maximum + 1)):
            value = (values(number) if isinstance(values, type)
                     else GObject.enum_get_value(values, number))
            if value is not None:
                yield f"{line}: {value.value_nick} = {number}"


class Interfaces(Case):
    def test_procedures(self):
        pdb, lines = Gimp.get_pdb(), []
        for name in sorted(pdb.query_procedures("chiaro", *7 * [""])):
            procedure = pdb.lookup_procedure(name)
            for kind, specs in (("argument", procedure.get_arguments()),
                                ("result", procedure.get_return_values())):
                for place, spec in enumerate(specs):
                    lines += facts(f"{name} {kind} {place}", spec)
        self.assert_released("procedures.txt", lines)

    def test_filter(self):
        specs = Gegl.Operation.list_properties("chiaro:contour")
        self.assert_released("filter.txt",
                             [line for spec in specs for line in facts("chiaro:contour", spec)])

    def test_command(self):
        text = subprocess.check_output(["chiaro", "--help-all"], text=True)
        self.assert_released("command.txt", re.findall(r"^  ((?:-\w, )?--[\w-]+=?)", text, re.M))


main(globals())
