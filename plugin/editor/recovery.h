/* Work that the dialog has not delivered yet, in a file in GIMP's folder. It is a layer's record,
 * so it keeps its links to the sources. */
#pragma once

#include "plugin/request/inputs.h"

/* With no `scene`, forgets it. `replaced` is the layer that is being edited, or NULL. */
void chiaro_recovery_keep (GimpImage          *image,
                           const ChiaroInputs *inputs,
                           const ChiaroScene  *scene,
                           GimpLayer          *replaced);

/* What a dialog on this image left, or one in an earlier GIMP on an image of its name and size. Or
 * NULL. It stays until it is replaced or forgotten. `replaced` is set as above. */
ChiaroRecord *chiaro_recovery_find (GimpImage *image, GimpLayer **replaced);
