"""What all toothed pairs share: flanks, whole gears, the mesh, its faults and its drawing."""
