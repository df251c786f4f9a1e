/* A stand-in for the arguments of the first mode's procedure, which only a running GIMP can make.
 */
#pragma once

#include "binding/config.h"

/* Choices are their nicks, as in libgimp. Gradients, layers and the path may be any GObject. */
GObject *config_new (void);
