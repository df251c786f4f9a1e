#pragma once

#include <gegl-plugin.h>

#define CHIARO_OPERATION_TYPE_NAME "ChiaroOperation"

GType chiaro_operation_get_type (void);
