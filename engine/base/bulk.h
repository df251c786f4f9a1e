/* Large arrays that live briefly. Free them with g_free(). */
#pragma once

#include "base/base.h"
#include "chiaro-edit.h"

#define CHIARO_BULK(type, n_items)  ((type *) chiaro_bulk_alloc (n_items, sizeof (type), FALSE))
#define CHIARO_BULK0(type, n_items) ((type *) chiaro_bulk_alloc (n_items, sizeof (type), TRUE))
