#include "edit/editing.h"
const ChiaroEditClass chiaro_style_edit_class = { 0 };
