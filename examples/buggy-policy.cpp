// Put the cursor in the struct, press F1, and run
// "Range Lens: Check Policy".
struct Sum {
    using T = long long;

    static T identity() { return 0; }

    static T operation(T a, T b) { return a + b; }

    // The bug: it does not subtract the old value.
    static T block_update_calc(T block, T fresh, T old) {
        return block + fresh;
    }
};
