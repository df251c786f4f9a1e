"""Arguments against presets, and against the ranges that scenes allow."""
import json
import subprocess

from gi.repository import Gimp

from support import (Case, add_path, canvas_pixels, contour, main, new_image, rectangle,
                     scene, stored_scene, update)

SQUARE = rectangle(20, 20, 140, 140)

SCRIPT = """
(let* ((image (car (gimp-image-new 60 60 RGB)))
       (fire (car (gimp-gradient-get-by-name "Incandescent"))))
  (define (tell layer)
    (let ((data (caddar (gimp-item-get-parasite (car layer) "chiaro-layer"))))
      (gimp-message (string-append "record " data " end"))))
  (gimp-image-select-rectangle image CHANNEL-OP-REPLACE 10 10 40 40)
  (tell (plug-in-chiaro-contour #:run-mode RUN-NONINTERACTIVE #:image image #:preset "gold"
                                #:gloss 0.3 #:profile "linear" #:override "gloss profile"))
  (plug-in-chiaro-contour #:run-mode RUN-NONINTERACTIVE #:image image #:preset "chrome"
                          #:gradient fire #:override "gradient")
  (plug-in-chiaro-contour #:run-mode RUN-NONINTERACTIVE #:image image #:preset "candy"
                          #:gradient fire))
"""


class Presets(Case):
    def setUp(self):
        super().setUp()
        self.image = new_image()
        add_path(self.image, SQUARE)

    def assert_as_scene(self, layer, **settings):
        """In a scene, any key that is given wins."""
        model = stored_scene(layer) | {"contour": settings}
        self.assert_close(canvas_pixels(layer),
                          canvas_pixels(scene(self.image, scene=json.dumps(model))), 0)

    def test_a_default_value_wins_only_if_it_is_named(self):
        given = {"preset": "gold", "gloss": 0.3, "profile": "linear"}
        self.assert_as_scene(contour(self.image, **given), preset="gold")
        self.assert_as_scene(contour(self.image, **given, override="gloss, profile"), **given)
        self.assert_as_scene(contour(self.image, preset="gold", relief=2.0, override="width_scale"),
                             **{"preset": "gold", "relief": 2, "width-scale": 1})

    def test_a_gradient_that_is_named_wins(self):
        fire = Gimp.Gradient.get_by_name("Incandescent")
        stops = stored_scene(contour(self.image, gradient=fire))["contour"]["gradient"]
        layer = contour(self.image, preset="gold", gradient=fire, override="gradient")
        self.assert_as_scene(layer, preset="gold", gradient=stops)
        self.assert_as_scene(update(self.image, drawables=[layer])[0], preset="gold",
                             gradient=stops)
        self.assert_as_scene(contour(self.image, preset="gold", gradient=fire), preset="gold")

    def test_a_wrong_name_is_refused(self):
        for preset in "gold", "none":
            self.assert_refused(self.image, "override names “glos”", preset=preset, override="glos")

    def test_script_fu_and_the_warning(self):
        done = subprocess.run(["gimp-console", "-n", "-i", "-f", "--batch-interpreter",
                               "plug-in-script-fu-eval", "-b", SCRIPT, "--quit"],
                              capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, done.stderr)
        stored = json.loads(done.stderr.split("record ")[1].split(" end")[0])
        settings = stored["works"][0]["scene"]["contour"]
        self.assertEqual([settings[key] for key in ("output", "gloss", "profile")],
                         ["lit", 0.3, "linear"])
        self.assertEqual(done.stderr.count("is ignored"), 1)
        self.assertIn("“Incandescent” is ignored, as the preset “candy”", done.stderr)


main(globals())
