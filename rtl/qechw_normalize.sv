/// Makes a message: subtracts the least cost, scales by Scale/16 (to nearest, halves up) and saturates.
module qechw_normalize #(
  parameter int IndexBits = 2,
  parameter int InWidth   = 8,
  parameter int Width     = 6,
  parameter int Scale     = 16
) (
  input  logic [(1<<IndexBits)*InWidth-1:0] costs_i,
  output logic [(1<<IndexBits)*Width-1:0]   costs_o
);
  localparam int Wide = (InWidth > Width ? InWidth : Width) + 5;

  logic [InWidth-1:0] least, excess;
  logic [Wide-1:0]    scaled;

  qechw_min_star_tree #(.Results(1), .Levels(IndexBits), .Width(InWidth)) u_least (
    .costs_i(costs_i), .costs_o(least)
  );

  always_comb begin
    for (int i = 0; i < 1 << IndexBits; i++) begin
      excess = costs_i[i*InWidth+:InWidth] - least;
      scaled = (Wide'(excess) * Wide'(Scale) + Wide'(8)) >> 4;
      costs_o[i*Width+:Width] = scaled[Width-1:0] | {Width{|scaled[Wide-1:Width]}};
    end
  end
endmodule
