/* From a draft and the arguments, or from a scene's text, to a scene. */
#pragma once

#include "plugin/request/inputs.h"

/* The object that a draft and the arguments give. It only names its pictures. */
ChiaroObject *chiaro_compose_object (const ChiaroRequest *request,
                                     const ChiaroInputs  *inputs,
                                     const ChiaroObject  *draft,
                                     GError             **error);

/* The reverse: makes a draft of an object by moving its settings to the arguments. */
void chiaro_decompose_object (const ChiaroRequest *request,
                              const ChiaroInputs  *inputs,
                              ChiaroObject        *object);

/* The scene that the arguments of plug-in-chiaro-scene give, and a name for its layer. */
ChiaroScene *chiaro_compose_given_scene (const ChiaroRequest *request,
                                         const ChiaroInputs  *inputs,
                                         char               **name,
                                         GError             **error);

/* Reads a scene, whose pictures may lie beside its file; or an SVG drawing, fitted to the image.
 * With `fits_curves`, so are diffusion curves. */
ChiaroScene *chiaro_compose_load (GimpImage          *image,
                                  const ChiaroInputs *inputs,
                                  GFile              *file,
                                  gboolean            fits_curves,
                                  GError            **error);

/* Names a base layer for each object that wants one, and finds one. */
gboolean chiaro_compose_bases (const ChiaroRequest *request,
                               const ChiaroInputs  *inputs,
                               ChiaroScene         *scene,
                               GError             **error);
