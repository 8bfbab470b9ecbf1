/** One-year death rates for consecutive ages. */
export interface MortalityTable {
  /** What to call the table in a message. */
  readonly name: string;
  readonly firstAge: number;
  readonly rates: readonly number[];
}

export function lastAge(table: MortalityTable): number {
  return table.firstAge + table.rates.length - 1;
}

/** Past the table's last age everyone dies. The caller has refused ages below its first. */
export function deathRate(table: MortalityTable, age: number): number {
  return age > lastAge(table) ? 1 : table.rates[age - table.firstAge];
}
