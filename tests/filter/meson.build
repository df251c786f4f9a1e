# Tests of the GEGL operation.
