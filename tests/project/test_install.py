"""What ./dev install and ./dev uninstall do, for an ordinary user and a GIMP folder of any name."""
import os
import pathlib
import shutil
import subprocess
import tempfile
import unittest

import tap

CHECKOUT = pathlib.Path(__file__).resolve().parents[2]
BUILD = pathlib.Path(os.environ["CHIARO_CLI"]).parents[2]
NOBODY = 65534


class Install(unittest.TestCase):
    def run_script(self, *arguments):
        user = {"user": NOBODY, "group": NOBODY} if os.getuid() == 0 else {}
        done = subprocess.run(["bash", *arguments], cwd=self.home, capture_output=True, text=True,
                              env={"HOME": str(self.home), "PATH": os.defpath, "LC_ALL": "C.UTF-8",
                                   "GIMP3_DIRECTORY": str(self.home / "GIMP" / "3.2")}, **user)
        self.assertEqual(done.returncode, 0, done.stderr)

    def installed(self):
        return sorted(str(path.relative_to(self.home)) for path in self.home.rglob("chiaro*")
                      if path.is_file() and path.suffix != ".mo")

    def test_it_works_without_the_build_and_leaves_nothing(self):
        self.home = pathlib.Path(self.enterContext(tempfile.TemporaryDirectory(" é")))
        self.home.chmod(0o777)
        for name in "plugin/chiaro", "filter/chiaro-contour.so", "po/de/LC_MESSAGES/chiaro.mo":
            (self.home / "build" / name).parent.mkdir(parents=True)
            shutil.copy(BUILD / name, self.home / "build" / name)
        shutil.copy(CHECKOUT / "tools" / "install.sh", self.home)
        shutil.copytree(CHECKOUT / "tests" / "installed", self.home / "checks")

        self.run_script("install.sh", "build")
        shutil.rmtree(self.home / "build")
        self.assertEqual(self.installed(), [".local/share/gegl-0.4/plug-ins/chiaro-contour.so",
                                            "GIMP/3.2/plug-ins/chiaro/chiaro"])
        self.run_script("checks/check.sh")

        self.run_script("-c", "mkdir GIMP/3.0 && cp -r GIMP/3.2/plug-ins GIMP/3.0")
        self.run_script("install.sh", "--remove")
        self.assertEqual(list(self.home.rglob("chiaro*")), [])


tap.run(globals())
