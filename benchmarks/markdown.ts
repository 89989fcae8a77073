/** Prints a table's head, and returns a function that prints one row, so that a slow table shows as it grows. */
export function startTable(headings: readonly string[]): (cells: readonly string[]) => void {
  const printRow = (cells: readonly string[]) => console.log(`| ${cells.join(" | ")} |`);
  printRow(headings);
  console.log(`|${"---|".repeat(headings.length)}`);
  return printRow;
}
