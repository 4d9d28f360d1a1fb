"""The `cycloidal-pair` kind: cycloidal and composite teeth, and pin gearing."""
