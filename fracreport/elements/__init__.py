"""What the finite-element programs share: bricks, graded meshes and a sparse solver."""
