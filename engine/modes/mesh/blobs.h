/* Which of a plan's points are blobs, and how wide. */
#pragma once

#include "modes/mesh/plan.h"

/* A new plan has every point among its blobs, with a spread of 0 where none was given. In a plain
 * plate they become dots, if none of them has a spread or lies where a dot would flare. Returns the
 * plan. */
ChiaroPlan *chiaro_plan_settle_blobs (ChiaroPlan *plan);
