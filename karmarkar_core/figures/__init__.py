"""Plane geometry and matplotlib drawing. Figures draw records; they redo no mathematics."""
