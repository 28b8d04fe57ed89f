/** Select an array in C++, explore it through the palette, and read the numbers off the panel. */
export async function doMainJob(vs) {
  await vs.open('main.cpp', 'int a[] = {5, 3, 8, 1, 9, 2, 7};\n');
  await vs.select('{5, 3, 8, 1, 9, 2, 7}');
  await vs.palette('Range Lens: Explore Array');
  await vs.option('= 15120').waitFor();
  await vs.pick('The sum of the values');
  const panel = await vs.panel('a');
  await panel.answers('sum[0, 6] = 35');
  await panel.hasValues('5 3 8 1 9 2 7');
  await panel.hasBlocks('8 9 11 7');
  await panel.query(1, 4);
  await panel.answers('sum[1, 4] = 21');
  await panel.shows('.term .value', '3 9 9');
}
