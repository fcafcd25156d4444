"""``elastolib copy``: hand out the notebooks."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1]


def checkout() -> Path | None:
    """The ``notebooks`` folder of the repository, if the package runs from one."""
    folder = PACKAGE.parents[1] / "notebooks"
    return folder if PACKAGE.parent.name == "src" and (folder / "text").is_dir() else None


def originals() -> list[Path]:
    """The notebooks as published: the repository's, or those that came in the wheel."""
    return sorted((checkout() or PACKAGE / "notebooks").glob("[0-9][0-9]_*.ipynb"))


def copy(folder: Path) -> None:
    """Add to `folder` the notebooks that it lacks. A file that is there is never touched."""
    if folder.exists() and not folder.is_dir():
        raise ValueError(f"{folder} is a file; name a folder for the notebooks")
    folder.mkdir(parents=True, exist_ok=True)
    added, different = 0, []
    for original in originals():
        target, content = folder / original.name, original.read_bytes()
        if _create(target, content):
            added += 1
        elif not target.is_file() or target.read_bytes() != content:
            different.append(target.name)
    print(f"Copied {added} of {len(originals())} notebooks to {folder}.")
    if different:
        print(f"Kept your own {', '.join(different)}. For the original, copy to a new folder.")


def _create(path: Path, content: bytes) -> bool:
    """Write a new file whole or not at all; False if the name is taken."""
    try:
        file = path.open("xb")
    except FileExistsError:
        return False
    try:
        with file:
            file.write(content)
    except BaseException:
        path.unlink()  # half a notebook would later be kept as the reader's own
        raise
    return True
