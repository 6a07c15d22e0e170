/// Cost of both of two events, in each lane: the sum, saturated to Width bits.
module qechw_add #(
  parameter int Lanes  = 1,
  parameter int AWidth = 6,
  parameter int BWidth = 6,
  parameter int Width  = 7
) (
  input  logic [Lanes*AWidth-1:0] a_i,
  input  logic [Lanes*BWidth-1:0] b_i,
  output logic [Lanes*Width-1:0]  cost_o
);
  logic [Width:0] sum;

  always_comb begin
    for (int i = 0; i < Lanes; i++) begin
      sum                    = (Width + 1)'(a_i[i*AWidth+:AWidth]) + (Width + 1)'(b_i[i*BWidth+:BWidth]);
      cost_o[i*Width+:Width] = sum[Width-1:0] | {Width{sum[Width]}};
    end
  end
endmodule
