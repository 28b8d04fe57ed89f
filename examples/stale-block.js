// Debug this file (F5). When it pauses, run
//   Range Lens: Explore Variable   table.values
//   Range Lens: Compare My Blocks  table.blocks, size 3
// Then step (F10) until the panel points at a block.
class RangeSum {
  constructor(values, size) {
    this.values = values;
    this.size = size;
    this.blocks = Array(Math.ceil(values.length / size)).fill(0);
    values.forEach((v, i) => (this.blocks[Math.floor(i / size)] += v));
  }

  set(i, value) {
    const block = Math.round(i / this.size); // the bug
    this.blocks[block] += value - this.values[i];
    this.values[i] = value;
  }
}

const table = new RangeSum([5, 3, 8, 1, 9, 2, 7, 4, 6], 3);
debugger;
table.set(1, 10);
table.set(5, 20);
console.log(table.blocks);
