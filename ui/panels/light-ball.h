/* A ball under the lights, on which each of them is a dot to drag. */
#pragma once

#include <gtk/gtk.h>

#include "ui/panels/finish.h"

/* `model` must outlive it. */
GtkWidget *chiaro_light_ball_new (const ChiaroFinishModel *model, ChiaroDocument *document);
