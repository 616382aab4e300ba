"""Measures perl-customs beside other tools, as ratios within one run."""
