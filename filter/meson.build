# The GEGL operation.
