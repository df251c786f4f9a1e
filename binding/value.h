/* One setting as a property of a GObject. A choice is either an enum, as in GEGL, or its nick, as
 * in libgimp. */
#pragma once

#include <gegl.h>

#include "chiaro-edit.h"

/* GEGL does not declare this. */
typedef GeglColor ChiaroGeglColor;
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroGeglColor, g_object_unref)

ChiaroColor chiaro_color_from_gegl (GeglColor *color);
GeglColor  *chiaro_color_to_gegl (ChiaroColor color);

/* Whether they differ by less than half of an 8-bit step, as a color does from itself after a trip
 * through GEGL. */
gboolean chiaro_color_looks_like (ChiaroColor a, ChiaroColor b);

/* A string, or an enum's nick. Never NULL. */
char *chiaro_property_get_text (GObject *object, GParamSpec *spec);
void  chiaro_property_set_text (GObject *object, GParamSpec *spec, const char *text);

/* Whether it is not false, blank or NULL. */
gboolean chiaro_property_is_set (GObject *object, GParamSpec *spec);

/* The setting is at `member`. Reading fails if a curve is malformed. */
gboolean chiaro_property_read (GObject               *object,
                               GParamSpec            *spec,
                               const ChiaroParameter *parameter,
                               gpointer               member,
                               GError               **error);
void     chiaro_property_write (GObject               *object,
                                GParamSpec            *spec,
                                const ChiaroParameter *parameter,
                                gconstpointer          member);
