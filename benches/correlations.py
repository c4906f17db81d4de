"""Prints the seconds that numpy takes to correlate the columns of a table.

usage: correlations.py TABLE
"""

import statistics
import sys
import timeit

import numpy as np

table = np.loadtxt(sys.argv[1], delimiter=",", skiprows=1)
print(statistics.median(timeit.repeat(lambda: np.corrcoef(table, rowvar=False), number=1, repeat=5)))
