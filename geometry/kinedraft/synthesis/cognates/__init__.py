"""The other two four-bars that trace a coupler curve."""
