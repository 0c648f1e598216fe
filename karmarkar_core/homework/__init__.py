"""Graded homework: ``karmarkar-assign`` writes an nbgrader course with numbers for each student.

``sets`` holds the five problem sets, and ``course`` turns them into a course. Released notebooks
import ``student``, their hidden tests ``marking``, and the course's configuration ``plugins``.
Stored courses depend on the names in those three modules.
"""
