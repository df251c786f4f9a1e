"""GIMP's Procedure Browser has help for everything, and the manual says the same."""
import re

from gi.repository import Gimp

from support import CHECKOUT, Case, main

DOCS = CHECKOUT / "docs"
SCRIPTING = (DOCS / "scripting.md").read_text()


def procedures():
    pdb = Gimp.get_pdb()
    return {name: pdb.lookup_procedure(name)
            for name in pdb.query_procedures("^plug-in-chiaro", *7 * [""])}


class Reference(Case):
    def test_everything_has_help(self):
        self.assertEqual(len(procedures()), 21)
        for name, procedure in procedures().items():
            self.assertTrue(procedure.get_blurb() and procedure.get_help(), name)
            for spec in procedure.get_arguments() + procedure.get_return_values():
                self.assertTrue(spec.get_nick() and spec.get_blurb(), (name, spec.name))

    def test_no_procedure_ends_with_its_image(self):
        """GIMP 3.0 would read past its arguments when it is chosen from a menu."""
        self.assertEqual([name for name, procedure in procedures().items()
                          if procedure.get_arguments()[-1].name == "image"], [])

    def test_the_manual_has_each_argument_and_choice(self):
        rows = {name: (page, re.findall("`(.*?)`", arguments)) for name, page, arguments in
                re.findall(r"^\| \[?`(plug-in-[a-z-]*)`(?:\]\(([^#)]*).*?\))? \|(.*)\|$", SCRIPTING,
                           re.MULTILINE)}
        self.assertEqual(set(rows), {name for name in procedures()
                                     if not re.search("(?<!-to)-paths$", name)})

        for name, (page, listed) in rows.items():
            specs = [spec for spec in procedures()[name].get_arguments()
                     if spec.name not in ("run-mode", "image", "drawables")]
            self.assertEqual(listed, [spec.name for spec in specs])

            text = re.sub(r"\| \[?`plug-in.*", "", SCRIPTING)
            text += (DOCS / (page or "scene-format.md")).read_text()
            words = [*listed, *(nick for spec in specs if "Choice" in spec.__gtype__.name
                                for nick in Gimp.param_spec_choice_get_choice(spec).list_nicks())]
            self.assertEqual([word for word in words if f"`{word}`" not in text], [], name)


main(globals())
