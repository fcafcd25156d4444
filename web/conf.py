"""Sphinx's settings for the web edition."""

from docutils import nodes

project = html_title = "Elastic Bars"
author = "the authors of elastolib"
extensions = [
    "myst_nb",
    "sphinx.ext.autodoc",
    "sphinx.ext.mathjax",
    "sphinx.ext.napoleon",
    "sphinx-mathjax-offline",
]
exclude_patterns = ["originals"]

myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3
nb_execution_mode = "off"
nb_render_markdown_format = "myst"
nb_code_prompt_show = "Show the code"
nb_code_prompt_hide = "Hide the code"
mathjax3_config = {"chtml": {"displayAlign": "left"}}  # centring wastes the width of a phone
highlight_language = "none"

default_role = "literal"
autodoc_default_options = {"members": True}
autodoc_member_order = "bysource"
autodoc_typehints = "none"  # nearly all are ArrayLike; the docstrings say what each argument is
napoleon_use_ivar = True
napoleon_attr_annotations = False

html_theme = "sphinx_book_theme"
html_theme_options = {"use_download_button": False, "show_toc_level": 2, "navbar_persistent": []}
html_context = {"default_mode": "light"}  # the figures have white backgrounds
html_static_path = ["static"]
html_css_files = ["book.css"]
html_copy_source = False
html_show_copyright = False


def leave_formulas_as_written(app, doctree):
    """Sphinx would wrap a formula of several lines in `split`, which allows no equation number."""
    for formula in doctree.findall(nodes.math_block):
        formula[:] = [nodes.Text(rf"\[{formula.astext()}\]")]
        formula["no-wrap"] = formula["nowrap"] = True


def setup(app):
    app.connect("doctree-read", leave_formulas_as_written)
