/* The gradient editor's colors and handles, and what the pointer and the keys do on them. */
#pragma once

#include "ui/panels/gradient-state.h"

GtkWidget *chiaro_gradient_strip_new (ChiaroGradientEditor *self);
