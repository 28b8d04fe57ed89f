// Range add and range sum, in the style of AtCoder Library.
// Put the cursor in one of the functions, press F1,
// and run "Range Lens: Check Policy".
using S = long long;
using F = long long;

S op(S a, S b) { return a + b; }
S e() { return 0; }

// The bug: a node must get f once for each of its values.
S mapping(F f, S x) { return x + f; }
F composition(F f, F g) { return f + g; }
F id() { return 0; }
