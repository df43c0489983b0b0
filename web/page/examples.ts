export const EXAMPLES: { name: string; text: string; field?: string }[] = [
  { name: "Quotient", text: "1/(x - y)^2 - 1/(x + y)^2 + 4/(x^2 - y^2)" },
  { name: "Determinant", text: "det([[a, b, c, d], [d, a, b, c], [c, d, a, b], [b, c, d, a]])" },
  { name: "Table", text: "{\n  G[2, 1] -> G[1, 1]*(d - 3)/s - G[1, 1]*(d - 3)/(s - 4*m^2),\n  G[2, 2] -> G[1, 0]*(d^2 - 5*d + 6)/(s^2 - 4*s*m^2)\n}" },
  { name: "Finite field", text: "x^4 + y^4", field: "GF(17)" },
  { name: "Number field", text: "x^4 + 4*y^4", field: "Q(i)" },
  { name: "Functions", text: "x Sin[x]^2 - x Cos[x]^2" },
];
