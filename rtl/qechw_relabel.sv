/// A qubit's channel prior on the zero-syndrome trellis: Pauli e costs what e times the pure error does.
module qechw_relabel #(
  parameter int Width = 5
) (
  input  logic [4*Width-1:0] costs_i,
  input  logic [1:0]         pure_error_i,
  output logic [4*Width-1:0] costs_o
);
  logic [Width-1:0]   i, x, y, z;
  logic [2*Width-1:0] low, high;

  assign {z, y, x, i} = costs_i;
  assign {high, low}  = pure_error_i[0] ? {y, z, i, x} : {z, y, x, i};
  assign costs_o      = pure_error_i[1] ? {low, high} : {high, low};
endmodule
