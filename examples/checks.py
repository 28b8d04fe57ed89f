# These comments are checked as you type. One is wrong.
# Hover over it, and try its quick fixes.

a = [5, 3, 8, 1]
# range-lens: sum[0, 2] == 16
# range-lens: min[1, 4)
# range-lens: sum[0, 2) == 16

# An update changes the array for the checks below it.
# range-lens: [1] = 10
# range-lens: [0, 2] += 1
# range-lens: max[0, 3] == 11

primes = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29]
# range-lens: use one-based, block 4, mod 1e9+7
# range-lens: product[1, 10] == 469693188
# range-lens: blocks sum == [17, 60, 52]
