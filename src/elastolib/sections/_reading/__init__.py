"""Read a section from a file: each format gives loops, and their nesting gives the section."""

from elastolib.sections._reading._file import SectionFile, read, read_file

__all__ = ["SectionFile", "read", "read_file"]
