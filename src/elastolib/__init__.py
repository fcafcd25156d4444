"""The solvers behind *Elastic Bars*. Import those you need: ``from elastolib import elastica``."""
