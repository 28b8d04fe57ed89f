// Debug this file with Node.js. When it pauses, press F1 and run these two commands:
//   Range Lens: Explore Variable   Type table.values, and pick sum.
//   Range Lens: Compare My Blocks  Type table.blocks. The block size is 3.
// Then press F10 until the panel points at a wrong block.
class RangeSum {
  constructor(values, size) {
    this.values = values;
    this.size = size;
    this.blocks = Array(Math.ceil(values.length / size)).fill(0);
    values.forEach((v, i) => (this.blocks[Math.floor(i / size)] += v));
  }

  set(i, value) {
    const block = Math.round(i / this.size); // The bug: it should be Math.floor.
    this.blocks[block] += value - this.values[i];
    this.values[i] = value;
  }
}

const table = new RangeSum([5, 3, 8, 1, 9, 2, 7, 4, 6], 3);
debugger;
table.set(1, 10);
table.set(5, 20);
console.log(table.blocks);
