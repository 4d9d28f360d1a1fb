"""The sheet of a loaded linkage over its cycle: graphs of the torque and the forces, and polar diagrams."""
