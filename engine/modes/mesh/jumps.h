/* The points at which a plan's given colors jump, such as the ends of a two-sided stroke. */
#pragma once

#include "modes/mesh/plan.h"

/* Chosen: a smaller jump needs no care. */
#define CHIARO_LEAST_JUMP (4.0f / 255)

/* For a tagged side: the one that ends where it starts, with only plain sides between them. */
int chiaro_plan_find_side_before (const ChiaroPlan *plan, int side);

/* How much the color jumps between those two. 0 if either is bare. */
float chiaro_plan_measure_jump (const ChiaroPlan *plan, int side);

/* The factors on a plate's bending in one triangle, and on its squared slope. */
typedef struct
{
  float bending, tension;
} ChiaroLimpness;

/* For each triangle; NULL if the plan has no cuts. */
ChiaroLimpness *chiaro_plan_find_limpness (const ChiaroPlan *plan);
