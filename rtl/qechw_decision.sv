/// The likeliest Pauli of a normalized posterior (the first of I, X, Y, Z at cost 0), and whether it leads by the margin.
module qechw_decision #(
  parameter int Width = 6
) (
  input  logic [4*Width-1:0] costs_i,
  input  logic [Width-1:0]   margin_i,
  output logic [1:0]         pauli_o,
  output logic               confident_o
);
  logic [Width-1:0] i, x, y, z;
  logic [3:0]       close;

  assign {z, y, x, i} = costs_i;
  assign pauli_o      = i == 0 ? 2'd0 : x == 0 ? 2'd1 : y == 0 ? 2'd2 : 2'd3;
  assign close        = {z < margin_i, y < margin_i, x < margin_i, i < margin_i};
  assign confident_o  = (close & (close - 4'd1)) == 0;  // at most one bit set
endmodule
