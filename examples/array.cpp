#include <climits>
#include <iostream>
#include <numeric>
#include <vector>

// Put the cursor in an array, press F1, and run
// "Range Lens: Explore Array".
std::vector<int> nums = {
    5, 3, 8, 1, 9, 2, 7,
    4, 3, 8, 1, 6, 6, 2,
};

// The sum of these does not fit an int.
// The panel says so.
int big[] = {INT_MAX, (int)1e9 + 7, 1 << 30};

int main() {
    auto l = nums.begin() + 2, r = l + 11;
    std::cout << std::accumulate(l, r, 0);
}
